package view

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"
)

// Wrapped returns a label that wraps.
func Wrapped(text string) *widget.Label {
	return &widget.Label{Text: text, Wrapping: fyne.TextWrapWord}
}

// Pages shows one of its pages, or else a message.
type Pages struct {
	Content *fyne.Container
	message fyne.CanvasObject
	text    *widget.Label
	action  *widget.Button
}

// NewPages stacks the pages.
func NewPages(pages ...fyne.CanvasObject) *Pages {
	p := &Pages{text: Wrapped(""), action: &widget.Button{Importance: widget.HighImportance}}
	p.text.Alignment = fyne.TextAlignCenter
	p.message = Inset(40, 0, Middle(p.text, container.NewCenter(p.action)))
	p.Content = container.NewStack(append(pages, p.message)...)
	return p
}

// Show shows one page.
func (p *Pages) Show(page fyne.CanvasObject) { ShowOnly(p.Content, page) }

// Say shows a message.
func (p *Pages) Say(text string) { p.Offer(text, "", nil) }

// Offer shows a message, and a button if there is an action.
func (p *Pages) Offer(text, label string, action func()) {
	p.action.Text, p.action.OnTapped = label, action
	moved := ShowIf(p.action, action != nil)
	if moved || p.text.Text != text {
		p.text.Text = text
		p.message.Refresh()
	}
	p.Show(p.message)
}
