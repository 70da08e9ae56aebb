package palettes

import (
	"cmp"
	"fmt"
	"image/color"
	"strings"
	"unicode"
)

// A hexList is a .hex file or a Paint.NET palette being read. The two differ
// only in where alpha goes, so that is decided once all has been seen.
type hexList struct {
	Palette
	long       []int // the swatches that were written with eight digits
	capitalFF  int   // how many of those began with FF
	decorated  bool  // some colour had a prefix, or was not of eight digits
	semicolons bool  // there were comments in Paint.NET's style
	paintNET   bool  // a comment said that alpha is first
}

func decodeHex(text, ext string) (*Palette, error) {
	var list hexList
	var firstBad line
	var good, bad int
	for l := range lines(text) {
		if list.readColors(l.text) {
			good++
		} else if !list.readComment(l) {
			firstBad = cmp.Or(firstBad, l)
			bad++
		}
	}
	// With no signature to go by, mostly colours means a list with a mistake.
	if (good == 0 || good < bad) && !list.paintNET && ext != ".hex" {
		return nil, ErrUnknownFormat
	}
	if bad > 0 {
		return nil, firstBad.expected("a colour of 6 or 8 hexadecimal digits")
	}
	if list.alphaFirst(ext) {
		for _, i := range list.long {
			c := &list.Swatches[i].Color
			*c = color.NRGBA{A: c.R, R: c.G, G: c.B, B: c.A}
		}
	}
	return &list.Palette, nil
}

// readColors reads a colour and its name, or a row of colours written alike.
func (h *hexList) readColors(text string) bool {
	isSeparator := func(r rune) bool { return r == ',' || r == ';' || unicode.IsSpace(r) }
	first, name := text, ""
	if i := strings.IndexFunc(text, isSeparator); i >= 0 {
		first, name = text[:i], strings.TrimLeftFunc(text[i:], isSeparator)
	}
	if _, ok := parseHexWord(first); !ok {
		return false
	}
	for word := range strings.FieldsFuncSeq(name, isSeparator) {
		if _, ok := parseHexWord(word); !ok || len(word) != len(first) {
			h.addWord(first, name)
			return true
		}
	}
	for word := range strings.FieldsFuncSeq(text, isSeparator) {
		h.addWord(word, "")
	}
	return true
}

func (h *hexList) addWord(word, name string) {
	c, _ := parseHexWord(word)
	digits := hexDigits(word)
	if len(digits) == 8 {
		h.long = append(h.long, len(h.Swatches))
	}
	if strings.HasPrefix(word, "FF") {
		h.capitalFF++
	}
	h.decorated = h.decorated || len(digits) != 8 || digits != word
	h.add(c, name)
}

func hexDigits(word string) string {
	for _, prefix := range []string{"#", "0x", "0X"} {
		if digits, ok := strings.CutPrefix(word, prefix); ok {
			return digits
		}
	}
	return word
}

// parseHexWord wants a # before three digits, or "255 0 0" would be a colour.
func parseHexWord(word string) (color.NRGBA, bool) {
	digits := hexDigits(word)
	c, ok := parseHex(digits)
	return c, ok && (len(digits) > 3 || word[0] == '#')
}

// isMistypedColor tells "#12345g" from comments like "# 8 reds" and "#Name: x".
func isMistypedColor(text string) bool {
	word, rest := cutWord(text)
	if word[0] != '#' || strings.Trim(word, "#-=") == "" || strings.Contains(word, ":") {
		return false
	}
	return rest == "" || strings.ContainsAny(word, "0123456789")
}

// readComment reports whether l is a comment, and takes what it tells.
func (h *hexList) readComment(l line) bool {
	comment, ok := l.comment()
	if !ok || isMistypedColor(l.text) {
		return false
	}
	h.Palette.readComment(comment)
	comment = strings.ToLower(oneLine(comment))
	h.semicolons = h.semicolons || l.text[0] == ';'
	h.paintNET = h.paintNET || strings.HasPrefix(comment, "paint.net palette") || strings.Contains(comment, "aarrggbb")
	return true
}

// alphaFirst decides between aarrggbb and rrggbbaa. Most colours are opaque, so
// alpha tends to be at the end with more ff's. That alone is not enough, since
// a fading red looks the same, and bare lower-case lines are what we write.
func (h *hexList) alphaFirst(ext string) bool {
	if h.paintNET {
		return true
	}
	if h.decorated || ext == ".hex" {
		return false
	}
	var leading, trailing int
	for _, c := range h.Colors() {
		leading += int(c.R / 255)
		trailing += int(c.A / 255)
	}
	styled := h.semicolons || 2*h.capitalFF > len(h.long)
	if leading > trailing && 2*leading > len(h.long) {
		return styled || ext == ".txt"
	}
	return leading >= trailing && styled && ext == ".txt"
}

func encodeHex(p *Palette) ([]byte, error) {
	digits := 8
	if p.opaque() {
		digits = 6
	}
	var b []byte
	for _, c := range p.Colors() {
		b = append(b, FormatColor(c)[:digits]+"\n"...)
	}
	return b, nil
}

func encodePaintNET(p *Palette) ([]byte, error) {
	b := []byte("; paint.net Palette File\r\n")
	b = appendField(b, "; Palette Name: ", p.Name, "\r\n")
	b = appendField(b, "; Credit: ", p.Credit, "\r\n")
	for _, c := range p.Colors() {
		b = fmt.Appendf(b, "%02X%02X%02X%02X\r\n", c.A, c.R, c.G, c.B)
	}
	return b, nil
}
