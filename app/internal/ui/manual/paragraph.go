package manual

import (
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// A paragraph is rich text that breaks its lines only at spaces. Fyne's own wrapping
// splits a word where the style changes near the margin, and lets a link run past it.
type paragraph struct {
	widget.RichText
	words []word
}

// A word is what must stay on one line: pieces of text in any style, and whole links.
type word []widget.RichTextSegment

func newParagraph(segments []widget.RichTextSegment) *paragraph {
	p := &paragraph{words: splitWords(segments)}
	p.Scroll = fyne.ScrollNone
	p.ExtendBaseWidget(p)
	return p
}

// Resize implements [fyne.Widget].
func (p *paragraph) Resize(size fyne.Size) {
	if size.Width != p.Size().Width {
		p.breakLines(size.Width - 2*theme.InnerPadding())
		defer p.Refresh()
	}
	p.RichText.Resize(size)
}

func (p *paragraph) breakLines(room float32) {
	p.Segments, p.Wrapping = nil, fyne.TextWrapOff
	space := fyne.MeasureText(" ", theme.TextSize(), fyne.TextStyle{}).Width
	var used float32
	for i, w := range p.words {
		width := w.width()
		switch {
		case i == 0:
		case used+space+width > room:
			p.Segments, used = withText(p.Segments, "\n", fyne.TextStyle{}), 0
		default:
			p.Segments, used = withText(p.Segments, " ", fyne.TextStyle{}), used+space
		}
		if width > room {
			p.Wrapping = fyne.TextWrapBreak // it has to be split
		}
		used += width
		p.appendWord(w)
	}
}

func (p *paragraph) appendWord(w word) {
	for _, piece := range w {
		if text, ok := piece.(*widget.TextSegment); ok {
			p.Segments = withText(p.Segments, text.Text, text.Style.TextStyle)
		} else {
			p.Segments = append(p.Segments, piece)
		}
	}
}

func splitWords(segments []widget.RichTextSegment) []word {
	var words []word
	var current word
	for _, segment := range segments {
		text, ok := segment.(*widget.TextSegment)
		if !ok {
			current = append(current, segment)
			continue
		}
		for i, piece := range strings.Split(text.Text, " ") {
			if i > 0 {
				words, current = append(words, current), nil
			}
			if piece != "" {
				current = withText(current, piece, text.Style.TextStyle)
			}
		}
	}
	return append(words, current)
}

func (w word) width() (total float32) {
	for _, piece := range w {
		var style fyne.TextStyle
		if text, ok := piece.(*widget.TextSegment); ok {
			style = text.Style.TextStyle
		}
		total += fyne.MeasureText(piece.Textual(), theme.TextSize(), style).Width
	}
	return total
}

// withText joins text to the last segment if it has the same style.
func withText(segments []widget.RichTextSegment, text string, style fyne.TextStyle) []widget.RichTextSegment {
	if len(segments) > 0 {
		if last, ok := segments[len(segments)-1].(*widget.TextSegment); ok && last.Style.TextStyle == style {
			last.Text += text
			return segments
		}
	}
	segment := &widget.TextSegment{Text: text, Style: widget.RichTextStyleInline}
	segment.Style.TextStyle = style
	return append(segments, segment)
}
