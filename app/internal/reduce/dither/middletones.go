package dither

import (
	"image"

	"smidge/app/internal/picture"
)

// copyMiddleTones takes from shaded the even areas that dst draws in black or white although they
// are neither, as a grey cloud is. Soft edges and small print are not even, and stay crisp.
func copyMiddleTones(dst, shaded *image.Paletted, src *image.NRGBA) {
	const (
		darkest, lightest = 64, 236 // beyond these a tone is meant as black or white
		even              = 8
	)
	tones, palette := picture.Gray(src), picture.Colors(dst)
	isEven := func(p image.Point) bool {
		tone := int(tones.GrayAt(p.X, p.Y).Y)
		for _, step := range [...]image.Point{{1, 0}, {-1, 0}, {0, 1}, {0, -1}} {
			near := p.Add(step)
			if gap := tone - int(tones.GrayAt(near.X, near.Y).Y); near.In(src.Rect) && max(gap, -gap) > even {
				return false
			}
		}
		return true
	}
	for y := range src.Rect.Dy() {
		for x := range src.Rect.Dx() {
			tone, drawn := tones.GrayAt(x, y).Y, palette[dst.ColorIndexAt(x, y)]
			if tone >= darkest && tone <= lightest && isGreyEntry(drawn) && isEven(image.Pt(x, y)) {
				dst.SetColorIndex(x, y, shaded.ColorIndexAt(x, y))
			}
		}
	}
}
