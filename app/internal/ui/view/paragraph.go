package view

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// A Paragraph is small, wrapped text that lines up with [Text]. It takes no room when empty.
type Paragraph struct {
	widget.BaseWidget
	segment *widget.TextSegment
	text    *widget.RichText
}

// NewParagraph returns an empty, muted paragraph.
func NewParagraph() *Paragraph { return newParagraph(Muted) }

// NewWarning returns an empty paragraph in the warning colour.
func NewWarning() *Paragraph { return newParagraph(theme.ColorNameWarning) }

func newParagraph(color fyne.ThemeColorName) *Paragraph {
	style := widget.RichTextStyle{ColorName: color, SizeName: theme.SizeNameCaptionText}
	p := &Paragraph{segment: &widget.TextSegment{Style: style}}
	p.text = &widget.RichText{
		Segments: []widget.RichTextSegment{p.segment},
		Wrapping: fyne.TextWrapWord,
		Scroll:   fyne.ScrollNone,
	}
	p.Hidden = true
	p.ExtendBaseWidget(p)
	return p
}

func (p *Paragraph) String() string { return p.segment.Text }

// Set changes the text, and reports whether that changed anything.
func (p *Paragraph) Set(text string) (changed bool) {
	if p.segment.Text == text {
		return false
	}
	p.segment.Text = text
	ShowIf(p, text != "")
	p.Refresh()
	return true
}

// CreateRenderer implements [fyne.Widget].
func (p *Paragraph) CreateRenderer() fyne.WidgetRenderer {
	pad := -theme.InnerPadding()
	return widget.NewSimpleRenderer(container.New(layout.NewCustomPaddedLayout(pad+1, pad+1, pad, pad), p.text))
}
