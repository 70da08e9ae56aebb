// Package view has the widgets that Fyne lacks. They know nothing of files or settings.
package view

import (
	"sort"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// Muted is the colour of secondary text.
const Muted = theme.ColorNamePlaceHolder

// Text is one line without padding, shortened to fit. It packs tighter than a
// label, and never widens what it is in.
type Text struct {
	widget.BaseWidget
	Color fyne.ThemeColorName
	Scale float32 // of the theme's text size
	Bold  bool
	Align fyne.TextAlign
	// KeepEnd shortens the text in the middle, as suits a path.
	KeepEnd bool

	text, brief string
	unshortened bool
}

// NewText returns a line in the foreground colour.
func NewText(text string) *Text {
	t := &Text{Color: theme.ColorNameForeground, Scale: 1, text: text}
	t.ExtendBaseWidget(t)
	return t
}

// NewCaption returns a small, muted line.
func NewCaption(text string) *Text {
	t := NewText(text)
	t.Color, t.Scale = Muted, 0.9
	return t
}

// NewTitle returns a bold line.
func NewTitle(text string, scale float32) *Text {
	t := NewText(text)
	t.Bold, t.Scale = true, scale
	return t
}

// Aligned sets the alignment, and returns t.
func (t *Text) Aligned(align fyne.TextAlign) *Text {
	t.Align = align
	return t
}

// Unshortened makes t ask for the width of all its text, and returns t.
func (t *Text) Unshortened() *Text {
	t.unshortened = true
	return t
}

func (t *Text) String() string { return t.text }

// Set changes the text.
func (t *Text) Set(text string) { t.SetColored(text, t.Color) }

// SetEither changes the text, to brief wherever full does not fit.
func (t *Text) SetEither(full, brief string) {
	t.brief = brief
	t.Set(full)
}

// SetColored changes the text and its colour.
func (t *Text) SetColored(text string, color fyne.ThemeColorName) {
	if t.text != text || t.Color != color {
		t.text, t.Color = text, color
		t.Refresh()
	}
}

// CreateRenderer implements [fyne.Widget].
func (t *Text) CreateRenderer() fyne.WidgetRenderer {
	line := new(canvas.Text)
	measure := func(text string) fyne.Size {
		return fyne.MeasureText(text, theme.TextSize()*t.Scale, fyne.TextStyle{Bold: t.Bold})
	}
	least := func() fyne.Size {
		if t.unshortened {
			return measure(t.text).AddWidthHeight(1, 0)
		}
		return measure("…")
	}
	return newRenderer(t, least, func(size fyne.Size) []fyne.CanvasObject {
		line.Text = t.shortened(func(text string) bool { return measure(text).Width <= size.Width })
		line.Color, line.Alignment = theme.Color(t.Color), t.Align
		line.TextSize, line.TextStyle.Bold = theme.TextSize()*t.Scale, t.Bold
		line.Resize(size)
		return []fyne.CanvasObject{line}
	})
}

func (t *Text) shortened(fits func(string) bool) string {
	if fits(t.text) {
		return t.text
	}
	if t.brief != "" && fits(t.brief) {
		return t.brief
	}
	runes := []rune(t.text)
	without := func(n int) string {
		if t.KeepEnd {
			head := (len(runes) - n) / 3
			return string(runes[:head]) + "…" + string(runes[head+n:])
		}
		return string(runes[:len(runes)-n]) + "…"
	}
	return without(sort.Search(len(runes), func(n int) bool { return fits(without(n)) }))
}
