package view

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// A Field is an entry that shows a mistake while it is being typed. Fyne's own
// waits until the focus has left. Otherwise it has an outline only while it has the focus.
type Field struct {
	widget.Entry
	OnLeft, OnEscape func()
	invalid          bool
}

// NewField returns an empty field.
func NewField() *Field {
	f := &Field{OnLeft: func() {}, OnEscape: func() {}}
	f.Wrapping = fyne.TextWrap(fyne.TextTruncateClip)
	f.ExtendBaseWidget(f)
	return f
}

// MarkInvalid draws or removes a red outline.
func (f *Field) MarkInvalid(invalid bool) {
	f.invalid = invalid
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
	r := fieldRenderer{f.Entry.CreateRenderer(), f}
	r.colorOutline()
	return r
}

type fieldRenderer struct {
	fyne.WidgetRenderer
	field *Field
}

func (r fieldRenderer) Refresh() {
	r.WidgetRenderer.Refresh()
	r.colorOutline()
}

func (r fieldRenderer) colorOutline() {
	for _, object := range r.Objects() {
		outline, ok := object.(*canvas.Rectangle)
		if !ok || outline.StrokeWidth == 0 {
			continue
		}
		outline.Hidden = !r.field.invalid && outline.StrokeColor != theme.Color(theme.ColorNamePrimary)
		if r.field.invalid {
			outline.StrokeColor = theme.Color(theme.ColorNameError)
		}
	}
}
