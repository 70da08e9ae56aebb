package view

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

const headerHeight = 36

// Header makes content the first row of one of the window's columns. They all have one height.
func Header(content fyne.CanvasObject) *fyne.Container {
	return Column(nil, container.New(fixedHeight(headerHeight), content), widget.NewSeparator())
}

// A Tab is a label that is underlined while its page is shown. Unlike one of Fyne's
// own, it can be hidden.
type Tab struct {
	widget.BaseWidget
	Label    string
	onTapped func()
	selected bool
}

// NewTab returns a tab that is not selected.
func NewTab(label string, tapped func()) *Tab {
	t := &Tab{Label: label, onTapped: tapped}
	t.ExtendBaseWidget(t)
	return t
}

// SetSelected marks the tab as the one shown, or not.
func (t *Tab) SetSelected(selected bool) {
	if t.selected != selected {
		t.selected = selected
		t.Refresh()
	}
}

// CreateRenderer implements [fyne.Widget].
func (t *Tab) CreateRenderer() fyne.WidgetRenderer {
	const margin, lineHeight = 10, 2
	label, line := NewTitle(t.Label, 1).Unshortened(), new(canvas.Rectangle)
	centred := container.NewCenter(label)
	least := func() fyne.Size { return fyne.NewSize(label.MinSize().Width+2*margin, headerHeight) }
	return newRenderer(t, least, func(size fyne.Size) []fyne.CanvasObject {
		label.Color = Muted
		if t.selected {
			label.Color = theme.ColorNameForeground
		}
		line.FillColor, line.Hidden = theme.Color(theme.ColorNamePrimary), !t.selected
		return []fyne.CanvasObject{
			place(centred, 0, 0, size.Width, size.Height),
			place(line, margin, size.Height-lineHeight, size.Width-2*margin, lineHeight),
		}
	})
}

// Tapped implements [fyne.Tappable].
func (t *Tab) Tapped(*fyne.PointEvent) { t.onTapped() }

// Cursor implements [desktop.Cursorable].
func (*Tab) Cursor() desktop.Cursor { return desktop.PointerCursor }
