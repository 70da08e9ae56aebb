package model

import (
	"context"
	"errors"
	"path/filepath"
	"slices"
	"strings"

	"smidge/app/internal/convert"
	"smidge/app/internal/input"
	"smidge/app/internal/settings"
	"smidge/app/internal/ui/async"
	"smidge/app/internal/work"
	"smidge/palettes"
)

// An Adder fills the list from dropped files and folders.
type Adder struct {
	loop    *async.Loop
	list    *List
	options *Options
	folders *Folders

	walks     context.Context // of the drops since the list was last emptied
	stopWalks context.CancelFunc
}

func newAdder(events *events, loop *async.Loop, list *List, options *Options, folders *Folders) *Adder {
	a := &Adder{loop: loop, list: list, options: options, folders: folders}
	a.walks, a.stopWalks = context.WithCancel(context.Background())
	events.listEmptied.listen(func() {
		a.stopWalks()
		a.walks, a.stopWalks = context.WithCancel(context.Background())
	})
	return a
}

// A Drop is files and folders for the list.
type Drop struct {
	Paths    []string
	InEditor bool // the palette editor is shown
	// OnPalette is called instead if it is one palette file, and OnEmpty if it holds no file.
	OnPalette func(path string)
	OnEmpty   func()
	OnAdded   func()
	OnFailed  func(error)
}

// Add walks a drop in the background, and fills the list as it goes. Emptying the list ends it.
func (a *Adder) Add(drop Drop) {
	ctx, paths := a.walks, absolutePaths(drop.Paths)
	a.folders.UseFolder(filepath.Dir(paths[0]))
	fresh := len(a.list.Rows) == 0
	mayBePalette := len(paths) == 1 && (fresh || !a.options.Format().Compresses())
	var added []*Row
	found := async.NewFeed(a.loop, func(bunches [][]input.Item) {
		if ctx.Err() != nil {
			return
		}
		for _, item := range slices.Concat(bunches...) {
			added = append(added, a.list.add(item))
		}
		a.list.rearrange()
	})

	a.list.adding++
	var isPalette bool
	walk := func() error {
		isPalette = mayBePalette && isPaletteFile(paths[0], drop.InEditor)
		if !isPalette {
			input.Walk(ctx, paths, found.Send)
		}
		return nil
	}
	a.loop.Spawn(walk, func(err error) {
		a.list.adding--
		found.Flush()
		switch {
		case ctx.Err() != nil:
			added = nil
		case err != nil:
			drop.OnFailed(err)
		case isPalette:
			drop.OnPalette(paths[0])
		case len(added) == 0:
			drop.OnEmpty()
		default:
			a.list.events.filesDropped.emit()
			a.showAdded(added, fresh && !drop.InEditor)
		}
		a.list.rearrange()
		if len(added) > 0 {
			drop.OnAdded()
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

// showAdded selects the first of the rows that suits the format.
func (a *Adder) showAdded(rows []*Row, suggestFormat bool) {
	if suggestFormat {
		a.options.SetTarget(a.list.suggestFormat(a.options.Format()))
	}
	slices.SortStableFunc(rows, AsAdded.compare)
	first := slices.IndexFunc(rows, func(row *Row) bool { return row.Problem(a.options.Format()) == nil })
	a.list.selectOnly(rows[max(first, 0)])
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

// suggestFormat returns what to do with a fresh list, so that a drop and one
// click is enough: current, unless the files plainly call for something else.
func (l *List) suggestFormat(current *settings.Format) settings.Target {
	pictures := l.Count((*Row).IsPicture)
	packed := l.Count(func(r *Row) bool { return r.Err == nil && r.Packed != nil })
	inFormat := l.Count(func(r *Row) bool { return settings.FormatForName(r.Name) == current })
	switch {
	case packed == len(l.Rows), packed > 0 && pictures == 0 && current.TakesPictures():
		return settings.Unpack
	case current.Unpacks() && packed == 0 && pictures > 0:
		return settings.FCI
	case current.Unpacks() && packed == 0:
		return settings.ShrinkIt
	case convert.FormatOf(current) != nil && !current.Common && inFormat == len(l.Rows):
		return settings.PNG // to be looked at elsewhere
	}
	return current.Target
}
