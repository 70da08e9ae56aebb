package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"smidge/app/internal/settings"
	"smidge/app/internal/ui/dialogs"
	"smidge/app/internal/ui/form"
	"smidge/app/internal/ui/model"
	"smidge/app/internal/ui/view"
)

// A formatPicker chooses what to make. Its list says what each format is for.
type formatPicker struct {
	options *model.Options
	dialogs *dialogs.Host

	content  fyne.CanvasObject
	dropDown *view.Picker
}

func newFormatPicker(options *model.Options, host *dialogs.Host) *formatPicker {
	p := &formatPicker{options: options, dialogs: host}
	p.dropDown = view.NewPicker(settings.Labels(settings.AllFormats()), p.chosen, p.open)
	row := view.Between(view.Width(form.LabelWidth, view.NewTitle("Format", 1)), p.dropDown, nil)
	p.content = view.Header(view.Inset(form.Margin, 4, row))
	return p
}

func (p *formatPicker) show() { view.ShowSelected(&p.dropDown.Select, p.options.Format().Label) }

func (p *formatPicker) chosen(string) {
	p.options.SetTarget(settings.AllFormats()[p.dropDown.SelectedIndex()].Target)
}

func (p *formatPicker) open() {
	const labelWidth = 66
	var hide func()
	list := view.Lines()
	formats := settings.AllFormats()
	for i, format := range formats {
		if i > 0 && model.Verb(format) != model.Verb(formats[i-1]) {
			list.Add(view.Inset(0, 3, widget.NewSeparator()))
		}
		label, summary := view.NewTitle(format.Label, 1), view.NewCaption(format.Summary).Unshortened()
		card := view.NewCard(view.Inset(8, 7, view.Between(view.Width(labelWidth, label), summary, nil)), func() {
			hide()
			p.options.SetTarget(format.Target)
		})
		card.SetChosen(format == p.options.Format())
		list.Add(card)
	}
	hide = p.dialogs.PopUpUnder(p.dropDown, list)
}
