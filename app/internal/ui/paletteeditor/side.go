package paletteeditor

import (
	"cmp"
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
	about   *view.Text // the chosen palette
}

const editedPalette = "This palette, as edited"

func newSidePanel(e *Editor) *sidePanel {
	s := &sidePanel{editor: e, colors: newColorEditor(e), strip: view.NewStrip(12)}
	s.about = view.NewCaption("")
	s.shifter = newShifter(e)
	s.OnEdited = e.options.Edited
	s.chosen = widget.NewSelect(nil, func(string) { s.Show() })
	s.OnShow(s.showChosen)
	s.OnShow(s.colors.show)
	s.OnShow(s.shifter.show)

	importButton := widget.NewButtonWithIcon("", theme.FolderOpenIcon(), e.ChooseImport)
	hasPicture := func() bool { return e.list.Current() != nil }
	s.Scroll(
		s.selectionPages(),
		separator(),
		form.Heading("Apply a palette"),
		view.Between(nil, s.chosen, importButton),
		s.strip.Raster,
		s.about,
		s.explained("Remap", s.remap, "Each pixel takes the nearest of its colours."),
		s.explained("Recolour", s.recolor, "Its colours replace these, index by index."),
		s.When(hasPicture,
			s.Dither(e.options.Settings()),
			separator(),
			s.When(e.current.HasFrames, s.Frames(e.options.Settings())),
			s.Sharing(e.options.Settings()),
			s.Hint(s.describeSaving)),
		// With no picture to convert, these are the only ways to save.
		s.When(func() bool { return !hasPicture() }, separator(),
			widget.NewButton(exportLabel, e.Export),
			widget.NewButton(keepLabel, e.askToKeep)),
	)
	return s
}

func separator() fyne.CanvasObject { return view.Inset(0, 3, widget.NewSeparator()) }

// explained is a button with a note beside it.
func (s *sidePanel) explained(label string, tapped func(), note string) fyne.CanvasObject {
	button := view.Middle(widget.NewButton(label, tapped))
	return view.Between(view.Width(form.LabelWidth, button), view.Inset(2, 0, view.Middle(s.Note(note))), nil)
}

// selectionPages are all of one height, so that nothing below them moves.
func (s *sidePanel) selectionPages() fyne.CanvasObject {
	const help = "Click a swatch or a pixel to edit its colour.\n\n" +
		"Hold Shift or Ctrl to select several. Drag swatches to reorder them."
	none := view.Shaded(view.Inset(16, 0, view.Middle(s.Note(help))))
	several := container.NewVBox(
		form.Heading("Shift the selected colours"), s.shifter.content,
		s.editor.tools.forSeveral, s.Hint(s.describeRamp))
	pages := container.NewStack(none, s.colors.content, several)
	s.OnShow(func() { view.ShowOnly(pages, pages.Objects[min(len(s.editor.selected()), 2)]) })
	return view.Height(s.colors.content.MinSize().Height, pages)
}

func (s *sidePanel) describeRamp() string {
	if len(s.editor.selected()) > 2 {
		return "Merge keeps the most used colour. Ramp blends from the first to the last."
	}
	return "Merge keeps the more used colour. Ramp adds colours between the two."
}

func (s *sidePanel) showChosen() {
	if names := append(s.editor.library.Names(), editedPalette); !slices.Equal(names, s.chosen.Options) {
		s.chosen.Options = names
		s.chosen.Selected = cmp.Or(s.chosen.Selected, defaultPalette)
		s.chosen.Refresh()
	}
	s.strip.SetColors(s.palette().Colors()...)
	s.about.Set(s.describeChosen())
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
		return text + "; Remap picks 255"
	}
	if p.Credit != "" {
		text += " · " + p.Credit
	}
	return text
}

func (s *sidePanel) describeSaving() string {
	document := s.editor.document()
	if document == nil || !s.editor.options.Settings().WritesPalette() {
		return ""
	}
	saving := convert.EmbeddedPaletteSize(document.Palette().Colors()) * s.editor.plan.Convertible()
	return fmt.Sprintf("Leaving it out of the pictures saves %s.", words.Count(saving, "byte"))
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
