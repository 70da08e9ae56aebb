package ui

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"smidge/app/internal/convert"
	"smidge/app/internal/ui/model"
	"smidge/app/internal/ui/view"
	"smidge/codec/pie"
	"smidge/palettes"
)

// paletteSide takes the place of the options while the palette editor is shown.
type paletteSide struct {
	form
	p      *palettePane
	colors *colorEditor
	chosen *widget.Select
	strip  *view.Strip
	count  int // of colours to extract
}

const editedPalette = "This palette, as edited"

func newPaletteSide(p *palettePane) *paletteSide {
	w := p.w
	s := &paletteSide{form: form{edited: w.settingsChanged}, p: p, colors: newColorEditor(p), strip: view.NewStrip(14), count: 16}
	s.chosen = widget.NewSelect(nil, func(string) { s.show() })
	s.onShow(s.showChosen)
	s.onShow(s.colors.show)

	action := func(label, explanation string, tapped func()) fyne.CanvasObject {
		return view.Between(view.Width(76, view.Middle(widget.NewButton(label, tapped))), view.Middle(s.hint(fixedText(explanation))), nil)
	}
	countForm := &form{edited: func() {}}
	importButton := widget.NewButtonWithIcon("", theme.FolderOpenIcon(), p.chooseImport)
	editingColor := func() bool { return len(p.grid.Selected()) == 1 }
	s.scroll(
		s.when(editingColor, s.colors.content),
		s.when(func() bool { return !editingColor() }, s.hint(fixedText("Click a swatch or a pixel to edit its colour. Ctrl or Shift selects several; drag to reorder."))),
		widget.NewSeparator(),
		heading("Apply a palette"),
		view.Between(nil, s.chosen, importButton), s.strip.Raster,
		s.hint(s.describeChosen),
		action("Remap", "Keeps the look: each pixel takes the nearest colour.", s.remap),
		action("Recolour", "Keeps the indices and swaps their colours.", s.recolor),
		labelled("Dither", dropDown(&s.form, &w.settings.Dither, ditherChoices())),
		widget.NewSeparator(),
		view.Between(view.Width(76, view.Middle(widget.NewButton("Extract", s.extract))),
			view.Between(view.Width(52, view.Middle(countForm.number(&s.count, "", 2, pie.MaxColors))), view.Middle(s.hint(fixedText("colours, keeping the locked ones"))), nil), nil),
		container.NewVBox(sharingRows(&s.form, w)...),
		s.hint(s.describeSaving),
		container.NewGridWithColumns(2, widget.NewButton("Export…", p.export), widget.NewButton("Save as mine…", p.saveToLibrary)),
	)
	return s
}

func (s *paletteSide) showChosen() {
	if names := append(s.p.library.names(), editedPalette); !slices.Equal(names, s.chosen.Options) {
		s.chosen.Options, s.chosen.Selected = names, cmp.Or(s.chosen.Selected, defaultPalette)
		s.chosen.Refresh()
	}
	s.strip.SetColors(s.palette().Colors()...)
}

const defaultPalette = "PICO-8"

// palette returns the palette that is chosen to be applied.
func (s *paletteSide) palette() *palettes.Palette {
	if p := s.p.library.find(s.chosen.Selected); p != nil {
		return p
	}
	if d := s.p.document(); d != nil {
		return d.Palette()
	}
	return new(palettes.Palette)
}

func (s *paletteSide) describeChosen() string {
	p := s.palette()
	text := convert.Count(len(p.Swatches), "colour")
	if len(p.Swatches) > pie.MaxColors {
		return text + ". A PIE index is one byte, so 256 is the most; Remap picks the 256 that stand best for the rest."
	}
	if p.Credit != "" {
		text += ". " + p.Credit
	}
	return text
}

func (s *paletteSide) describeSaving() string {
	w, document := s.p.w, s.p.document()
	if document == nil || !w.settings.WritesPalette() {
		return ""
	}
	saving := convert.EmbeddedPaletteSize(document.Palette().Colors()) * w.convertible()
	return fmt.Sprintf("That saves %s over embedding it.", convert.Count(saving, "byte"))
}

func (s *paletteSide) remap() {
	s.p.apply(func(d *model.Document, _ []int) ([]int, error) {
		if s.chosen.Selected == editedPalette {
			return nil, d.Rematch()
		}
		return nil, d.Remap(withinIndexRange(s.palette()))
	})
}

// withinIndexRange reduces a palette that is too long, leaving room for transparency.
func withinIndexRange(p *palettes.Palette) *palettes.Palette {
	if len(p.Swatches) <= pie.MaxColors {
		return p
	}
	var colors convert.Collector
	colors.AddColors(p.Colors())
	return palettes.New(p.Name, colors.Palette(pie.MaxColors-1, nil))
}

func (s *paletteSide) recolor() {
	s.p.apply(func(d *model.Document, _ []int) ([]int, error) { return nil, d.Recolor(s.palette()) })
}

func (s *paletteSide) extract() {
	document, count := s.p.document(), s.count
	if document == nil {
		return
	}
	if len(document.Locked()) > count {
		s.p.w.complain(errors.New("more colours are locked than you asked to extract"))
		return
	}
	s.p.withColors(document.Look(), func(d *model.Document, colors *convert.Collector) error {
		return d.Remap(palettes.New(d.Name, colors.Palette(count, d.Locked())))
	})
}
