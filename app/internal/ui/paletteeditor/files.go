package paletteeditor

import (
	"context"
	"errors"
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"smidge/app/internal/config"
	"smidge/app/internal/convert"
	"smidge/app/internal/filename"
	"smidge/app/internal/palettefile"
	"smidge/app/internal/ui/async"
	"smidge/app/internal/ui/dialogs"
	"smidge/app/internal/ui/model"
	"smidge/app/internal/ui/view"
	"smidge/app/internal/words"
	"smidge/codec/pie"
	"smidge/palettes"
)

const (
	exportLabel = "Export as a file…"
	keepLabel   = "Keep in the list of palettes…"
)

// ChooseImport asks for a palette file, and imports it.
func (e *Editor) ChooseImport() { e.dialogs.PickFile(e.Import) }

// Import opens a PIE file that was waiting for a palette. Otherwise it offers the
// palette for the picture or, with no picture, edits it on its own.
func (e *Editor) Import(path string) {
	read := func(context.Context) (*palettes.Palette, error) { return config.ReadPalette(path) }
	async.Start(e.fileTask, 0, read, e.imported)
}

func (e *Editor) imported(palette *palettes.Palette, err error) {
	if err != nil {
		e.dialogs.ShowError(err)
		return
	}
	name := e.library.Add(palette)
	row := e.current.Subject().Row
	if row != nil && errors.Is(row.LoadErr, pie.ErrNoPalette) {
		e.current.OpenWith(palette.Colors())
		return
	}
	view.ShowSelected(e.side.chosen, name)
	e.dialogs.ConfirmIf(row == nil && e.document().Unsaved(), dialogs.DiscardEdits, func() {
		if row == nil {
			e.documents.OpenStandalone(withinIndexRange(palette))
		}
		e.side.Show()
		e.OnImported()
	})
}

// AskForPalette is for a PIE file that has none.
func (e *Editor) AskForPalette() {
	var hide func()
	list := widget.NewSelect(e.library.Names(), func(name string) {
		hide()
		e.current.OpenWith(e.library.Find(name).Colors())
	})
	list.PlaceHolder = "Choose from the list"
	file := widget.NewButtonWithIcon("Open a palette file…", theme.FolderOpenIcon(), func() {
		hide()
		e.ChooseImport()
	})
	hide = e.dialogs.Offer("Which palette does it use?", container.NewVBox(file, list))
}

func (e *Editor) tellNoPalette() {
	e.dialogs.Tell("No palette to save", "Select a picture, and open the Palette tab.")
}

// Export asks where to write the palette, and writes it.
func (e *Editor) Export() {
	document, scope := e.documents.Document()
	switch subject := e.current.Subject(); {
	case document.Edited(), document != nil && scope != model.OnePicture:
		e.askToExport(document)
	case subject.Problem != "" || !subject.Settings.Color():
		e.tellNoPalette()
	default: // an unedited document follows the options only while the editor is shown
		async.Start(e.fileTask, subject.Memory(), subject.Saved, func(saved *convert.Saved, err error) {
			if err != nil {
				e.dialogs.ShowError(err)
				return
			}
			e.askToExport(model.NewPictureDocument(subject.Row, saved.Edit))
		})
	}
}

func (e *Editor) askToExport(document *model.Document) {
	var types []dialogs.FileType
	for _, format := range palettes.Formats() {
		types = append(types, dialogs.FileType{Label: format.Description(), Extension: format.Extension()})
	}
	name := strings.NewReplacer("/", "-", `\`, "-").Replace(document.Name)
	if row := e.current.Subject().Row; row != nil && name == filename.Split(row.Name).Stem {
		name += "-palette" // the picture's own name is for the picture, and for a PIE's external palette
	}
	e.dialogs.AskPath("Export palette", name, types, func(path string) { e.write(document, path) })
}

func (e *Editor) write(document *model.Document, path string) {
	format, _ := palettes.FormatForExtension(filepath.Ext(path)) // AskPath gave it one of these
	palette := document.Palette()
	notes, err := palettefile.Write(path, palette, format, true)
	if err != nil {
		e.dialogs.ShowError(err)
		return
	}
	document.MarkSaved(palette.Colors())
	saved := "saved " + words.Count(len(document.Swatches), "colour") + " to " + path
	text := words.Sentences(append([]string{saved}, notes...))
	opaque := palette.WithoutAlpha()
	if format != palettes.GPL || slices.Equal(opaque.Swatches, palette.Swatches) {
		e.dialogs.Tell("Exported", text)
		return
	}
	question := dialogs.Question{Title: "Exported", Text: text, Yes: "Save without alpha, for GIMP", No: "Keep alpha"}
	e.dialogs.ConfirmIf(true, question, func() {
		_, err := palettefile.Write(path, opaque, format, true)
		e.dialogs.ShowError(err)
	})
}

func (e *Editor) askToKeep() {
	document := e.document()
	if document == nil {
		e.tellNoPalette()
		return
	}
	suggested := "My " + strings.TrimPrefix(document.Name, "My ")
	e.dialogs.AskName("Keep in the list of palettes", suggested, func(name string) {
		taken := e.library.WouldReplace(name)
		e.dialogs.ConfirmIf(taken, dialogs.Replace("palette", name), func() { e.keep(document, name) })
	})
}

func (e *Editor) keep(document *model.Document, name string) {
	palette := document.Palette()
	palette.Name = name
	if err := e.library.Save(palette); err != nil {
		e.dialogs.ShowError(err)
		return
	}
	document.MarkSaved(palette.Colors())
	view.ShowSelected(e.side.chosen, name)
	e.side.Show()
}
