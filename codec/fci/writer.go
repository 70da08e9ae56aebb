package fci

import (
	"fmt"
	"image"
	"image/color"
	"io"
)

// An Encoder writes FCI files. The zero value writes FC0.
type Encoder struct {
	Format Format
}

// Encode writes m as the smallest FC0 file that the specification allows.
// Pixels of at least half brightness become white and the rest black, so
// dither a photograph first.
func Encode(w io.Writer, m image.Image) error {
	return new(Encoder).Encode(w, m)
}

// Encode writes m in the encoder's format. See the function [Encode].
func (e *Encoder) Encode(w io.Writer, m image.Image) error {
	if e.Format != Smallest && !e.Format.known() {
		return UnsupportedError("coding " + e.Format.String())
	}
	size := m.Bounds().Size()
	if min(size.X, size.Y) < 1 || max(size.X, size.Y) > MaxSide {
		return UnsupportedError(fmt.Sprintf("%dx%d pixels; each side must be 1 to %d", size.X, size.Y, MaxSide))
	}
	src, err := toBitmap(m)
	if err != nil {
		return err
	}
	var best []byte
	for format := range Format(len(codings)) {
		if e.Format != format && e.Format != Smallest {
			continue
		}
		header := append([]byte(format.String()), byte(size.X), byte(size.Y))
		if file := codings[format].encode(header, src); best == nil || len(file) < len(best) {
			best = file
		}
	}
	_, err = w.Write(best)
	return err
}

func toBitmap(m image.Image) (bitmap, error) {
	if paletted, ok := m.(*image.Paletted); ok {
		return palettedToBitmap(paletted)
	}
	r := m.Bounds()
	pix := make([]byte, 0, r.Dx()*r.Dy())
	for y := r.Min.Y; y < r.Max.Y; y++ {
		for x := r.Min.X; x < r.Max.X; x++ {
			pix = append(pix, toBit(m.At(x, y)))
		}
	}
	return bitmap{r.Dx(), r.Dy(), pix}, nil
}

func palettedToBitmap(m *image.Paletted) (bitmap, error) {
	bits := make([]byte, len(m.Palette))
	for i, c := range m.Palette {
		bits[i] = toBit(c)
	}
	width, height := m.Rect.Dx(), m.Rect.Dy()
	pix := make([]byte, 0, width*height)
	for y := range height {
		for _, index := range m.Pix[y*m.Stride:][:width] {
			if int(index) >= len(bits) {
				return bitmap{}, UnsupportedError(fmt.Sprintf("index %d is outside the palette", index))
			}
			pix = append(pix, bits[index])
		}
	}
	return bitmap{width, height, pix}, nil
}

func toBit(c color.Color) byte {
	return color.GrayModel.Convert(c).(color.Gray).Y >> 7
}
