package ui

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

	"smidge/app/internal/ui/model"
	"smidge/app/internal/ui/view"
	"smidge/palettes"
)

// A colorEditor edits the selected swatch by hex, RGB, HSV and alpha.
type colorEditor struct {
	p       *palettePane
	content fyne.CanvasObject
	sample  *view.Strip
	hex     *view.Field
	name    *view.Text

	color color.NRGBA
	rgba  [4]float64
	hsv   [3]float64 // kept apart from color, since grey and black forget their hue

	hexForm, rgbForm, hsvForm form
}

func newColorEditor(p *palettePane) *colorEditor {
	e := &colorEditor{p: p, sample: view.NewStrip(28), name: view.NewTitle("", 1)}
	e.hexForm.edited, e.rgbForm.edited, e.hsvForm.edited = e.commit, e.rgbEdited, e.hsvEdited
	e.hex = entry(&e.hexForm, &e.color, "rrggbb", formatColor, parseFullColor)
	e.hex.OnSubmitted = e.hexSubmitted

	channel := func(f *form, label string, value *float64, most float64) fyne.CanvasObject {
		return view.Between(view.Width(12, view.NewText(label)), f.slider(value, 0, most, 1, "%.0f"), nil)
	}
	tight := func(rows ...fyne.CanvasObject) *fyne.Container {
		return container.New(layout.NewCustomPaddedVBoxLayout(-6), rows...)
	}
	rgb := tight(channel(&e.rgbForm, "R", &e.rgba[0], 255), channel(&e.rgbForm, "G", &e.rgba[1], 255), channel(&e.rgbForm, "B", &e.rgba[2], 255))
	hsv := tight(channel(&e.hsvForm, "H", &e.hsv[0], 359), channel(&e.hsvForm, "S", &e.hsv[1], 100), channel(&e.hsvForm, "V", &e.hsv[2], 100))
	sliders := container.NewStack(rgb, hsv)
	modes := container.NewHBox()
	for i, label := range []string{"RGB", "HSV"} {
		modes.Add(widget.NewButton(label, func() {
			view.ShowOnly(sliders, sliders.Objects[i])
			for j, button := range modes.Objects {
				highlight(button.(*widget.Button), i == j)
			}
		}))
	}
	modes.Objects[0].(*widget.Button).OnTapped()
	e.content = container.NewVBox(e.name, view.Between(view.Width(40, e.sample.Raster), e.hex, modes),
		tight(sliders, channel(&e.rgbForm, "A", &e.rgba[3], 255)))
	return e
}

// parseFullColor refuses the three-digit form, which is also the start of every longer one.
func parseFullColor(text string) (color.NRGBA, error) {
	if len(strings.Trim(text, "# ")) < 6 {
		return color.NRGBA{}, errors.New("six or eight hex digits")
	}
	return palettes.ParseColor(text)
}

func (e *colorEditor) show() {
	document, selected := e.p.document(), e.p.grid.Selected()
	if document == nil || len(selected) != 1 {
		return
	}
	swatch := document.Swatches[selected[0]]
	e.name.Set(strings.TrimSpace(fmt.Sprintf("Colour %d  %s", selected[0], swatch.Name)))
	e.color = swatch.Color
	e.rgba = [4]float64{float64(e.color.R), float64(e.color.G), float64(e.color.B), float64(e.color.A)}
	if e.fromHSV() != e.color {
		h, s, v := model.Colorful(e.color).Hsv()
		e.hsv = [3]float64{min(h, 359), 100 * s, 100 * v}
	}
	e.sample.SetColors(e.color)
	e.hexForm.show()
	e.rgbForm.show()
	e.hsvForm.show()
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

func (e *colorEditor) hexSubmitted(text string) {
	if c, err := palettes.ParseColor(text); err == nil {
		e.color = c
		e.commit()
		e.p.w.Canvas().Focus(e.p.grid)
	}
}

func (e *colorEditor) commit() {
	if document, selected := e.p.document(), e.p.grid.Selected(); document != nil && len(selected) == 1 {
		document.SetColor(selected[0], e.color)
		e.p.plain = true
		e.p.w.settingsChanged()
	}
}

func (e *colorEditor) focusHex() {
	if len(e.p.grid.Selected()) == 1 {
		e.p.w.Canvas().Focus(e.hex)
		e.hex.TypedShortcut(new(fyne.ShortcutSelectAll))
	}
}
