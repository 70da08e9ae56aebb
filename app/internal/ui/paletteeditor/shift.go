package paletteeditor

import (
	"image/color"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"smidge/app/internal/picture"
	"smidge/app/internal/ui/form"
	"smidge/app/internal/ui/model"
	"smidge/app/internal/ui/view"
)

// A shifter moves the hue, saturation and lightness of several swatches together.
type shifter struct {
	form.Form
	editor  *Editor
	content fyne.CanvasObject
	by      model.Shift // since the gesture began
	sample  color.NRGBA // one of the colours as it was then, for the sliders to show
}

func newShifter(editor *Editor) *shifter {
	s := &shifter{editor: editor}
	s.content = container.NewVBox(
		s.slider("Hue", 180, func(by *model.Shift) *float64 { return &by.Hue }),
		s.slider("Saturation", 100, func(by *model.Shift) *float64 { return &by.Saturation }),
		s.slider("Lightness", 100, func(by *model.Shift) *float64 { return &by.Lightness }))
	return s
}

func (s *shifter) slider(label string, limit float64, part func(*model.Shift) *float64) fyne.CanvasObject {
	axis := view.Axis{Value: part(&s.by), Low: -limit, High: limit}
	slider := view.NewGradientSlider(axis, func(v float64) color.NRGBA {
		by := s.by
		*part(&by) = v
		return by.Apply(s.sample)
	})
	slider.OnChanged = s.shift
	return form.Labelled(label, view.Between(nil, slider, readout(&s.Form, slider, axis.Value, "%+.0f")))
}

func (s *shifter) show() {
	selected := s.editor.selected()
	if len(selected) < 2 {
		return
	}
	if document := s.editor.document(); !document.Shifting() {
		s.by = model.Shift{}
		colors := document.Palette().Colors()
		s.sample = colors[slices.MaxFunc(selected, func(a, b int) int { return chroma(colors[a]) - chroma(colors[b]) })]
		s.sample.A = 0xFF
	}
	s.Show()
}

// chroma is least for a colour that cannot be seen.
func chroma(c color.NRGBA) int {
	if picture.IsClear(c) {
		return -1
	}
	return int(max(c.R, c.G, c.B) - min(c.R, c.G, c.B))
}

func (s *shifter) shift() {
	if selected := s.editor.selected(); len(selected) > 0 {
		s.editor.document().Shift(selected, s.by)
		s.editor.colorsChanged()
	}
}
