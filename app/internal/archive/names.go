package archive

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/cases"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/unicode/norm"
)

// separator divides the paths that we store, as it does GS/ShrinkIt's.
const separator = ':'

// maxComponent is the longest name, in bytes, that every common host allows.
const maxComponent = 255

// macName adapts one component of a path to what an archive can hold.
func macName(name string) string {
	if strings.Trim(name, ".") == "" && len(name) <= 2 { // other tools would follow ".."
		return strings.Repeat("_", max(len(name), 1))
	}
	var adapted strings.Builder
	for _, r := range norm.NFC.String(name) {
		if storable(r) {
			adapted.WriteRune(r)
		} else if base, _ := utf8.DecodeRuneInString(norm.NFD.String(string(r))); storable(base) {
			adapted.WriteRune(base) // ő is better as o than as _
		} else {
			adapted.WriteByte('_')
		}
	}
	return adapted.String()
}

func storable(r rune) bool {
	_, ok := charmap.Macintosh.EncodeRune(r)
	return ok && r != separator && r != 0
}

// deviceName matches the names that Windows keeps for devices, with any extension.
var deviceName = regexp.MustCompile(`(?i)^(con|prn|aux|nul|com\d|lpt\d|conin\$|conout\$) *(\.|$)`)

// hostName makes one component of a stored path safe on every host. The ending
// is what the caller will append. With escaped set, unescape undoes the change.
func hostName(name, ending string, escaped bool) string {
	device := deviceName.MatchString(name + ending)
	var safe strings.Builder
	for i, r := range name {
		// Windows drops a final dot or space. This also defuses "." and "..".
		dropped := ending == "" && i == len(name)-1 && (r == '.' || r == ' ')
		unsafe := dropped || unicode.IsControl(r) || strings.ContainsRune(`/\:*?"<>|`, r)
		switch {
		case escaped && (unsafe || device && i == 0):
			safe.WriteString(escape(r))
		case escaped && r == '%':
			safe.WriteString("%%")
		case unsafe:
			safe.WriteByte('_')
		case device && i == 0:
			safe.WriteString("_" + string(r))
		default:
			safe.WriteRune(r)
		}
	}
	return safe.String()
}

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
	// taken holds each folded name in use, and the highest number that it has
	// had to pass on, so that many equal names take linear time.
	taken   map[place]int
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
	return &namer{maxBytes: maxBytes, taken: map[place]int{}, folders: map[place]*folder{}}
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
	stem := numbered(wanted, "", room)
	if first, clash := n.clash(parent, stem, endings); clash {
		for base := stem; clash; _, clash = n.clash(parent, stem, endings) {
			n.taken[first]++
			stem = numbered(base, fmt.Sprintf(" (%d)", n.taken[first]), room)
		}
	}
	for _, ending := range endings {
		n.taken[place{parent, fold(stem + ending)}] = 1
	}
	return stem
}

// clash returns the first of stem's names that is taken.
func (n *namer) clash(parent *folder, stem string, endings []string) (place, bool) {
	for _, ending := range endings {
		if p := (place{parent, fold(stem + ending)}); n.taken[p] > 0 {
			return p, true
		}
	}
	return place{}, false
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
