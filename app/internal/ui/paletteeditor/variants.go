package paletteeditor

import (
	"cmp"
	"errors"
	"image"
	"path/filepath"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"smidge/app/internal/batch"
	"smidge/app/internal/palettefile"
	"smidge/app/internal/picture"
	"smidge/app/internal/ui/model"
	"smidge/app/internal/ui/view"
	"smidge/app/internal/words"
	"smidge/palettes"
)

// A variantShelf shows the original and its variants side by side, each with a tick to save it.
type variantShelf struct {
	editor *Editor

	content fyne.CanvasObject
	more    *widget.Button
	summary *view.Text
	row     *fyne.Container

	shown []model.Variant // the original first
	cards []variantCard
	// editing is the variant whose colours the user went on from, which keeping offers to replace.
	editing string
}

type variantCard struct {
	*view.Card
	picture *view.Still
	tick    *widget.Check
	name    *view.Text
}

func newVariantShelf(editor *Editor) *variantShelf {
	s := &variantShelf{editor: editor, summary: view.NewCaption(""), row: view.Row()}
	s.more = view.MenuButton("Variants", s.showMenu)
	s.more.Importance = widget.LowImportance
	header := view.Between(view.Inset(-6, 0, s.more), view.Inset(6, 0, s.summary), nil)
	shelf := view.Lines(header, container.NewHScroll(s.row))
	s.content = view.Lines(view.Inset(view.Margin, 2, shelf), widget.NewSeparator())
	s.content.Hide()
	return s
}

// show reports whether the shelf came or went.
func (s *variantShelf) show(d *model.Document) (moved bool) {
	s.shown = d.WithOriginal()
	if len(s.cards) != len(s.shown) {
		s.makeCards()
	}
	ticked, kept := 0, false
	for i, card := range s.cards {
		variant := s.shown[i]
		card.name.Set(cmp.Or(variant.Name, "Original"))
		card.SetChosen(slices.Equal(variant.Colors, d.Palette().Colors()))
		if card.tick.Checked != variant.Ticked {
			card.tick.Checked = variant.Ticked
			card.tick.Refresh()
		}
		if variant.Ticked {
			ticked++
		}
		kept = kept || card.Chosen()
	}
	switch _, scope := s.editor.documents.Document(); {
	case scope == model.NoPicture:
		s.summary.SetEither("This menu exports them as palette files.", "")
	case ticked == 0:
		s.summary.SetEither("None is ticked, so the picture is saved as it is above.", "None is ticked.")
	case !kept:
		s.summary.SetEither("To save the colours above too, keep them as a variant.", "Not yet kept as a variant.")
	default:
		s.summary.SetEither("Convert saves those that are ticked.", "")
	}
	return view.ShowIf(s.content, s.shown != nil)
}

func (s *variantShelf) makeCards() {
	s.cards, s.row.Objects = nil, nil
	for i := range s.shown {
		card := variantCard{picture: view.NewStill(104, 68), name: view.NewText("")}
		card.tick = widget.NewCheck("", func(on bool) {
			name := s.shown[i].Name
			s.editor.adjust(func(d *model.Document) { d.TickVariant(name, on) })
		})
		caption := view.Inset(0, -3, view.Between(view.Width(26, card.tick), card.name, nil))
		card.Card = view.NewCard(view.Inset(4, 4, view.Lines(card.picture, caption)), func() { s.use(s.shown[i]) })
		s.cards = append(s.cards, card)
		s.row.Add(card.Card)
	}
	s.content.Refresh()
}

func (s *variantShelf) showFrame(frame *image.Paletted) {
	for i, card := range s.cards {
		if frame == nil {
			card.picture.SetImage(nil)
			continue
		}
		colors := picture.Colors(frame)
		copy(colors, s.shown[i].Colors)
		card.picture.SetImage(picture.WithColors(frame, colors))
	}
}

func (s *variantShelf) askToKeep() {
	document := s.editor.document()
	name := document.FreeVariantName()
	if slices.ContainsFunc(document.Variants, func(v model.Variant) bool { return v.Name == s.editing }) {
		name = s.editing
	}
	s.editor.dialogs.AskName("Keep these colours as a variant", name, func(name string) {
		if s.editor.document() == document {
			s.editing = ""
			s.editor.adjust(func(d *model.Document) { d.KeepVariant(name) })
		}
	})
}

// use goes on from a variant's colours.
func (s *variantShelf) use(variant model.Variant) {
	s.editing = variant.Name
	s.editor.adjust(func(d *model.Document) { d.UseColors(variant.Colors) })
}

func (s *variantShelf) showMenu() {
	items := []*fyne.MenuItem{
		fyne.NewMenuItem("Export as palette files…", func() { s.editor.dialogs.PickFolder(s.export) }),
		fyne.NewMenuItemSeparator(),
	}
	for _, variant := range s.shown[1:] {
		remove := func() { s.editor.adjust(func(d *model.Document) { d.DeleteVariant(variant.Name) }) }
		items = append(items, fyne.NewMenuItem("Delete "+variant.Name, remove))
	}
	s.editor.menuUnder(s.more, items...)
}

// export writes a file of each variant's name, which is what --variant takes the name from.
func (s *variantShelf) export(folder string) {
	document := s.editor.document()
	if document == nil || len(document.Variants) == 0 {
		return
	}
	var names, notes []string
	var problems error
	for _, variant := range document.WithOriginal()[1:] {
		path := batch.FreePath(filepath.Join(folder, variant.Part()[1:]+palettes.GPL.Extension()))
		palette := palettes.New(variant.Name, variant.Colors)
		fileNotes, err := palettefile.Write(path, palette, palettes.GPL, false)
		if err != nil {
			problems = errors.Join(problems, err)
			continue
		}
		document.MarkSaved(variant.Colors)
		names, notes = append(names, filepath.Base(path)), append(notes, fileNotes...)
	}
	if problems != nil {
		s.editor.dialogs.ShowError(problems)
		return
	}
	slices.Sort(notes)
	saved := "saved " + words.List(names, "and") + " in " + folder
	s.editor.dialogs.Tell("Exported", words.Sentences(append([]string{saved}, slices.Compact(notes)...)))
}
