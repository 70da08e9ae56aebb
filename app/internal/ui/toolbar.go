package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"smidge/app/internal/settings"
	"smidge/app/internal/ui/model"
	"smidge/app/internal/ui/view"
)

// toolbar adds files and chooses the format.
type toolbar struct {
	options *model.Options
	content fyne.CanvasObject
	buttons map[*settings.Format]*widget.Button
}

func newToolbar(options *model.Options, add addActions) *toolbar {
	t := &toolbar{options: options, buttons: map[*settings.Format]*widget.Button{}}
	row := container.NewHBox(widget.NewLabel("To"))
	formats := settings.AllFormats()
	for i, format := range formats {
		if i > 0 && model.Verb(format) != model.Verb(formats[i-1]) {
			row.Add(view.Inset(5, 3, widget.NewSeparator()))
		}
		button := widget.NewButton(format.Label, func() { options.SetTarget(format.Target) })
		t.buttons[format] = button
		row.Add(view.Width(max(60, button.MinSize().Width+8), button))
	}
	adders := container.NewGridWithColumns(2, add.buttons()...)
	t.content = view.Between(view.Width(listWidth, adders), container.NewHScroll(view.Inset(6, 0, row)), nil)
	return t
}

func (t *toolbar) show() {
	for format, button := range t.buttons {
		view.Highlight(button, format == t.options.Format())
	}
}
