package view

import "fyne.io/fyne/v2"

// ShowIf shows or hides object, and reports whether that changed anything.
func ShowIf(object fyne.CanvasObject, visible bool) (changed bool) {
	if object.Visible() == visible {
		return false
	}
	if object.Hide(); visible {
		object.Show()
		object.Refresh()
	}
	return true
}

// EnableIf enables or disables a widget.
func EnableIf(w fyne.Disableable, enabled bool) {
	if w.Disabled() && enabled {
		w.Enable()
	} else if !w.Disabled() && !enabled {
		w.Disable()
	}
}

// ShowOnly shows one of the objects in a stack.
func ShowOnly(stack *fyne.Container, shown fyne.CanvasObject) {
	changed := false
	for _, object := range stack.Objects {
		changed = ShowIf(object, object == shown) || changed
	}
	if changed {
		stack.Refresh()
	}
}
