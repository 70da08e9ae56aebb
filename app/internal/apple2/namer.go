package apple2

import (
	"fmt"
	"slices"
	"strings"

	"golang.org/x/text/cases"
)

// fold gives the same result for any two names that some file system confuses.
// Upper case comes first because Windows equates ı and i, and Unicode does not.
func fold(name string) string {
	return cases.Fold().String(strings.ToUpper(name))
}

// A namer hands out names that are distinct within their folder, even ignoring
// case, by numbering the later ones: "a.txt", "a (2).txt".
type namer struct {
	// maxBytes limits a name's length.
	maxBytes int
	// numbered is [numbered], or its like for stricter names.
	numbered func(name, number string, room int) string
	taken    map[place]bool // by folded name
	// numbers counts the clashes of each name, so that many take linear time.
	numbers map[place]int
	folders map[place]*folder
}

// A folder is one that a namer has named. The top one is nil.
type folder struct {
	parent *folder
	name   string
}

type place struct {
	parent *folder
	key    string
}

func newNamer(maxBytes int) *namer {
	return &namer{
		maxBytes: maxBytes, numbered: numbered,
		taken: map[place]bool{}, numbers: map[place]int{}, folders: map[place]*folder{},
	}
}

// path returns the path of name in f.
func (f *folder) path(name string, separator rune) string {
	names := []string{name}
	for ; f != nil; f = f.parent {
		names = append(names, f.name)
	}
	slices.Reverse(names)
	return strings.Join(names, string(separator))
}

// folder returns the folder in parent that key identifies. If it is new, it is
// given a name like the one wanted.
func (n *namer) folder(parent *folder, key, wanted string) (f *folder, isNew bool) {
	if f := n.folders[place{parent, key}]; f != nil {
		return f, false
	}
	f = &folder{parent, n.claim(parent, wanted, "")}
	n.folders[place{parent, key}] = f
	return f, true
}

// claim returns a stem like the one wanted that is free in parent with each of
// the endings, and takes those names.
func (n *namer) claim(parent *folder, wanted string, endings ...string) string {
	room := n.maxBytes
	for _, ending := range endings {
		room = min(room, n.maxBytes-len(ending))
	}
	stem := n.numbered(wanted, "", room)
	isTaken := func(ending string) bool { return n.taken[place{parent, fold(stem + ending)}] }
	for slices.ContainsFunc(endings, isTaken) {
		// Long names that a number would cut to the same start share a count.
		family := place{parent, fold(n.numbered(wanted, " (0000000000)", room))}
		n.numbers[family]++
		stem = n.numbered(wanted, fmt.Sprintf(" (%d)", n.numbers[family]+1), room)
	}
	for _, ending := range endings {
		n.taken[place{parent, fold(stem + ending)}] = true
	}
	return stem
}

// numbered puts number before name's extension, and cuts the part before that
// to keep the whole within room bytes.
func numbered(name, number string, room int) string {
	const maxExtension = 16
	tail := number
	if dot := strings.LastIndexByte(name, '.'); dot > 0 && len(name)-dot <= maxExtension {
		name, tail = name[:dot], number+name[dot:]
	}
	if len(name)+len(tail) > room {
		// The tilde marks the cut, and keeps a dot or space from coming last.
		name = strings.ToValidUTF8(name[:room-len(tail)-1], "") + "~"
	}
	return name + tail
}
