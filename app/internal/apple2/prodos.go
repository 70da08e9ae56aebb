package apple2

import (
	"path"
	"strings"

	"golang.org/x/text/unicode/norm"
)

const maxProDOSName = 15

// proDOSName adapts one component of a path to ProDOS: up to 15 capitals, digits
// and full stops, starting with a letter.
func proDOSName(name string) string {
	legal := strings.Map(proDOSRune, norm.NFC.String(name))
	if legal == "" || legal[0] < 'A' {
		legal = "A" + legal
	}
	return proDOSNumbered(legal, "", maxProDOSName)
}

func isIllegalInProDOS(name string) bool { return proDOSName(name) != strings.ToUpper(name) }

func proDOSRune(r rune) rune {
	switch r = withoutAccent(r); {
	case 'a' <= r && r <= 'z':
		return r - 'a' + 'A'
	case 'A' <= r && r <= 'Z', '0' <= r && r <= '9':
		return r
	}
	return '.'
}

// proDOSNumbered is [numbered] for a name that has no room for brackets.
func proDOSNumbered(name, number string, room int) string {
	tail := strings.Trim(number, " ()")
	// ProDOS starts the first program whose name ends in .SYSTEM, so that must stay.
	if ext := path.Ext(name); (len(ext) <= 4 || ext == ".SYSTEM") && len(tail)+len(ext) < room {
		name, tail = strings.TrimSuffix(name, ext), tail+ext
	}
	return name[:min(len(name), room-len(tail))] + tail
}
