package batch

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"smidge/app/internal/filename"
	"smidge/app/internal/safefile"
)

// ErrOwnInput means that an output would have replaced what it is made from.
var ErrOwnInput = errors.New("the output would overwrite its own input; choose another name or folder")

// replaces reports whether an output may take the place of the file at path.
func (p *plan) replaces(path string) bool {
	return p.IfExists == Overwrite || p.Renew && p.Ledger.Wrote(path) || p.Output.Replace && p.isChosenFile(path)
}

// isChosenFile reports whether path is the output that the user named, or the palette that was written with it.
func (p *plan) isChosenFile(path string) bool {
	chosen := filepath.Clean(p.Output.File)
	return path == chosen || path == privatePalettePath(chosen) && p.Ledger.Wrote(path) && p.Ledger.Wrote(chosen)
}

// claimed reports whether an input, or another input's output, has a path.
func (p *plan) claimed(t *task, path string) bool {
	if p.taken[p.paths.Key(path)] || p.protected.Has(path) {
		return true
	}
	if !p.Renew {
		return false
	}
	input, ours := p.Ledger.madeFrom(path)
	return ours && input != t.Input
}

// nameOutput sets t.Output, or settles t if the name is taken and may not change.
func (p *plan) nameOutput(t *task) {
	item := p.item(t)
	unpacksArchive := p.format.Unpacks() && item.IsArchive()
	if unpacksArchive && p.Output.Loose {
		t.Output = t.base
		return
	}
	some := func(name filename.Name, test func(path string) bool) bool {
		return slices.ContainsFunc(t.pathsFor(name), test)
	}
	claimed := func(path string) bool { return p.claimed(t, path) }

	name := t.name
	isOwnInput := some(name, func(path string) bool { return p.same(path, item.Real) })
	isAnInput := some(name, p.protected.Has)
	chosen := p.Output.File != ""
	switch {
	case isOwnInput && p.format.Unpacks() && !chosen:
		name.Stem += "-unpacked"
	case p.IfExists != Rename && (isOwnInput && !item.Again || chosen && isAnInput):
		t.settle(Failed, ErrOwnInput)
		return
	case !isOwnInput && some(name, claimed) && p.format.TakesPictures():
		name.Stem += strings.ReplaceAll(filepath.Ext(item.Name), ".", "-") // a.jpg beside a.png gives a-jpg.pie
	}

	// Entries of an archive join what came out of it before. With no ledger, that is any folder of its name.
	renames := p.IfExists == Rename && (p.OnlyEntries == nil || p.Ledger != nil)
	if earlier, ok := p.earlierName(t, name); ok && renames {
		name = earlier
	} else {
		name = firstFree(name, func(name filename.Name) bool {
			return some(name, claimed) || renames && p.occupant(t, name) != ""
		})
	}
	t.paths = t.pathsFor(name)
	t.Output = t.paths[0]
	for _, path := range t.paths {
		p.taken[p.paths.Key(path)] = true
	}
	if t.palette != nil && t.palette.private {
		t.palette.path = privatePalettePath(t.Output)
		if p.same(t.palette.path, t.Output) {
			t.settle(Failed, errors.New("its palette would have the same name; choose another"))
			return
		}
	}
	if occupant := p.occupant(t, name); occupant != "" && !unpacksArchive {
		t.settle(p.IfExists.status(), &safefile.WriteError{Path: occupant, Err: safefile.ErrExists})
	}
}

// earlierName returns the last of name, "name (2)"... that an earlier run gave to the output
// of t, if this one is to renew or join it. Those before it were kept on purpose.
func (p *plan) earlierName(t *task, name filename.Name) (last filename.Name, found bool) {
	if !p.Renew && p.OnlyEntries == nil {
		return last, false
	}
	firstFree(name, func(name filename.Name) bool {
		paths := t.pathsFor(name)
		claimed := slices.ContainsFunc(paths, func(path string) bool { return p.claimed(t, path) })
		renews := p.Renew && p.Ledger.Wrote(paths[0]) && p.occupant(t, name) == ""
		joins := p.OnlyEntries != nil && p.Ledger.unpackedInto(paths[0], t.Input)
		if !claimed && (renews || joins) {
			last, found = name, true
		}
		return claimed || slices.ContainsFunc(paths, safefile.Exists)
	})
	return last, found
}

// occupant returns the existing file that stands in the way of calling the output name.
func (p *plan) occupant(t *task, name filename.Name) string {
	for _, path := range t.pathsFor(name) {
		if p.mayExist(path) && safefile.Exists(path) && !p.replaces(path) {
			return path
		}
	}
	if t.palette != nil && t.palette.private {
		return p.paletteOccupant(t.palette, privatePalettePath(t.path(name)))
	}
	return ""
}

// mayExist reads each output folder once, which is quicker than asking after every name.
func (p *plan) mayExist(path string) bool {
	dir, name := filepath.Split(path)
	names, read := p.listings[dir]
	if !read {
		names = map[string]bool{}
		entries, _ := os.ReadDir(filepath.Clean(dir)) // writing checks again, and reports any problem
		for _, entry := range entries {
			names[filename.Fold(entry.Name())] = true
		}
		p.listings[dir] = names
	}
	return names[filename.Fold(name)]
}

func (choice IfExists) status() Status {
	if choice == Skip {
		return Skipped
	}
	return Failed
}

// firstFree returns name, or else the first of "name (2)", "name (3)"... that is not taken.
func firstFree(name filename.Name, taken func(filename.Name) bool) filename.Name {
	candidate := name
	for n := 2; taken(candidate); n++ {
		candidate.Stem = fmt.Sprintf("%s (%d)", name.Stem, n)
	}
	return candidate
}

// FreePath returns path, numbered if it exists.
func FreePath(path string) string { return freePath(path, safefile.Exists) }

func freePath(path string, taken func(path string) bool) string {
	dir := filepath.Dir(path)
	name := firstFree(filename.Split(filepath.Base(path)), func(name filename.Name) bool {
		return taken(filepath.Join(dir, name.String()))
	})
	return filepath.Join(dir, name.String())
}
