package read

import (
	"image"
	"slices"

	"smidge/app/internal/picture"
	"smidge/app/internal/read/badfile"
)

// normalize gives a decoder's image one of the two forms of package picture.
func normalize(img image.Image) (image.Image, error) {
	indexed, ok := img.(*image.Paletted)
	if !ok {
		return picture.Compact(picture.NRGBA(img)), nil
	}
	size := indexed.Rect.Size()
	palette := picture.NewPalette(picture.Colors(indexed))
	out := &image.Paletted{Pix: indexed.Pix, Stride: size.X, Rect: image.Rectangle{Max: size}, Palette: palette}
	if len(out.Pix) != size.X*size.Y {
		out.Pix = make([]uint8, 0, size.X*size.Y)
		for y := range size.Y {
			out.Pix = append(out.Pix, indexed.Pix[y*indexed.Stride:][:size.X]...)
		}
	}
	// imaging would panic on such an index, in goroutines of its own.
	if len(out.Pix) > 0 && len(out.Palette) < 256 && int(slices.Max(out.Pix)) >= len(out.Palette) {
		return nil, errIndexOutsidePalette
	}
	return out, nil
}

// needs16Bits reports whether img holds detail that 8 bits a channel lose.
func needs16Bits(img image.Image) bool {
	var pix []uint8
	switch img := img.(type) {
	case *image.Gray16:
		pix = img.Pix
	case *image.RGBA64:
		pix = img.Pix
	case *image.NRGBA64:
		pix = img.Pix
	}
	for ; len(pix) >= 2; pix = pix[2:] {
		if pix[0] != pix[1] {
			return true
		}
	}
	return false
}

const errIndexOutsidePalette = badfile.FormatError("a pixel's index is outside the palette")
