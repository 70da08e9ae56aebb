package apple2

import (
	"context"
	"fmt"
	"strings"
)

// A Clash says what becomes of a new file whose name an archive has already.
type Clash int

// The choices.
const (
	Refuse Clash = iota
	KeepOld
	KeepBoth // the new one is numbered
	Replace
)

// Add puts sources at the end of the archive, or in the places of those that they replace.
func (d *Draft) Add(ctx context.Context, sources []Source, p Packing, clash Clash) error {
	p.adding = true
	members, notes, err := prepare(ctx, sources, p)
	if err != nil {
		return err
	}
	d.Notes = append(d.Notes, notes...)
	taken := newPathIndex()
	for _, e := range d.live() {
		taken.add(e)
	}
	for _, m := range members {
		e := &draftEntry{header: m.header, member: m, method: p.Method}
		old := taken.files[e.key()]
		switch {
		case taken.mixesFileAndFolder(splitName(e.header)):
			return fmt.Errorf("%s: the archive has a file where this needs a folder, or the reverse", e.header.Name)
		case old == nil:
		case clash == Refuse:
			return fmt.Errorf("%s: %w", e.header.Name, ErrNameTaken)
		case clash == KeepOld:
			d.Notes = append(d.Notes, fmt.Sprintf("%q is left out: %v", e.header.Name, ErrNameTaken))
			continue
		case clash == Replace && old.record != nil:
			d.Notes = append(d.Notes, fmt.Sprintf("%q is replaced", old.header.Name))
			*old = *e
			continue
		default:
			e.header.Name = taken.freeName(splitName(e.header), p.newNamer())
			d.Notes = append(d.Notes, fmt.Sprintf("%q is stored as %q: %v", m.header.Name, e.header.Name, ErrNameTaken))
		}
		taken.add(e)
		d.entries = append(d.entries, e)
	}
	return nil
}

// A pathIndex holds an archive's paths, by [pathKey].
type pathIndex struct {
	files   map[string]*draftEntry
	folders map[string]bool
}

func newPathIndex() pathIndex { return pathIndex{map[string]*draftEntry{}, map[string]bool{}} }

func (x pathIndex) add(e *draftEntry) {
	x.files[e.key()] = e
	path := splitName(e.header)
	for n := 1; n < len(path); n++ {
		x.folders[pathKey(path[:n])] = true
	}
}

func (x pathIndex) mixesFileAndFolder(path []string) bool {
	for n := 1; n < len(path); n++ {
		if x.files[pathKey(path[:n])] != nil {
			return true
		}
	}
	return x.folders[pathKey(path)]
}

// freeName numbers the last part of path in the manner of names, until it is not taken.
func (x pathIndex) freeName(path []string, names *namer) string {
	last := len(path) - 1
	wanted := path[last]
	for x.files[pathKey(path)] != nil || x.folders[pathKey(path)] {
		path[last] = names.claim(nil, wanted, "")
	}
	return strings.Join(path, string(separator))
}
