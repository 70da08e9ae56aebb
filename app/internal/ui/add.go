package ui

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2"

	"smidge/app/internal/batch"
	"smidge/app/internal/convert"
	"smidge/app/internal/picture"
	"smidge/app/internal/safefile"
	"smidge/app/internal/ui/model"
	"smidge/assets"
	"smidge/palettes"
)

func (w *Window) dropped(_ fyne.Position, uris []fyne.URI) {
	var paths []string
	for _, uri := range uris {
		paths = append(paths, filepath.FromSlash(uri.Path()))
	}
	w.Add(paths...)
}

// Add puts files and folders on the list. A lone palette file goes to the palette editor instead.
func (w *Window) Add(paths ...string) {
	if len(paths) == 0 {
		return
	}
	paths = slices.Clone(paths)
	for i, path := range paths {
		if absolute, err := filepath.Abs(path); err == nil {
			paths[i] = absolute
		}
	}
	fresh, inEditor := len(w.list.Rows) == 0, w.tabs.SelectedIndex() == paletteTab
	mayImport := len(paths) == 1 && (fresh || !w.settings.Target.Compresses())
	var first *model.Row
	found := newFeed(w.background, func(bunches [][]batch.Item) {
		for _, item := range slices.Concat(bunches...) {
			if row := w.list.Add(item); first == nil || first.Problem(w.settings.Target) != nil && row.Problem(w.settings.Target) == nil {
				first = row
			}
		}
		w.listChanged()
	})

	w.adding++
	w.spawn(func() func() {
		isPalette := mayImport && isPaletteFile(paths[0], inEditor)
		if !isPalette {
			batch.Walk(context.Background(), paths, found.send)
		}
		return func() {
			w.adding--
			found.flush()
			if isPalette {
				w.palette.importFile(paths[0])
			} else {
				w.added(first, fresh)
			}
			w.changed()
		}
	})
}

func (w *Window) added(first *model.Row, fresh bool) {
	if first == nil {
		w.complain(errors.New("there are no files in that folder"))
		return
	}
	if fresh && w.tabs.SelectedIndex() != paletteTab {
		w.setTarget(w.list.SuggestTarget(w.settings.Target))
	}
	w.files.choose(first)
}

// isPaletteFile goes by the extension, except in the editor, where a drop is
// most likely a palette whatever it is called. A text or JSON file counts
// only if it reads as one.
func isPaletteFile(path string, inEditor bool) bool {
	in, err := convert.Identify(path)
	switch ext := strings.ToLower(filepath.Ext(path)); {
	case err != nil || in.Packed != "":
		return false
	case in.Picture != nil && inEditor:
		src, err := convert.Load(in)
		return err == nil && in.Picture == picture.PNG && picture.IsSwatchSheet(src.Image)
	case in.Picture != nil:
		return false
	case slices.Contains([]string{".gpl", ".gimp", ".pal", ".act", ".ase"}, ext):
		return true
	default:
		_, err := palettes.DecodeFile(path)
		return inEditor && !errors.Is(err, palettes.ErrUnknownFormat) || err == nil && slices.Contains([]string{".hex", ".txt", ".json"}, ext)
	}
}

// listChanged is changed, for when rows have come, gone or moved.
func (w *Window) listChanged() {
	w.list.Arrange()
	if !slices.Contains(w.list.Visible, w.selected) {
		w.selected, w.source = nil, nil
		if len(w.list.Visible) > 0 {
			w.selectRow(w.list.Visible[0])
		}
	}
	w.files.show()
	w.changed()
}

// remove takes rows off the list, asking first if that would lose palette edits.
func (w *Window) remove(rows ...*model.Row) {
	all := len(rows) == len(w.list.Rows)
	unsaved := slices.ContainsFunc(rows, func(r *model.Row) bool { return r.Document.Unsaved() }) || all && w.unsavedEdits()
	w.confirmIf(unsaved, "Discard palette edits?", unsavedWarning, "Discard", func() {
		at := slices.Index(w.list.Visible, w.selected)
		w.list.Remove(rows...)
		if w.list.Arrange(); slices.Contains(rows, w.selected) { // first, or a pane would show a row that has gone
			var next *model.Row
			if left := w.list.Visible; len(left) > 0 {
				next = left[min(max(at, 0), len(left)-1)]
			}
			w.selectRow(next)
		}
		if all {
			w.shared.document, w.palette.loose, w.settings.Crop = nil, nil, picture.Crop{}
			w.runner.forget()
			w.tabs.SelectIndex(previewTab)
		}
		w.listChanged()
	})
}

func (w *Window) clearList() { w.remove(w.list.Rows...) }

func (w *Window) removeSelected() {
	if w.selected != nil {
		w.remove(w.selected)
	}
}

func (w *Window) chooseFile()   { w.pickFile(func(path string) { w.Add(path) }) }
func (w *Window) chooseFolder() { w.pickFolder(func(path string) { w.Add(path) }) }

// addSamples copies the samples into the home folder, where their results will be easy to find.
func (w *Window) addSamples() {
	home, err := os.UserHomeDir()
	if err != nil {
		home = os.TempDir()
	}
	var paths []string
	for _, name := range []string{"evening.jpg", "robots.png", "beacon.png"} {
		path := filepath.Join(home, "Smidge samples", name)
		data, err := fs.ReadFile(assets.Samples, "samples/"+name)
		if err == nil {
			err = safefile.WriteFile(path, data, false)
		}
		if err != nil && !errors.Is(err, safefile.ErrExists) {
			w.complain(fmt.Errorf("cannot write %s: %w", path, err))
			return
		}
		paths = append(paths, path)
	}
	w.Add(paths...)
}
