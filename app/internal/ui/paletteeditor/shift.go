package paletteeditor

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"smidge/app/internal/ui/form"
	"smidge/app/internal/ui/model"
)

// A shifter moves the hue, saturation and lightness of several swatches together.
type shifter struct {
	form.Form
	editor  *Editor
	content fyne.CanvasObject
	by      model.Shift // since the selection was made
}

func newShifter(editor *Editor) *shifter {
	s := &shifter{editor: editor}
	s.OnEdited = s.shift
	s.content = container.NewVBox(
		form.Heading("Shift the selected colours"),
		form.Labelled("Hue", s.Slider(&s.by.Hue, -180, 180, 1, "%+.0f")),
		form.Labelled("Saturation", s.Slider(&s.by.Saturation, -100, 100, 1, "%+.0f")),
		form.Labelled("Lightness", s.Slider(&s.by.Lightness, -100, 100, 1, "%+.0f")))
	return s
}

func (s *shifter) reset() {
	s.by = model.Shift{}
	s.Show()
}

func (s *shifter) shift() {
	if document := s.editor.document(); document != nil {
		document.Shift(s.editor.selected(), s.by)
		s.editor.adjusting = true
		s.editor.documents.Edited()
	}
}
