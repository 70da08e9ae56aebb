package palettes

import (
	"fmt"
	"io"
	"slices"
	"strings"
)

// A Format is a kind of palette file that [Encode] writes.
type Format string

// The formats that can be written.
const (
	GPL      Format = "gpl" // GIMP; the only one that keeps everything
	Hex      Format = "hex" // a line of rrggbb, or rrggbbaa, for each colour
	JASC     Format = "pal" // Paint Shop Pro
	PaintNET Format = "txt" // a line of aarrggbb for each colour
	ACT      Format = "act" // Photoshop colour table
	ASE      Format = "ase" // Adobe Swatch Exchange
	PNG      Format = "png" // a strip with one pixel for each colour
)

// A writer describes one format, and what it can hold.
type writer struct {
	format      Format
	description string
	encode      func(*Palette) ([]byte, error)
	alpha       bool // any alpha is kept
	names       bool // swatch names are kept
	usualColors int  // the most that the format's own program reads, if it has a limit
}

var writers = []writer{
	{format: GPL, description: "GIMP palette", encode: encodeGPL, alpha: true, names: true},
	{format: Hex, description: "Hex list", encode: encodeHex, alpha: true},
	{format: JASC, description: "JASC palette", encode: encodeJASC, usualColors: 256},
	{format: PaintNET, description: "Paint.NET palette", encode: encodePaintNET, alpha: true, usualColors: 96},
	{format: ACT, description: "Photoshop colour table", encode: encodeACT},
	{format: ASE, description: "Adobe Swatch Exchange", encode: encodeASE, names: true},
	{format: PNG, description: "PNG strip", encode: encodePNG, alpha: true},
}

// Formats returns the formats that can be written, GPL first.
func Formats() []Format {
	formats := make([]Format, len(writers))
	for i, w := range writers {
		formats[i] = w.format
	}
	return formats
}

// FormatForExtension returns the format to write for a file extension, given
// in either case, with or without its dot.
func FormatForExtension(ext string) (Format, bool) {
	w, ok := Format(strings.ToLower(strings.TrimPrefix(ext, "."))).writer()
	return w.format, ok
}

// Extension returns the format's file extension, with its dot.
func (f Format) Extension() string { return "." + string(f) }

// Description returns the format's name for people to read.
func (f Format) Description() string {
	w, _ := f.writer()
	return w.description
}

func (f Format) writer() (writer, bool) {
	for _, w := range writers {
		if w.format == f {
			return w, true
		}
	}
	return writer{}, false
}

// Encode writes p, which must have at least one colour, in format f. The notes
// are for the user: they say when alpha or swatch names are lost, and when
// other programs will not read every colour. In text formats, a line break
// within a name becomes a space.
func Encode(w io.Writer, p *Palette, f Format) (notes []string, err error) {
	out, ok := f.writer()
	if !ok {
		return nil, unsupported("no format is called %q", f)
	}
	if len(p.Swatches) == 0 {
		return nil, unsupported("a palette file needs at least one colour")
	}
	data, err := out.encode(p)
	if err != nil {
		return nil, err
	}
	if len(data) > MaxFileSize {
		return nil, unsupported("the file would be over the limit of %d MiB for a palette", MaxFileSize>>20)
	}
	if _, err := w.Write(data); err != nil {
		return nil, newError("%w", err)
	}
	return out.notes(p), nil
}

func (w writer) notes(p *Palette) []string {
	var notes []string
	ext := w.format.Extension()
	if lost := w.alphaLost(p); lost > 0 {
		notes = append(notes, fmt.Sprintf("alpha is lost in %s: %d of the %d colours became opaque (.gpl keeps alpha)", ext, lost, len(p.Swatches)))
	}
	if !w.names && slices.ContainsFunc(p.Swatches, func(s Swatch) bool { return s.Name != "" }) {
		notes = append(notes, fmt.Sprintf("colour names are lost in %s (.gpl keeps them)", ext))
	}
	if w.usualColors > 0 && len(p.Swatches) > w.usualColors {
		notes = append(notes, fmt.Sprintf("all %d colours were written, but other programs may read only the first %d from a %s", len(p.Swatches), w.usualColors, w.description))
	}
	return notes
}

// alphaLost counts the colours whose alpha the format cannot hold.
func (w writer) alphaLost(p *Palette) (lost int) {
	if w.alpha {
		return 0
	}
	for _, s := range p.Swatches {
		if s.Color.A != 255 {
			lost++
		}
	}
	if w.format == ACT && p.firstTransparent() >= 0 {
		lost--
	}
	return lost
}
