package view

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"
)

// ShowIf shows or hides object, and reports whether that changed anything.
func ShowIf(object fyne.CanvasObject, visible bool) (changed bool) {
	if object.Visible() == visible {
		return false
	}
	object.Hide()
	if visible {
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

// Focus gives a widget the keyboard, if it is in a window.
func Focus[T interface {
	fyne.CanvasObject
	fyne.Focusable
}](object T) {
	if canvas := fyne.CurrentApp().Driver().CanvasForObject(object); canvas != nil {
		canvas.Focus(object)
	}
}

// UnfocusHidden takes the keyboard from a widget that is no longer on the screen.
func UnfocusHidden(canvas fyne.Canvas) {
	focused, ok := canvas.Focused().(fyne.CanvasObject)
	if !ok || canvas.Overlays().Top() != nil {
		return
	}
	// The driver puts what is not visible in the window's corner, where no control is.
	if at := fyne.CurrentApp().Driver().AbsolutePositionForObject(focused); at.X <= 0 && at.Y <= 0 {
		canvas.Unfocus()
	}
}

// ShowSelected sets what a drop-down list shows, without calling its handler.
func ShowSelected(list *widget.Select, option string) {
	if list.Selected != option {
		list.Selected = option
		list.Refresh()
	}
}
