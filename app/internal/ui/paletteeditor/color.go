package paletteeditor

import (
	"errors"
	"fmt"
	"image/color"
	"math"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	colorful "github.com/lucasb-eyer/go-colorful"

	"smidge/app/internal/ui/form"
	"smidge/app/internal/ui/model"
	"smidge/app/internal/ui/view"
	"smidge/palettes"
)

// A colorEditor edits the selected swatch.
type colorEditor struct {
	form.Form
	editor  *Editor
	content fyne.CanvasObject
	hex     *view.Field

	color color.NRGBA
	rgba  rgba
	hsv   hsv // kept apart from color, since grey and black forget their hue
}

type (
	rgba [4]float64 // each to 255
	hsv  [3]float64 // in degrees, and to 100
)

func (c rgba) color() color.NRGBA {
	return color.NRGBA{R: uint8(c[0]), G: uint8(c[1]), B: uint8(c[2]), A: uint8(c[3])}
}

func (c hsv) color(alpha uint8) color.NRGBA {
	r, g, b := colorful.Hsv(c[0], c[1]/100, c[2]/100).RGB255()
	return color.NRGBA{R: r, G: g, B: b, A: alpha}
}

const (
	hue = iota
	saturation
	value
	alpha
)

var hsvLimits = hsv{359, 100, 100}

func newColorEditor(editor *Editor) *colorEditor {
	e := &colorEditor{editor: editor}
	e.OnEdited = e.hexEdited
	syntax := form.Syntax[color.NRGBA]{Placeholder: "rrggbb", Format: form.Hex, Parse: parseFullColor}
	e.hex = form.Entry(&e.Form, &e.color, syntax)
	e.hex.OnSubmitted = e.hexSubmitted

	square := view.Column(nil, e.square(), view.Inset(0, 2, e.hsvSlider("H", hue)))
	rgb := container.NewGridWithRows(3, e.rgbaSlider("R", 0), e.rgbaSlider("G", 1), e.rgbaSlider("B", 2))
	sliders := container.NewGridWithRows(3,
		e.hsvSlider("H", hue), e.hsvSlider("S", saturation), e.hsvSlider("V", value))
	pages, page := container.NewStack(square, rgb, sliders), fyne.CanvasObject(square)
	ways := e.Sub(func() { view.ShowOnly(pages, page) }, e.Show)
	way := form.DropDown(ways, &page, form.Choice(page, "Picker").Or(rgb, "RGB").Or(sliders, "HSV"))

	top := view.Between(view.Width(14, view.NewCaption("#")), e.hex, view.Width(92, way))
	e.content = container.NewBorder(top, e.rgbaSlider("A", alpha), nil, nil, pages)
	return e
}

func (e *colorEditor) hsvAxis(channel int) view.Axis {
	return view.Axis{Value: &e.hsv[channel], High: hsvLimits[channel]}
}

func (e *colorEditor) square() fyne.CanvasObject {
	colorAt := func(s, v float64) color.NRGBA { return hsv{e.hsv[hue], s, v}.color(0xFF) }
	square := view.NewGradientSquare(e.hsvAxis(saturation), e.hsvAxis(value), 124, colorAt)
	square.OnChanged, square.OnReleased = e.hsvEdited, e.editor.finishColor
	e.OnShow(square.Refresh)
	return square
}

func (e *colorEditor) hsvSlider(label string, channel int) fyne.CanvasObject {
	slider := view.NewGradientSlider(e.hsvAxis(channel), func(v float64) color.NRGBA {
		c := e.hsv
		if channel == hue { // so that it can be seen even for a grey
			c = hsvLimits
		}
		c[channel] = v
		return c.color(0xFF)
	})
	slider.OnChanged = e.hsvEdited
	return e.sliderRow(label, slider, &e.hsv[channel])
}

func (e *colorEditor) rgbaSlider(label string, channel int) fyne.CanvasObject {
	slider := view.NewGradientSlider(view.Axis{Value: &e.rgba[channel], High: 0xFF}, func(v float64) color.NRGBA {
		c := e.rgba
		c[alpha] = 0xFF
		c[channel] = v
		return c.color()
	})
	slider.OnChanged = func() { e.commit(e.rgba.color()) }
	return e.sliderRow(label, slider, &e.rgba[channel])
}

func (e *colorEditor) sliderRow(label string, slider *view.Gradient, value *float64) fyne.CanvasObject {
	slider.OnReleased = e.editor.finishColor
	return view.Between(view.Width(14, view.NewCaption(label)), slider, readout(&e.Form, slider, value, "%.0f"))
}

// readout shows a slider's value, and has the form redraw both.
func readout(f *form.Form, slider *view.Gradient, value *float64, format string) fyne.CanvasObject {
	text := view.NewCaption("").Aligned(fyne.TextAlignTrailing)
	f.OnShow(func() {
		text.Set(fmt.Sprintf(format, *value))
		slider.Refresh()
	})
	return view.Width(30, text)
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
	c := e.editor.document().Swatches[selected[0]].Color
	e.color, e.rgba = c, rgba{float64(c.R), float64(c.G), float64(c.B), float64(c.A)}
	if e.hsv.color(c.A) != c {
		h, s, v := model.ToColorful(c).Hsv()
		e.hsv = hsv{math.Mod(h, 360), 100 * s, 100 * v}
	}
	e.Show()
}

func (e *colorEditor) hsvEdited() { e.commit(e.hsv.color(e.color.A)) }

// hexEdited makes each typed colour a step of its own in the history.
func (e *colorEditor) hexEdited() {
	e.editor.endGesture()
	e.commit(e.color)
	e.editor.finishColor()
}

func (e *colorEditor) hexSubmitted(text string) {
	if c, err := palettes.ParseColor(text); err == nil {
		e.color = c
		e.hexEdited()
		view.Focus(e.editor.grid)
	}
}

func (e *colorEditor) commit(c color.NRGBA) {
	if selected := e.editor.selected(); len(selected) == 1 {
		e.editor.document().SetColor(selected[0], c)
		e.editor.colorsChanged()
	}
}

func (e *colorEditor) focusHex() {
	if len(e.editor.selected()) == 1 {
		view.Focus(e.hex)
		e.hex.TypedShortcut(new(fyne.ShortcutSelectAll))
	}
}
