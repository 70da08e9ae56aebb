package view

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// A Field is an entry that shows a mistake while it is being typed. Fyne's own
// waits until the focus has left.
type Field struct {
	widget.Entry
	OnLeft, OnEscape func()
	outline          canvas.Rectangle
}

// NewField returns an empty field.
func NewField() *Field {
	f := &Field{OnLeft: func() {}, OnEscape: func() {}}
	f.Wrapping, f.outline.Hidden = fyne.TextWrap(fyne.TextTruncateClip), true
	f.ExtendBaseWidget(f)
	return f
}

// MarkInvalid draws or removes a red outline.
func (f *Field) MarkInvalid(invalid bool) {
	f.outline.StrokeColor = theme.Color(theme.ColorNameError)
	f.outline.StrokeWidth = 2
	f.outline.CornerRadius = theme.InputRadiusSize()
	f.outline.Hidden = !invalid
	f.Refresh()
}

// FocusLost implements [fyne.Focusable].
func (f *Field) FocusLost() {
	f.Entry.FocusLost()
	f.OnLeft()
}

// TypedKey implements [fyne.Focusable].
func (f *Field) TypedKey(e *fyne.KeyEvent) {
	f.Entry.TypedKey(e)
	if e.Name == fyne.KeyEscape {
		f.OnEscape()
	}
}

// CreateRenderer implements [fyne.Widget].
func (f *Field) CreateRenderer() fyne.WidgetRenderer {
	return outlined{f.Entry.CreateRenderer(), &f.outline}
}

type outlined struct {
	fyne.WidgetRenderer
	outline *canvas.Rectangle
}

func (r outlined) Layout(size fyne.Size) {
	r.WidgetRenderer.Layout(size)
	r.outline.Resize(size)
}

func (r outlined) Objects() []fyne.CanvasObject {
	return append(slices.Clip(r.WidgetRenderer.Objects()), r.outline)
}
