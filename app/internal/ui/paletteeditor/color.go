package paletteeditor

import (
	"errors"
	"fmt"
	"image/color"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/widget"
	colorful "github.com/lucasb-eyer/go-colorful"

	"smidge/app/internal/ui/form"
	"smidge/app/internal/ui/model"
	"smidge/app/internal/ui/view"
	"smidge/palettes"
)

// A colorEditor edits the selected swatch by hex, RGB, HSV and alpha.
type colorEditor struct {
	editor  *Editor
	content fyne.CanvasObject
	sample  *view.Strip
	hex     *view.Field
	name    *view.Text

	color color.NRGBA
	rgba  [4]float64
	hsv   [3]float64 // kept apart from color, since grey and black forget their hue

	hexForm, rgbForm, hsvForm form.Form
}

func newColorEditor(editor *Editor) *colorEditor {
	e := &colorEditor{editor: editor, sample: view.NewStrip(28), name: view.NewTitle("", 1)}
	e.hexForm.OnEdited = e.hexEdited
	e.rgbForm.OnEdited = e.rgbEdited
	e.hsvForm.OnEdited = e.hsvEdited
	syntax := form.Syntax[color.NRGBA]{Placeholder: "rrggbb", Format: form.Hex, Parse: parseFullColor}
	e.hex = form.Entry(&e.hexForm, &e.color, syntax)
	e.hex.OnSubmitted = e.hexSubmitted
	e.rgbForm.OnReleased = editor.endGesture
	e.hsvForm.OnReleased = editor.endGesture

	channel := func(f *form.Form, label string, value *float64, most float64) fyne.CanvasObject {
		return view.Between(view.Width(12, view.NewText(label)), f.Slider(value, 0, most, 1, "%.0f"), nil)
	}
	tight := func(rows ...fyne.CanvasObject) *fyne.Container {
		return container.New(layout.NewCustomPaddedVBoxLayout(-6), rows...)
	}
	rgb := tight(
		channel(&e.rgbForm, "R", &e.rgba[0], 255),
		channel(&e.rgbForm, "G", &e.rgba[1], 255),
		channel(&e.rgbForm, "B", &e.rgba[2], 255))
	hsv := tight(
		channel(&e.hsvForm, "H", &e.hsv[0], 359),
		channel(&e.hsvForm, "S", &e.hsv[1], 100),
		channel(&e.hsvForm, "V", &e.hsv[2], 100))
	sliders := container.NewStack(rgb, hsv)
	e.content = container.NewVBox(e.name,
		view.Between(view.Width(40, e.sample.Raster), e.hex, pageButtons(sliders, "RGB", "HSV")),
		tight(sliders, channel(&e.rgbForm, "A", &e.rgba[3], 255)))
	return e
}

// pageButtons returns a button for each page of a stack, and shows the first.
func pageButtons(stack *fyne.Container, labels ...string) fyne.CanvasObject {
	row := container.NewHBox()
	show := func(page int) {
		view.ShowOnly(stack, stack.Objects[page])
		for i, button := range row.Objects {
			view.Highlight(button.(*widget.Button), i == page)
		}
	}
	for i, label := range labels {
		row.Add(widget.NewButton(label, func() { show(i) }))
	}
	show(0)
	return row
}

// parseFullColor refuses the three-digit form, which is also the start of every longer one.
func parseFullColor(text string) (color.NRGBA, error) {
	if len(strings.Trim(text, "# ")) < 6 {
		return color.NRGBA{}, errors.New("six or eight hex digits")
	}
	return palettes.ParseColor(text)
}

func (e *colorEditor) show() {
	selected := e.editor.selected()
	if len(selected) != 1 {
		return
	}
	swatch := e.editor.document().Swatches[selected[0]]
	e.name.Set(strings.TrimSpace(fmt.Sprintf("Colour %d  %s", selected[0], swatch.Name)))
	e.color = swatch.Color
	e.rgba = [4]float64{float64(e.color.R), float64(e.color.G), float64(e.color.B), float64(e.color.A)}
	if e.fromHSV() != e.color {
		h, s, v := model.Colorful(e.color).Hsv()
		e.hsv = [3]float64{min(h, 359), 100 * s, 100 * v}
	}
	e.sample.SetColors(e.color)
	e.hexForm.Show()
	e.rgbForm.Show()
	e.hsvForm.Show()
}

func (e *colorEditor) fromHSV() color.NRGBA {
	r, g, b := colorful.Hsv(e.hsv[0], e.hsv[1]/100, e.hsv[2]/100).RGB255()
	return color.NRGBA{R: r, G: g, B: b, A: e.color.A}
}

func (e *colorEditor) rgbEdited() {
	e.color = color.NRGBA{R: uint8(e.rgba[0]), G: uint8(e.rgba[1]), B: uint8(e.rgba[2]), A: uint8(e.rgba[3])}
	e.commit()
}

func (e *colorEditor) hsvEdited() {
	e.color = e.fromHSV()
	e.commit()
}

// hexEdited makes each typed colour a step of its own in the history.
func (e *colorEditor) hexEdited() {
	e.editor.endGesture()
	e.commit()
	e.editor.endGesture()
}

func (e *colorEditor) hexSubmitted(text string) {
	if c, err := palettes.ParseColor(text); err == nil {
		e.color = c
		e.hexEdited()
		view.Focus(e.editor.grid)
	}
}

func (e *colorEditor) commit() {
	if selected := e.editor.selected(); len(selected) == 1 {
		e.editor.document().SetColor(selected[0], e.color)
		e.editor.adjusting = true
		e.editor.documents.Edited()
	}
}

func (e *colorEditor) focusHex() {
	if len(e.editor.selected()) == 1 {
		view.Focus(e.hex)
		e.hex.TypedShortcut(new(fyne.ShortcutSelectAll))
	}
}
