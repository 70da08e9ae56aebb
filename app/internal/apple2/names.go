package apple2

import (
	"regexp"
	"strings"
	"unicode/utf8"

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
		} else if base := withoutAccent(r); storable(base) {
			adapted.WriteRune(base) // ő is better as o than as _
		} else {
			adapted.WriteByte('_')
		}
	}
	return adapted.String()
}

func withoutAccent(r rune) rune {
	base, _ := utf8.DecodeRuneInString(norm.NFD.String(string(r)))
	return base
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
		unsafe := dropped || strings.ContainsRune(`/\:*?"<>|`, r)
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
			safe.WriteRune(visible(r))
		}
	}
	return safe.String()
}

// visible swaps a control character for its picture, as NuLib2 does. Windows
// refuses the characters themselves, and they could steer a terminal.
func visible(r rune) rune {
	switch {
	case r < ' ':
		return '␀' + r
	case r == 0x7F:
		return '␡'
	}
	return r
}

// invisible is the inverse of visible.
func invisible(r rune) rune {
	switch {
	case '␀' <= r && r <= '␟':
		return r - '␀'
	case r == '␡':
		return 0x7F
	}
	return r
}
