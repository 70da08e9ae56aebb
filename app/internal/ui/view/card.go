package view

import (
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// A Card makes any content one of several choices.
type Card struct {
	widget.BaseWidget
	OnTapped func() // nil if it cannot be chosen
	// Framed outlines it while it is chosen, for content that hides most of the highlight.
	Framed bool

	content         fyne.CanvasObject
	chosen, hovered bool
}

// NewCard returns a card that is not chosen.
func NewCard(content fyne.CanvasObject, tapped func()) *Card {
	c := &Card{content: content, OnTapped: tapped}
	c.ExtendBaseWidget(c)
	return c
}

// Chosen reports whether the card is the current choice.
func (c *Card) Chosen() bool { return c.chosen }

// SetChosen marks the card as the current choice, or not.
func (c *Card) SetChosen(chosen bool) {
	if c.chosen != chosen {
		c.chosen = chosen
		c.Refresh()
	}
}

// CreateRenderer implements [fyne.Widget].
func (c *Card) CreateRenderer() fyne.WidgetRenderer {
	back := &canvas.Rectangle{CornerRadius: 5}
	return newRenderer(c, c.content.MinSize, func(size fyne.Size) []fyne.CanvasObject {
		back.StrokeColor, back.StrokeWidth = theme.Color(theme.ColorNamePrimary), 0
		if c.chosen && c.Framed {
			back.StrokeWidth = 1.5
		}
		switch {
		case c.chosen:
			back.FillColor = theme.Color(theme.ColorNameSelection)
		case c.hovered && c.OnTapped != nil:
			back.FillColor = theme.Color(theme.ColorNameHover)
		default:
			back.FillColor = color.Transparent
		}
		return []fyne.CanvasObject{
			place(back, 0, 0, size.Width, size.Height),
			place(c.content, 0, 0, size.Width, size.Height),
		}
	})
}

// Tapped implements [fyne.Tappable].
func (c *Card) Tapped(*fyne.PointEvent) {
	if c.OnTapped != nil {
		c.OnTapped()
	}
}

// MouseIn implements [desktop.Hoverable].
func (c *Card) MouseIn(*desktop.MouseEvent) { c.hover(true) }

// MouseMoved implements [desktop.Hoverable].
func (c *Card) MouseMoved(*desktop.MouseEvent) {}

// MouseOut implements [desktop.Hoverable].
func (c *Card) MouseOut() { c.hover(false) }

func (c *Card) hover(hovered bool) {
	c.hovered = hovered
	c.Refresh()
}

// Cursor implements [desktop.Cursorable].
func (c *Card) Cursor() desktop.Cursor {
	if c.OnTapped != nil {
		return desktop.PointerCursor
	}
	return desktop.DefaultCursor
}
