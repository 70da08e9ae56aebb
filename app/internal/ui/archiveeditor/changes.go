package archiveeditor

import (
	"context"
	"path/filepath"
	"slices"

	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"smidge/app/internal/apple2"
	"smidge/app/internal/apple2/inplace"
	"smidge/app/internal/input"
	"smidge/app/internal/settings"
	"smidge/app/internal/ui/dialogs"
	"smidge/app/internal/ui/view"
	"smidge/app/internal/words"
)

// apply takes the file as it was when the user was asked, since entries are known by their places in it.
func (e *Editor) apply(file input.File, change inplace.Change) {
	e.archive.Edit(file, change, func(notes []string, err error) {
		if file.Path == e.file.Path {
			e.notes = notes
		}
		e.Show()
		e.dialogs.ShowError(err)
	})
}

// describe names one entry, or counts several.
func (e *Editor) describe(entries []int) string {
	if len(entries) == 1 {
		return e.entries[entries[0]].Name
	}
	return words.Count(len(entries), "file")
}

func (e *Editor) askName() {
	file, entry := e.file, e.chosen()[0]
	e.dialogs.AskName("Rename", e.entries[entry].Name, func(name string) {
		e.apply(file, func(_ context.Context, draft *apple2.Draft) error { return draft.Rename(entry, name) })
	})
}

func (e *Editor) askType() {
	file, entries := e.file, e.chosen()
	field := view.NewField()
	field.SetText(e.entries[entries[0]].Type)
	hint := view.NewCaption("The file type, then any auxiliary type: TXT, BIN $2000, $B3 $DB07")
	set := &widget.Button{Text: "Set type", Importance: widget.HighImportance}
	field.OnChanged = func(text string) {
		_, err := apple2.ParseType(text, 0)
		field.MarkInvalid(err != nil)
		view.EnableIf(set, err == nil)
	}
	field.OnChanged(field.Text)

	hide := e.dialogs.OfferField("Type of "+e.describe(entries), field, set, container.NewVBox(field, hint))
	set.OnTapped = func() {
		hide()
		e.apply(file, settingType(entries, field.Text))
	}
}

func settingType(entries []int, text string) inplace.Change {
	return func(_ context.Context, draft *apple2.Draft) error {
		for _, entry := range entries {
			if err := draft.SetType(entry, text); err != nil {
				return err
			}
		}
		return nil
	}
}

func (e *Editor) askToDelete() {
	file, entries := e.file, e.chosen()
	question := dialogs.Question{
		Title: "Delete from the archive?",
		Text:  e.describe(entries) + " will be taken out of " + file.Name + ". This cannot be undone.",
		Yes:   "Delete",
	}
	e.dialogs.ConfirmIf(true, question, func() {
		e.apply(file, func(_ context.Context, draft *apple2.Draft) error {
			draft.Delete(entries...)
			return nil
		})
	})
}

func (e *Editor) pickFile() {
	e.dialogs.PickFile(func(path string) { e.offerToAdd([]string{path}, nil) })
}

// Drop asks whether dropped files are for the archive, and calls toList if they are
// not. Packed files are taken to be more to unpack, without asking.
func (e *Editor) Drop(paths []string, toList func()) {
	isUnpacked := func(path string) bool {
		format := settings.FormatForName(path)
		return path != e.file.Path && (format == nil || !format.Compresses())
	}
	if !slices.ContainsFunc(paths, isUnpacked) || !e.archive.CanEdit() {
		toList()
		return
	}
	e.offerToAdd(paths, toList)
}

func (e *Editor) offerToAdd(paths []string, toList func()) {
	file, what := e.file, filepath.Base(paths[0])
	if len(paths) > 1 {
		what += " and " + words.Number(len(paths)-1) + " more"
	}
	toApple := &widget.Check{Text: "Convert for the Apple II", Checked: e.archive.ConvertsToApple()}
	add := &widget.Button{Text: "Add to the archive", Importance: widget.HighImportance}
	list := &widget.Button{Text: "Add to the list of files instead"}
	view.ShowIf(list, toList != nil)

	question := view.Wrapped("Add " + what + " to " + file.Name + "?")
	hide := e.dialogs.Offer("Add files", container.NewVBox(question, toApple, add, list))
	add.OnTapped = func() {
		hide()
		e.apply(file, e.archive.Adding(file.Path, paths, toApple.Checked))
	}
	list.OnTapped = func() {
		hide()
		toList()
	}
}
