package model

import (
	"context"
	"errors"
	"path/filepath"
	"slices"
	"strings"

	"smidge/app/internal/input"
	"smidge/app/internal/ui/async"
	"smidge/app/internal/work"
	"smidge/palettes"
)

// A Drop is files and folders for the list.
type Drop struct {
	Paths    []string
	InEditor bool // the palette editor is shown
	// OnPalette is called instead if it is one palette file, and OnEmpty if it holds no file.
	OnPalette func(path string)
	OnEmpty   func()
	OnAdded   func()
}

// Add walks a drop in the background, and fills the list as it goes.
func (w *Workspace) Add(drop Drop) {
	paths := absolutePaths(drop.Paths)
	w.lastFolder = filepath.Dir(paths[0])
	fresh := len(w.list.Rows) == 0
	mayBePalette := len(paths) == 1 && (fresh || !w.Settings().Format().Compresses())
	var added []*Row
	found := async.NewFeed(w.loop, func(bunches [][]input.Item) {
		for _, item := range slices.Concat(bunches...) {
			added = append(added, w.addItem(item))
		}
		w.listChanged()
	})

	w.adding++
	w.loop.Spawn(func() func() {
		isPalette := mayBePalette && isPaletteFile(paths[0], drop.InEditor)
		if !isPalette {
			input.Walk(context.Background(), paths, found.Send)
		}
		return func() {
			w.adding--
			found.Flush()
			switch {
			case isPalette:
				drop.OnPalette(paths[0])
			case len(added) == 0:
				drop.OnEmpty()
			default:
				w.showAdded(added, fresh && !drop.InEditor)
			}
			w.listChanged()
			if len(added) > 0 {
				drop.OnAdded()
			}
		}
	})
}

func absolutePaths(paths []string) []string {
	paths = slices.Clone(paths)
	for i, path := range paths {
		if absolute, err := filepath.Abs(path); err == nil {
			paths[i] = absolute
		}
	}
	return paths
}

func (w *Workspace) addItem(item input.Item) *Row {
	row := w.list.add(item)
	if row.Size != item.Size || !row.Modified.Equal(item.Modified) {
		w.refresh(row)
	}
	w.watcher.watch(row)
	return row
}

// showAdded selects the first of the rows that suits the format.
func (w *Workspace) showAdded(rows []*Row, suggestFormat bool) {
	if suggestFormat {
		w.SetTarget(w.list.suggestFormat(w.Settings().Format()))
	}
	slices.SortStableFunc(rows, AsAdded.compare)
	first := slices.IndexFunc(rows, func(row *Row) bool { return row.Problem(w.Settings().Format()) == nil })
	w.selectOnly(rows[max(first, 0)])
}

// isPaletteFile goes by the extension, except in the editor, where a drop is
// most likely a palette whatever it is called. A text or JSON file counts
// only if it reads as one.
func isPaletteFile(path string, inEditor bool) bool {
	file, err := input.Identify(path)
	extension := strings.ToLower(filepath.Ext(path))
	switch {
	case err != nil || file.Packed != nil:
		return false
	case file.Picture != nil:
		return inEditor && isSwatchSheet(file)
	case slices.Contains([]string{".gpl", ".gimp", ".pal", ".act", ".ase"}, extension):
		return true
	}
	_, err = palettes.DecodeFile(path)
	if inEditor {
		return !errors.Is(err, palettes.ErrUnknownFormat)
	}
	return err == nil && slices.Contains([]string{".hex", ".txt", ".json"}, extension)
}

func isSwatchSheet(file input.File) bool {
	ctx := context.Background()
	is, _ := work.Within(ctx, file.ReadMemory(), func() (bool, error) { return file.IsSwatchSheet(ctx), nil })
	return is // after an error it joins the list, where the error is shown
}
