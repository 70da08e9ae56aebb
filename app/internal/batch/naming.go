package batch

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"golang.org/x/text/unicode/norm"

	"smidge/app/internal/convert"
	"smidge/app/internal/safefile"
)

// ErrOwnInput means that an output would have replaced what it is made from.
var ErrOwnInput = errors.New("the output would overwrite its own input; choose another name or folder")

// fold makes paths equal that Windows or macOS would take for the same file.
func fold(path string) string { return strings.ToLower(norm.NFC.String(path)) }

func (p *plan) key(path string) string {
	return fold(filepath.Join(p.realDir(filepath.Dir(path)), filepath.Base(path)))
}

// replaces reports whether an output may take the place of an existing file.
func (p *plan) replaces() bool { return p.IfExists == Overwrite }

// nameOutput sets t.Output, or settles t if the name is taken and may not change.
func (p *plan) nameOutput(t *task) {
	item := p.item(t)
	unpacksArchive := p.format.Unpacks() && item.IsArchive()
	if unpacksArchive && p.Output.Loose {
		t.Output = t.base
		return
	}

	name := t.name
	key := p.key(t.path(name))
	isOwnInput := key == fold(item.Real)
	chosen := p.Output.File != ""
	switch {
	case isOwnInput && p.format.Unpacks() && !chosen:
		name.Stem += "-unpacked"
	case p.IfExists != Rename && (isOwnInput && !item.Again || chosen && p.protected[key]):
		t.settle(Failed, ErrOwnInput)
		return
	case !isOwnInput && (p.taken[key] || p.protected[key]) && p.format.TakesPictures():
		name.Stem += strings.ReplaceAll(filepath.Ext(item.Name), ".", "-") // a.jpg beside a.png gives a-jpg.pie
	}

	// One entry of an archive joins whatever came out of it before.
	renames := p.IfExists == Rename && p.OnlyEntries == nil
	name = firstFree(name, func(name convert.Name) bool {
		key := p.key(t.path(name))
		return p.taken[key] || p.protected[key] || renames && p.occupant(t, name) != ""
	})
	t.Output = t.path(name)
	p.taken[p.key(t.Output)] = true
	if t.palette != nil && t.palette.private {
		t.palette.path = privatePalettePath(t.Output)
	}

	if p.replaces() || unpacksArchive {
		return
	}
	if occupant := p.occupant(t, name); occupant != "" {
		t.settle(p.IfExists.status(), &safefile.WriteError{Path: occupant, Err: safefile.ErrExists})
	}
}

// occupant returns the existing file that stands in the way of calling the output name.
func (p *plan) occupant(t *task, name convert.Name) string {
	if path := t.path(name); p.mayExist(path) && safefile.Exists(path) {
		return path
	}
	if t.palette != nil && t.palette.private {
		if path := privatePalettePath(t.path(name)); safefile.Exists(path) && !t.palette.matches(path) {
			return path
		}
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
			names[fold(entry.Name())] = true
		}
		p.listings[dir] = names
	}
	return names[fold(name)]
}

func (choice IfExists) status() Status {
	if choice == Skip {
		return Skipped
	}
	return Failed
}

// firstFree returns name, or else the first of "name (2)", "name (3)"... that is not taken.
func firstFree(name convert.Name, taken func(convert.Name) bool) convert.Name {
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
	name := firstFree(convert.SplitName(filepath.Base(path)), func(name convert.Name) bool {
		return taken(filepath.Join(dir, name.String()))
	})
	return filepath.Join(dir, name.String())
}
