package paletteeditor

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"smidge/app/internal/recolor"
	"smidge/app/internal/ui/form"
	"smidge/app/internal/ui/model"
	"smidge/app/internal/ui/view"
	"smidge/app/internal/words"
	"smidge/codec/pie"
	"smidge/palettes"
)

// askToReduce asks for a number of colours, and makes a palette of that many from the pictures.
func (e *Editor) askToReduce() {
	const usual = 16
	document := e.document()
	least := max(len(document.Locked()), 2)
	count := max(usual, least)
	field := (&form.Form{OnEdited: func() {}}).Number(&count, "", least, pie.MaxColors)
	note := view.NewCaption("From " + words.Number(least) + " to 256. Locked colours are kept.")
	button := &widget.Button{Text: "Reduce", Importance: widget.HighImportance}
	hide := e.dialogs.Offer("Reduce the colours", container.NewVBox(form.Labelled("Colours", field), note, button))
	button.OnTapped = func() {
		hide()
		if e.document() == document {
			e.reduce(document, count)
		}
	}
	field.OnSubmitted = func(string) { button.OnTapped() }
	field.OnEscape = hide
	// The field has no canvas until it is drawn, so view.Focus would do nothing.
	fyne.CurrentApp().Driver().CanvasForObject(e.Content).Focus(field)
	field.TypedShortcut(new(fyne.ShortcutSelectAll))
}

func (e *Editor) reduce(document *model.Document, count int) {
	e.documents.CollectColors(e.editTask, document.RemapBase(), func(colors *recolor.Collector, err error) {
		e.dialogs.Complain(err)
		if err == nil && e.document() == document {
			e.apply(func(d *model.Document, _ []int) ([]int, error) {
				return nil, d.Remap(palettes.New(d.Name, colors.Palette(count, d.Locked())))
			})
		}
	})
}
