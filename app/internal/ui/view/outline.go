package view

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// An Outline is a rounded frame that follows the theme.
type Outline struct{ widget.BaseWidget }

// NewOutline returns a frame to stack behind some content.
func NewOutline() *Outline {
	o := new(Outline)
	o.ExtendBaseWidget(o)
	return o
}

// CreateRenderer implements [fyne.Widget].
func (o *Outline) CreateRenderer() fyne.WidgetRenderer {
	frame := &canvas.Rectangle{CornerRadius: 16, StrokeWidth: 2}
	return newRenderer(o, fixed(0, 0), func(size fyne.Size) []fyne.CanvasObject {
		frame.StrokeColor = theme.Color(theme.ColorNameSeparator)
		return []fyne.CanvasObject{place(frame, 0, 0, size.Width, size.Height)}
	})
}
