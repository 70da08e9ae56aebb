package paletteeditor

import (
	"image"
	"image/color"
	"slices"

	"smidge/app/internal/picture"
)

// highlighted fades all but the selected colours, towards whichever of dark and light sets them off.
func highlighted(img *image.Paletted, selected []int) image.Image {
	colors, veil := picture.Colors(img), uint8(24)
	if first := selected[0]; first < len(colors) && picture.Luma(colors[first]) < 96 {
		veil = 240
	}
	fade := func(v uint8) uint8 { return uint8((int(v) + 5*int(veil)) / 6) }
	for i, c := range colors {
		if slices.Contains(selected, i) {
			continue
		}
		if c.A == 0 {
			c = color.NRGBA{R: veil, G: veil, B: veil}
		}
		colors[i] = color.NRGBA{R: fade(c.R), G: fade(c.G), B: fade(c.B), A: 0xFF}
	}
	return picture.WithColors(img, colors)
}
