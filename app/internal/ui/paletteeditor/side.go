package paletteeditor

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
	"smidge/app/internal/recolor"
	"smidge/app/internal/ui/form"
	"smidge/app/internal/ui/model"
	"smidge/app/internal/ui/view"
	"smidge/app/internal/words"
	"smidge/codec/pie"
	"smidge/palettes"
)

// sidePanel takes the place of the options while the palette editor is shown.
type sidePanel struct {
	form.Form
	editor  *Editor
	colors  *colorEditor
	shifter *shifter
	chosen  *widget.Select
	strip   *view.Strip
	count   int // of colours to extract
}

const editedPalette = "This palette, as edited"

func newSidePanel(e *Editor) *sidePanel {
	s := &sidePanel{editor: e, colors: newColorEditor(e), strip: view.NewStrip(14), count: 16}
	s.shifter = newShifter(e)
	s.OnShow(s.shifter.Show)
	s.OnEdited = e.options.Edited
	s.chosen = widget.NewSelect(nil, func(string) { s.Show() })
	s.OnShow(s.showChosen)
	s.OnShow(s.colors.show)

	action := func(label string, tapped func(), explanation fyne.CanvasObject) fyne.CanvasObject {
		return view.Between(view.Width(form.LabelWidth, view.Middle(widget.NewButton(label, tapped))), explanation, nil)
	}
	note := func(text string) fyne.CanvasObject { return view.Middle(s.Note(text)) }
	countField := (&form.Form{OnEdited: func() {}}).Number(&s.count, "", 2, pie.MaxColors)
	importButton := widget.NewButtonWithIcon("", theme.FolderOpenIcon(), e.ChooseImport)
	selected := func() int { return len(e.selected()) }
	forSelection := container.NewStack(
		s.When(func() bool { return selected() == 1 }, s.colors.content),
		s.When(func() bool { return selected() > 1 }, s.shifter.content),
		s.When(func() bool { return selected() == 0 },
			s.Note("Click a swatch or a pixel to edit its colour. Select several, with Ctrl or Shift, "+
				"to shift them together. Drag to reorder.")))
	s.Scroll(
		view.Height(s.colors.content.MinSize().Height, forSelection), // so that nothing below it moves
		s.When(e.current.HasFrames, s.Frames(e.options.Settings())),
		widget.NewSeparator(),
		form.Heading("Apply a palette"),
		view.Between(nil, s.chosen, importButton),
		s.strip.Raster,
		view.Height(32, s.Hint(s.describeChosen)),
		action("Remap", s.remap, note("Keeps the look: each pixel takes the nearest colour.")),
		action("Recolour", s.recolor, note("Keeps the indices and swaps their colours.")),
		s.Dither(e.options.Settings()),
		widget.NewSeparator(),
		action("Extract", s.extract,
			view.Between(view.Width(52, view.Middle(countField)), note("colours, keeping the locked ones"), nil)),
		s.Sharing(e.options.Settings()),
		s.Hint(s.describeSaving),
		container.NewGridWithColumns(2,
			widget.NewButton("Export…", e.Export),
			widget.NewButton("Save as mine…", e.askToKeep)),
	)
	return s
}

func (s *sidePanel) showChosen() {
	if names := append(s.editor.library.Names(), editedPalette); !slices.Equal(names, s.chosen.Options) {
		s.chosen.Options = names
		s.chosen.Selected = cmp.Or(s.chosen.Selected, defaultPalette)
		s.chosen.Refresh()
	}
	s.strip.SetColors(s.palette().Colors()...)
}

const defaultPalette = "PICO-8"

// palette returns the palette that is chosen to be applied.
func (s *sidePanel) palette() *palettes.Palette {
	if p := s.editor.library.Find(s.chosen.Selected); p != nil {
		return p
	}
	if d := s.editor.document(); d != nil {
		return d.Palette()
	}
	return new(palettes.Palette)
}

func (s *sidePanel) describeChosen() string {
	p := s.palette()
	text := words.Count(len(p.Swatches), "colour")
	if len(p.Swatches) > pie.MaxColors {
		return text + ". Remap picks the 256 that stand best for the rest."
	}
	if p.Credit != "" {
		text += ". " + p.Credit
	}
	return text
}

func (s *sidePanel) describeSaving() string {
	document := s.editor.document()
	if document == nil || !s.editor.options.Settings().WritesPalette() {
		return ""
	}
	saving := convert.EmbeddedPaletteSize(document.Palette().Colors()) * s.editor.plan.Convertible()
	return fmt.Sprintf("That saves %s over embedding it.", words.Count(saving, "byte"))
}

func (s *sidePanel) remap() {
	s.editor.apply(func(d *model.Document, _ []int) ([]int, error) {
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
	var colors recolor.Collector
	colors.AddColors(p.Colors())
	return palettes.New(p.Name, colors.Palette(pie.MaxColors-1, nil))
}

func (s *sidePanel) recolor() {
	s.editor.apply(func(d *model.Document, _ []int) ([]int, error) { return nil, d.Recolor(s.palette()) })
}

func (s *sidePanel) extract() {
	document, count := s.editor.document(), s.count
	if document == nil {
		return
	}
	if len(document.Locked()) > count {
		s.editor.dialogs.Complain(errors.New("more colours are locked than you asked to extract"))
		return
	}
	s.editor.applyWithColors(document.RemapBase(), func(d *model.Document, colors *recolor.Collector) error {
		return d.Remap(palettes.New(d.Name, colors.Palette(count, d.Locked())))
	})
}
