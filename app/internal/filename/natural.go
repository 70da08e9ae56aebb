package filename

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

const digits = "0123456789"

// NaturalKey returns a text by which names sort as people expect: whatever their case
// and accents, and with f2 before f10. Only equal names have equal keys.
func NaturalKey(name string) string {
	var key strings.Builder
	for rest := norm.NFD.String(strings.ToLower(name)); rest != ""; {
		if after := strings.TrimLeft(rest, digits); after != rest {
			number := strings.TrimLeft(strings.TrimSuffix(rest, after), "0")
			fmt.Fprintf(&key, "%03d%s", len(number), number) // a longer number is a larger one
			rest = after
			continue
		}
		r, size := utf8.DecodeRuneInString(rest)
		if !unicode.Is(unicode.Mn, r) {
			key.WriteRune(r)
		}
		rest = rest[size:]
	}
	return key.String() + "\x00" + name
}

// Unnumbered returns a stem such as walk_01 without its number, which may leave nothing.
func Unnumbered(stem string) string {
	if inner, ok := strings.CutSuffix(stem, ")"); ok && strings.HasSuffix(strings.TrimRight(inner, digits), "(") {
		stem = inner
	}
	return strings.TrimRight(strings.TrimRight(stem, digits), " _-.(")
}
