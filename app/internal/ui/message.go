package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"smidge/app/internal/ui/view"
)

// A messagePage fills a tab that has nothing else to show.
type messagePage struct {
	content fyne.CanvasObject
	text    *widget.Label
	action  *widget.Button
}

func newMessagePage() *messagePage {
	m := &messagePage{text: paragraph(""), action: &widget.Button{Importance: widget.HighImportance}}
	m.text.Alignment = fyne.TextAlignCenter
	m.content = view.Inset(40, 0, view.Middle(m.text, container.NewCenter(m.action)))
	return m
}

// say sets the text, and a button if action is given. It returns the page.
func (m *messagePage) say(text, label string, action func()) fyne.CanvasObject {
	m.action.Text, m.action.OnTapped = label, action
	if view.ShowIf(m.action, action != nil) || m.text.Text != text {
		m.text.Text = text
		m.content.Refresh()
	}
	return m.content
}
