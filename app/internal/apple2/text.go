package apple2

import (
	"bytes"
	"runtime"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/unicode/norm"
)

// maxProDOSFile is the most that a ProDOS file holds. Nothing larger is taken for text.
const maxProDOSFile = 1<<24 - 1

var (
	toAppleLines = strings.NewReplacer("\r\n", "\r", "\n", "\r")
	toUnixLines  = strings.NewReplacer("\r\n", "\n", "\r", "\n")
)

// isControl reports whether b is a control character that ordinary text does without.
func isControl(b byte) bool {
	return b < ' ' && b != '\t' && b != '\n' && b != '\r' && b != '\f' || b == 0x7F
}

// appleText returns host text with CR line ends in Mac OS Roman, and how many
// characters had to be replaced. Bytes that are not UTF-8 stay as they are.
func appleText(data []byte) (text []byte, replaced int) {
	lines := toAppleLines.Replace(strings.TrimPrefix(string(data), "\uFEFF"))
	if !utf8.ValidString(lines) {
		return []byte(lines), 0
	}
	for _, r := range norm.NFC.String(lines) {
		b, ok := charmap.Macintosh.EncodeRune(r)
		if !ok {
			replaced++
			b, ok = charmap.Macintosh.EncodeRune(withoutAccent(r))
		}
		if !ok {
			b = '?'
		}
		text = append(text, b)
	}
	return text, replaced
}

// plainBytes undoes two habits of 8-bit programs: padding text with zeros, and
// setting the top bit of its characters.
func plainBytes(data []byte) []byte {
	data = bytes.TrimRight(data, "\x00")
	high := 0
	for _, b := range data {
		high += int(b >> 7)
	}
	if 2*high <= len(data) || utf8.Valid(data) {
		return data
	}
	plain := make([]byte, len(data))
	for i, b := range data {
		plain[i] = b & 0x7F
	}
	return plain
}

// IsText reports whether data from an archive reads as text, whatever its type.
func IsText(data []byte) bool {
	plain := plainBytes(data)
	mostlyPadding := len(data) > 0 && 2*len(plain) <= len(data)
	return !mostlyPadding && !slices.ContainsFunc(plain, isControl)
}

// Text returns data from an archive in UTF-8, with LF line ends.
func Text(data []byte) string {
	data = plainBytes(data)
	if utf8.Valid(data) { // Mac OS Roman hardly ever is, unless it is ASCII
		return toUnixLines.Replace(string(data))
	}
	var text strings.Builder
	for _, b := range data {
		text.WriteRune(charmap.Macintosh.DecodeByte(b))
	}
	return toUnixLines.Replace(text.String())
}

// hostText converts data if it is text. A file whose type says so may hold control
// characters, but not the zeros of a random-access file. One with no type must have lines.
func hostText(data []byte, typedAsText bool) []byte {
	plain := plainBytes(data)
	switch {
	case typedAsText && len(plain) > 0 && !bytes.Contains(plain, []byte{0}):
	case bytes.Contains(plain, []byte{'\r'}) && len(plain) == len(data) && IsText(data):
	default:
		return data
	}
	text := Text(data)
	if runtime.GOOS == "windows" {
		text = strings.ReplaceAll(text, "\n", "\r\n")
	}
	return []byte(text)
}
