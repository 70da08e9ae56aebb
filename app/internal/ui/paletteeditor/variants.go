package paletteeditor

import (
	"errors"
	"image"
	"path/filepath"
	"reflect"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"smidge/app/internal/batch"
	"smidge/app/internal/picture"
	"smidge/app/internal/settings"
	"smidge/app/internal/ui/model"
	"smidge/app/internal/ui/view"
	"smidge/app/internal/words"
	"smidge/palettes"
)

// A variantShelf keeps recolourings, and shows them side by side.
type variantShelf struct {
	editor *Editor

	bar, shelf fyne.CanvasObject
	name       *view.Field
	more       *widget.Button
	hint       *view.Text
	tiles      *fyne.Container

	shown []settings.Palette // the original colours, then the variants
	cards []variantCard
}

type variantCard struct {
	*view.Card
	picture *view.Still
}

func newVariantShelf(editor *Editor) *variantShelf {
	s := &variantShelf{editor: editor, name: view.NewField(), hint: view.NewCaption("")}
	s.tiles = view.Tiles(100, 0.8, 24)
	s.name.PlaceHolder = "name"
	s.name.OnSubmitted = func(string) { s.keep() }
	s.more = view.MenuButton("Variants", s.showMenu)
	controls := container.NewHBox(view.Width(90, s.name), widget.NewButton("Keep as variant", s.keep), s.more)
	s.bar = view.Inset(0, 2, view.Between(controls, s.hint, nil))
	s.shelf = view.Width(220, container.NewVScroll(s.tiles))
	s.shelf.Hide()
	return s
}

// show reports whether the shelf came or went.
func (s *variantShelf) show(d *model.Document) (moved bool) {
	var all []settings.Palette
	if d != nil && len(d.Variants) > 0 {
		all = append([]settings.Palette{{Name: "Original", Colors: d.Original()}}, d.Variants...)
	}
	if !reflect.DeepEqual(all, s.shown) {
		s.fill(all)
	}
	for i, card := range s.cards {
		card.SetChosen(slices.Equal(d.Completed(all[i].Colors), d.Palette().Colors()))
	}
	s.hint.Set("")
	if all != nil {
		s.hint.Set("Convert saves " + words.Count(len(d.Variants), "variant"))
	}
	view.EnableIf(s.more, all != nil)
	return view.ShowIf(s.shelf, all != nil)
}

func (s *variantShelf) fill(all []settings.Palette) {
	s.shown, s.cards, s.tiles.Objects = all, nil, nil
	for i, variant := range all {
		card := variantCard{picture: view.NewStill(48, 48)}
		label := view.NewCaption(variant.Name).Aligned(fyne.TextAlignCenter)
		content := view.Inset(4, 3, container.NewBorder(nil, label, nil, nil, card.picture))
		card.Card = view.NewCard(content, func() { s.use(i) })
		s.cards = append(s.cards, card)
		s.tiles.Add(card.Card)
	}
	s.shelf.Refresh()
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

// edit changes the document, and leaves the selection for the next variant.
func (s *variantShelf) edit(change func(*model.Document)) {
	s.editor.apply(func(d *model.Document, selected []int) ([]int, error) {
		change(d)
		return selected, nil
	})
	s.editor.adjusting = true
}

func (s *variantShelf) keep() {
	s.edit(func(d *model.Document) { d.KeepVariant(s.name.Text) })
	s.name.SetText("")
}

// use goes on from a card's colours. Keeping them then replaces that variant.
func (s *variantShelf) use(card int) {
	variant := s.shown[card]
	s.name.SetText("")
	if card > 0 {
		s.name.SetText(variant.Name)
	}
	s.edit(func(d *model.Document) { d.UseColors(variant.Colors) })
}

func (s *variantShelf) showMenu() {
	items := []*fyne.MenuItem{
		fyne.NewMenuItem("Export as palette files…", func() { s.editor.dialogs.PickFolder(s.export) }),
		fyne.NewMenuItemSeparator(),
	}
	for i, variant := range s.shown[1:] {
		remove := func() { s.edit(func(d *model.Document) { d.DeleteVariant(i) }) }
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
	for _, variant := range document.Variants {
		path := batch.FreePath(filepath.Join(folder, variant.Part()[1:]+palettes.GPL.Extension()))
		palette := palettes.New(variant.Name, document.Completed(variant.Colors))
		var err error
		notes, err = batch.WritePalette(path, palette, palettes.GPL, false)
		problems = errors.Join(problems, err)
		names = append(names, filepath.Base(path))
	}
	if problems != nil {
		s.editor.dialogs.Complain(problems)
		return
	}
	document.MarkSaved()
	saved := "saved " + words.List(names, "and") + " in " + folder
	s.editor.dialogs.Tell("Exported", words.Sentences(append([]string{saved}, notes...)))
}
