package ui

import (
	"context"
	"errors"
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"smidge/app/internal/batch"
	"smidge/app/internal/config"
	"smidge/app/internal/convert"
	"smidge/app/internal/ui/model"
	"smidge/codec/pie"
	"smidge/palettes"
)

// This file brings palettes into the editor, and takes them out.

func (p *palettePane) chooseImport() { p.w.pickFile(p.importFile) }

func (p *palettePane) importFile(path string) {
	start(p.w.background, new(task), func(context.Context) (*palettes.Palette, error) {
		return config.ReadPalette(path)
	}, func(palette *palettes.Palette, err error) {
		if p.w.complain(err); err == nil {
			p.imported(palette)
		}
	})
}

// imported opens a PIE file that was waiting for a palette. Otherwise it offers
// the palette for the picture or, with no picture, edits it on its own.
func (p *palettePane) imported(palette *palettes.Palette) {
	w, name := p.w, p.library.add(palette)
	if w.selected != nil && errors.Is(w.selected.LoadErr, pie.ErrNoPalette) {
		w.openWith(palette.Colors())
		return
	}
	p.side.chosen.Selected = name
	p.side.chosen.Refresh()
	w.confirmIf(w.selected == nil && p.loose.Unsaved(), "Discard palette edits?", unsavedWarning, "Discard", func() {
		if w.selected == nil {
			p.loose = model.NewDocument(withinIndexRange(palette), false)
		}
		w.tabs.SelectIndex(paletteTab)
		w.changed()
	})
}

// askForPalette is for a PIE file that has none.
func (p *palettePane) askForPalette() {
	var d *dialog.CustomDialog
	list := &widget.Select{Options: p.library.names(), PlaceHolder: "Choose from the list", OnChanged: func(name string) {
		d.Hide()
		p.w.openWith(p.library.find(name).Colors())
	}}
	file := widget.NewButtonWithIcon("Open a palette file…", theme.FolderOpenIcon(), func() {
		d.Hide()
		p.chooseImport()
	})
	d = dialog.NewCustom("Which palette does it use?", "Cancel", container.NewVBox(file, list), p.w.Window)
	p.w.showFitted(d, false)
}

// current returns the document to save, or says that there is none.
func (p *palettePane) current() *model.Document {
	document := p.document()
	if document == nil {
		p.w.tell("No palette to save", "Select a picture and open the Palette tab first.")
	}
	return document
}

func (p *palettePane) export() {
	document := p.current()
	if document == nil {
		return
	}
	var types []fileType
	for _, format := range palettes.Formats() {
		types = append(types, fileType{format.Description(), format.Extension()})
	}
	name := strings.NewReplacer("/", "-", `\`, "-").Replace(document.Name)
	if row := p.w.selected; row != nil && name == convert.SplitName(row.Name).Stem {
		name += "-palette" // the picture's own name is for the picture, and for a PIE's external palette
	}
	p.w.askPath("Export palette", name, types, func(path string) {
		format, _ := palettes.FormatForExtension(filepath.Ext(path)) // askPath gave it one of these
		notes, err := batch.WritePalette(path, document.Palette(), format, true)
		if p.w.complain(err); err == nil {
			document.Saving()()
			p.w.tell("Exported", sentences(append([]string{"saved " + convert.Count(len(document.Swatches), "colour") + " to " + path}, notes...)))
		}
	})
}

func (p *palettePane) saveToLibrary() {
	document, w := p.current(), p.w
	if document == nil {
		return
	}
	w.askName("Save among my palettes", "My "+strings.TrimPrefix(document.Name, "My "), func(name string) {
		_, builtin := palettes.Lookup(name)
		taken := !builtin && slices.ContainsFunc(p.library.names(), func(listed string) bool { return strings.EqualFold(listed, name) })
		w.confirmIf(taken, "Replace the palette?", "You already have one called "+name+".", "Replace", func() {
			palette := document.Palette()
			palette.Name = name
			err := w.store.SavePalette(palette)
			if w.complain(err); err == nil {
				document.Saving()()
				p.library.replace(palette)
				p.side.chosen.Selected = name
				p.side.chosen.Refresh()
				w.changed()
			}
		})
	})
}
