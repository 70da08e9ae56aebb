package view

import (
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// QuietButton returns a button with no background.
func QuietButton(label string, tapped func()) *widget.Button {
	return &widget.Button{Text: label, Importance: widget.LowImportance, OnTapped: tapped}
}

// MenuButton returns a button with an arrow, for dropping a menu.
func MenuButton(label string, tapped func()) *widget.Button {
	button := widget.NewButtonWithIcon(label, theme.MenuDropDownIcon(), tapped)
	button.IconPlacement = widget.ButtonIconTrailingText
	return button
}

// SetLabel changes a button's text, without redrawing one that has it already.
func SetLabel(button *widget.Button, label string) {
	if button.Text != label {
		button.SetText(label)
	}
}

// Highlight marks a button as the chosen one of its group, or not.
func Highlight(button *widget.Button, chosen bool) {
	importance := widget.MediumImportance
	if chosen {
		importance = widget.HighImportance
	}
	if button.Importance != importance {
		button.Importance = importance
		button.Refresh()
	}
}
