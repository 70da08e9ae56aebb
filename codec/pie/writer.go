package pie

import (
	"fmt"
	"image"
	"image/color"
	"io"
	"slices"
)

// An Encoder writes PIE files. The zero value is what [Encode] uses.
type Encoder struct {
	// Version is 1 or 2. With 0 it is 1, or 2 when the runs do not fit in 1.
	Version int
	// ExternalPalette leaves the palette out of the file.
	ExternalPalette bool
}

// Encode writes m exactly, at 8 bits a channel, with its palette embedded. An
// [*image.Paletted] keeps its palette and indices. The colours of any other
// picture are numbered as they appear, and must be at most [MaxColors].
func Encode(w io.Writer, m image.Image) error {
	return new(Encoder).Encode(w, m)
}

// Encode writes m with the encoder's options. See the function [Encode].
func (e *Encoder) Encode(w io.Writer, m image.Image) error {
	size := m.Bounds().Size()
	if err := checkSize(size.X, size.Y); err != nil {
		return err
	}
	indexed, err := toPaletted(m)
	if err != nil {
		return err
	}
	runs, highest := encodeRuns(indexed)
	if int(highest) >= len(indexed.Palette) {
		return UnsupportedError(fmt.Sprintf("index %d is outside the palette", highest))
	}
	h := Header{Width: size.X, Height: size.Y, Runs: int64(len(runs) / 2), ExternalPalette: e.ExternalPalette}
	if h.Version, err = e.versionFor(h.Runs); err != nil {
		return err
	}

	h.Alpha = slices.ContainsFunc(indexed.Palette, func(c color.Color) bool { return toNRGBA(c).A != 0xFF })
	var palette []byte
	if !e.ExternalPalette {
		palette = encodePalette(indexed.Palette, h.Alpha)
		if h.Version == 1 && !h.Alpha && holdsUnflaggedAlpha(runs, palette) {
			// These RGB bytes would be read as RGBA, so make them that.
			h.Alpha, palette = true, encodePalette(indexed.Palette, true)
		}
	}
	header, err := h.appendTo(nil)
	if err != nil {
		return err
	}
	_, err = w.Write(slices.Concat(header, runs, palette))
	return err
}

func (e *Encoder) versionFor(runs int64) (int, error) {
	switch {
	case e.Version < 0 || e.Version > 2:
		return 0, UnsupportedError(fmt.Sprintf("version %d", e.Version))
	case runs <= maxVersion1Runs:
		return max(e.Version, 1), nil
	case e.Version == 1:
		return 0, ErrTooManyRuns
	}
	return 2, nil
}

// encodeRuns returns (length, index) pairs. A run carries on into the next row.
func encodeRuns(m *image.Paletted) (runs []byte, highest byte) {
	runs = make([]byte, 0, min(len(m.Pix), 1<<16))
	length, current := byte(0), m.Pix[0]
	for y := range m.Rect.Dy() {
		for _, index := range m.Pix[y*m.Stride:][:m.Rect.Dx()] {
			if index != current || length == maxRunLength {
				runs, highest = append(runs, length, current), max(highest, current)
				length, current = 0, index
			}
			length++
		}
	}
	return append(runs, length, current), max(highest, current)
}

func encodePalette(palette color.Palette, alpha bool) []byte {
	data := make([]byte, 0, 4*len(palette))
	for _, entry := range palette {
		c := toNRGBA(entry)
		if data = append(data, c.R, c.G, c.B); alpha {
			data = append(data, c.A)
		}
	}
	return data
}

func toPaletted(m image.Image) (*image.Paletted, error) {
	if indexed, ok := m.(*image.Paletted); ok && len(indexed.Palette) <= MaxColors {
		return indexed, nil
	}
	r := m.Bounds()
	indexed := image.NewPaletted(r, nil)
	indices := map[color.NRGBA]uint8{}
	for y := r.Min.Y; y < r.Max.Y; y++ {
		for x := r.Min.X; x < r.Max.X; x++ {
			c := toNRGBA(m.At(x, y))
			index, seen := indices[c]
			if !seen {
				if len(indices) == MaxColors {
					return nil, ErrTooManyColors
				}
				index = uint8(len(indices))
				indices[c], indexed.Palette = index, append(indexed.Palette, c)
			}
			indexed.SetColorIndex(x, y, index)
		}
	}
	return indexed, nil
}

// toNRGBA avoids premultiplying, which would lose the colour of transparent pixels.
func toNRGBA(c color.Color) color.NRGBA {
	if c, ok := c.(color.NRGBA64); ok {
		return color.NRGBA{R: uint8(c.R >> 8), G: uint8(c.G >> 8), B: uint8(c.B >> 8), A: uint8(c.A >> 8)}
	}
	return color.NRGBAModel.Convert(c).(color.NRGBA)
}
