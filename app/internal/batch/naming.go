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

// nameOutput sets j.Output, or settles j if the name is taken and may not change.
func (p *plan) nameOutput(j *job) {
	item := &p.Items[j.Items[0]]
	unpacksArchive := p.Settings.Target == convert.Unpack && item.Packed == convert.ShrinkIt
	if unpacksArchive && p.Output.Loose {
		j.Output = j.base
		return
	}

	name, fixed := j.name, p.Output.File != ""
	switch key := p.key(j.path(name)); {
	case key == fold(item.Real) && p.Settings.Target == convert.Unpack && !fixed:
		name.Stem += "-unpacked"
	case p.IfExists != Rename && (key == fold(item.Real) || fixed && p.protected[key]):
		j.settle(Failed, ErrOwnInput)
		return
	case key != fold(item.Real) && (p.taken[key] || p.protected[key]) && p.Settings.Target.TakesPictures():
		name.Stem += strings.ReplaceAll(filepath.Ext(item.Name), ".", "-") // a.jpg beside a.png gives a-jpg.pie
	}

	// One entry of an archive joins whatever came out of it before.
	renames := p.IfExists == Rename && p.OnlyEntry == nil
	name = firstFree(name, func(name convert.Name) bool {
		key := p.key(j.path(name))
		return p.taken[key] || p.protected[key] || renames && p.occupant(j, name) != ""
	})
	j.Output = j.path(name)
	p.taken[p.key(j.Output)] = true

	if p.IfExists != Overwrite && !unpacksArchive {
		if occupant := p.occupant(j, name); occupant != "" {
			j.settle(p.IfExists.status(), &writeError{occupant, safefile.ErrExists})
		}
	}
}

// occupant returns the existing file that stands in the way of calling the output name.
func (p *plan) occupant(j *job, name convert.Name) string {
	if path := j.path(name); p.mayExist(path) && exists(path) {
		return path
	}
	if j.palette != nil && j.palette.private {
		if path := privatePalettePath(j.path(name)); exists(path) && !j.palette.matches(path) {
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

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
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
func FreePath(path string) string {
	in := func(name convert.Name) string { return filepath.Join(filepath.Dir(path), name.String()) }
	return in(firstFree(convert.SplitName(filepath.Base(path)), func(name convert.Name) bool { return exists(in(name)) }))
}

// A writeError is a problem with an output rather than with its input.
type writeError struct {
	path string
	err  error
}

func (e *writeError) Error() string {
	if errors.Is(e.err, safefile.ErrExists) {
		return e.path + " already exists"
	}
	return "cannot write " + e.path + ": " + e.err.Error()
}

func (e *writeError) Unwrap() error { return e.err }
