package palettes

import (
	"bytes"
	"cmp"
	"fmt"
	"image/color"
	"iter"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	utf "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// toText returns data as UTF-8 with LF line ends.
func toText(data []byte) string {
	data, _ = encodingOf(data).NewDecoder().Bytes(data) // these decoders replace what is invalid
	// DOS programs end a file with Ctrl-Z, and some C programs with a NUL.
	text := strings.TrimRight(string(data), "\x1A\x00")
	return strings.NewReplacer("\r\n", "\n", "\r", "\n", "\uFEFF", "").Replace(text)
}

func isControl(r rune) bool { return r < ' ' && !unicode.IsSpace(r) }

// encodingOf goes by the byte-order mark. Without one, the first character of
// a palette is ASCII, so a zero byte beside it gives UTF-16 away.
func encodingOf(data []byte) encoding.Encoding {
	switch zero := bytes.IndexByte(data[:min(len(data), 2)], 0); {
	case hasAt(data, 0, "\xFF\xFE\x00\x00"), hasAt(data, 0, "\x00\x00\xFE\xFF"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case hasAt(data, 0, "\xFF\xFE"), zero == 1:
		return utf.UTF16(utf.LittleEndian, utf.IgnoreBOM)
	case hasAt(data, 0, "\xFE\xFF"), zero == 0:
		return utf.UTF16(utf.BigEndian, utf.IgnoreBOM)
	case hasAt(data, 0, "\xEF\xBB\xBF"), utf8.Valid(data):
		return utf.UTF8
	}
	return charmap.Windows1252 // a guess, but only names depend on it
}

// A line is a line of text that is not blank, without the space around it.
type line struct {
	number int
	text   string
}

func lines(text string) iter.Seq[line] {
	return func(yield func(line) bool) {
		number := 0
		for s := range strings.Lines(text) {
			number++
			if s = strings.TrimSpace(s); s != "" && !yield(line{number, s}) {
				return
			}
		}
	}
}

// expected reports that the line should have been something else.
func (l line) expected(what string) error {
	return malformed("line %d: expected %s, found %.40q", l.number, what, l.text)
}

// is reports whether the line holds just these words, in any case and spacing.
func (l line) is(words string) bool { return strings.EqualFold(oneLine(l.text), words) }

// comment returns the text of a line that starts with #, ; or //.
func (l line) comment() (text string, ok bool) {
	for _, mark := range []string{"#", ";", "//"} {
		if text, ok = strings.CutPrefix(l.text, mark); ok {
			return strings.TrimSpace(text), true
		}
	}
	return "", false
}

// decimalColor reads the line's first three or four numbers as a colour.
func (l line) decimalColor(channels int) (c color.NRGBA, rest string, err error) {
	v, rest := [4]uint8{3: 255}, l.text
	for i := range channels {
		var word string
		word, rest = cutWord(rest)
		n, err := strconv.ParseUint(word, 10, 8)
		if err != nil {
			return c, "", l.expected(fmt.Sprintf("%d numbers from 0 to 255", channels))
		}
		v[i] = uint8(n)
	}
	return color.NRGBA{R: v[0], G: v[1], B: v[2], A: v[3]}, rest, nil
}

// firstLine returns the first line that is not a comment.
func firstLine(text string) line {
	for l := range lines(text) {
		if _, ok := l.comment(); !ok {
			return l
		}
	}
	return line{}
}

// lineAt returns the number of the line that holds the byte at offset.
func lineAt(text string, offset int64) int {
	return 1 + strings.Count(text[:min(max(int(offset), 0), len(text))], "\n")
}

// cutWord splits s around its first run of spaces.
func cutWord(s string) (word, rest string) {
	if i := strings.IndexFunc(s, unicode.IsSpace); i >= 0 {
		return s[:i], strings.TrimSpace(s[i:])
	}
	return s, ""
}

func oneLine(s string) string { return strings.Join(strings.Fields(s), " ") }

// cutField splits "Key: value". The key is in lower case, or empty if s has none.
func cutField(s string) (key, value string) {
	key, value, ok := strings.Cut(s, ":")
	if !ok {
		return "", s
	}
	return strings.ToLower(oneLine(key)), strings.TrimSpace(value)
}

// readComment takes the name or credit from a comment that gives one.
func (p *Palette) readComment(comment string) {
	switch key, value := cutField(comment); key {
	case "palette name", "name":
		p.Name = cmp.Or(p.Name, value)
	case "credit", "author", "description":
		p.Credit = cmp.Or(p.Credit, value)
	default:
		if word, rest := cutWord(comment); strings.EqualFold(word, "by") {
			p.Credit = cmp.Or(p.Credit, rest)
		}
	}
}

// appendField writes prefix and value as a line, unless value is empty.
func appendField(b []byte, prefix, value, lineEnd string) []byte {
	if value = fitLine(value); value == "" {
		return b
	}
	return append(b, prefix+value+lineEnd...)
}

// fitLine makes s safe to write within one line of text.
func fitLine(s string) string {
	return strings.TrimSpace(strings.Map(func(r rune) rune {
		if r < ' ' && r != '\t' || r == '\uFEFF' {
			return ' '
		}
		return r
	}, s))
}
