package paletteeditor

import (
	"strconv"
	"strings"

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
	parse := field.OnChanged
	field.OnChanged = func(text string) {
		parse(text)
		view.EnableIf(button, strings.TrimSpace(text) == strconv.Itoa(count)) // which only a valid number sets
	}
	hide := e.dialogs.OfferField("Reduce the colours", field, button, form.Labelled("Colours", field), note)
	button.OnTapped = func() {
		hide()
		if e.document() == document {
			e.reduce(document, count)
		}
	}
}

func (e *Editor) reduce(document *model.Document, count int) {
	e.documents.CollectColors(e.editTask, document.RemapBase(), func(colors *recolor.Collector, err error) {
		e.dialogs.ShowError(err)
		if err == nil && e.document() == document {
			e.apply(func(d *model.Document, _ []int) ([]int, error) {
				return nil, d.Remap(palettes.New(d.Name, colors.Palette(count, d.Locked())))
			})
		}
	})
}
