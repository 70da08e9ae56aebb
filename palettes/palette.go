// Package palettes reads and writes palette files, and holds a set of
// well-known palettes.
//
// It reads GIMP palettes (with Aseprite's "Channels: RGBA" extension), lists
// of hexadecimal colours, JASC, RIFF and raw .pal files, Paint.NET palettes,
// Photoshop colour tables, Adobe Swatch Exchange 1.0, Lospec's JSON, and
// pictures of swatches. Formats are recognised by content. Order, duplicates
// and names are kept, and a palette may have more than 256 colours. [Formats]
// lists those that it writes.
package palettes

import (
	"encoding/hex"
	"fmt"
	"image/color"
	"slices"
	"strings"
)

// Apart from those of the reader, writer or file system, errors from decoding
// and encoding wrap one of these.
var (
	// ErrUnknownFormat means that the data is no kind of palette.
	ErrUnknownFormat = newError("not a palette file")
	// ErrMalformed means that a palette file is damaged or has a mistake. The
	// message gives the line, for a text file.
	ErrMalformed = newError("malformed file")
	// ErrUnsupported means that a file is over a limit or of a variety that
	// cannot be read, or that a format cannot hold the palette.
	ErrUnsupported = newError("unsupported")
)

func malformed(format string, args ...any) error {
	return fmt.Errorf("%w: %s", ErrMalformed, fmt.Sprintf(format, args...))
}

func unsupported(format string, args ...any) error {
	return fmt.Errorf("%w: %s", ErrUnsupported, fmt.Sprintf(format, args...))
}

// A Swatch is one entry of a palette. Its name may be empty.
type Swatch struct {
	Color color.NRGBA
	Name  string
}

// A Palette is an ordered list of colours. Its name and credit may be empty.
type Palette struct {
	Name     string
	Credit   string // who made it
	Swatches []Swatch
}

// New returns a palette of unnamed swatches.
func New(name string, colors []color.NRGBA) *Palette {
	p := &Palette{Name: name, Swatches: make([]Swatch, len(colors))}
	for i, c := range colors {
		p.Swatches[i].Color = c
	}
	return p
}

// Colors returns the swatches' colours, in a new slice.
func (p *Palette) Colors() []color.NRGBA {
	colors := make([]color.NRGBA, len(p.Swatches))
	for i, s := range p.Swatches {
		colors[i] = s.Color
	}
	return colors
}

func (p *Palette) add(c color.NRGBA, name string) {
	p.Swatches = append(p.Swatches, Swatch{c, name})
}

func (p *Palette) opaque() bool {
	for _, s := range p.Swatches {
		if s.Color.A != 255 {
			return false
		}
	}
	return true
}

// rgb returns the opaque colour in the first three bytes of b.
func rgb(b []byte) color.NRGBA { return color.NRGBA{R: b[0], G: b[1], B: b[2], A: 255} }

// ParseColor reads a hexadecimal colour: rgb, rrggbb or rrggbbaa, in either
// case, with or without a leading #.
func ParseColor(s string) (color.NRGBA, error) {
	c, ok := parseHex(strings.TrimPrefix(strings.TrimSpace(s), "#"))
	if !ok {
		return c, newError("%.40q is not a colour: write #rgb, #rrggbb or #rrggbbaa", s)
	}
	return c, nil
}

func parseHex(digits string) (c color.NRGBA, ok bool) {
	switch d := digits; len(d) {
	case 3:
		digits = string([]byte{d[0], d[0], d[1], d[1], d[2], d[2]})
	case 6, 8:
	default:
		return c, false
	}
	b := [4]byte{3: 255}
	if _, err := hex.Decode(b[:], []byte(digits)); err != nil {
		return c, false
	}
	return color.NRGBA{R: b[0], G: b[1], B: b[2], A: b[3]}, true
}

// FormatColor returns c as rrggbbaa, in lower case.
func FormatColor(c color.NRGBA) string { return hex.EncodeToString([]byte{c.R, c.G, c.B, c.A}) }

// WithoutAlpha returns a copy of p in which every colour is opaque, and keeps its index.
// That is the form of a .gpl file that GIMP reads.
func (p *Palette) WithoutAlpha() *Palette {
	opaque := *p
	opaque.Swatches = slices.Clone(p.Swatches)
	for i := range opaque.Swatches {
		opaque.Swatches[i].Color.A = 0xFF
	}
	return &opaque
}
