package picture

import (
	"image"
	"image/color"
	"iter"
	"maps"
	"slices"
)

// IsArt reports whether img is made of a few flat colours, as logos, line
// drawings and sprites are. Soft edges and JPEG noise do not disqualify it.
func IsArt(img image.Image) bool {
	const fewColors, mainColors, mainPercent = 32, 16, 85
	if indexed, ok := img.(*image.Paletted); ok && len(indexed.Palette) <= fewColors {
		return true
	}
	counts, total := map[color.NRGBA]int{}, 0
	for c := range samples(img) {
		counts[c]++
		total++
	}
	if len(counts) <= fewColors {
		return true
	}
	covered := 0
	for _, count := range slices.Sorted(maps.Values(counts))[len(counts)-mainColors:] {
		covered += count
	}
	return 100*covered >= mainPercent*total
}

// IsPhotographic reports whether img is a photograph or the like, even one that has
// been squeezed into a few colours, where hardly any pixel is like the next.
func IsPhotographic(img image.Image) bool {
	if !IsArt(img) {
		return true
	}
	size := img.Bounds().Size()
	indexed, ok := img.(*image.Paletted)
	if !ok || max(size.X, size.Y) <= spriteSide || len(UsedColors(indexed)) <= 4 || HasClearPixels(img) {
		return false
	}
	return changeRate(indexed) > 0.2
}

// spriteSide is the most that a picture of many colours measures, if it is to count as a sprite.
const spriteSide = 128

// changeRate returns the share of pixels that differ from the one before.
func changeRate(img *image.Paletted) float64 {
	changes := 0
	for i := 1; i < len(img.Pix); i++ {
		if img.Pix[i] != img.Pix[i-1] {
			changes++
		}
	}
	return float64(changes) / float64(len(img.Pix))
}

// IsPixelArt reports whether each pixel of img was placed on purpose, so that resizing
// should make no new colours. Fitting a palette is not enough.
func IsPixelArt(img image.Image) bool {
	indexed, ok := img.(*image.Paletted)
	if !ok {
		return false
	}
	size := img.Bounds().Size()
	tinted := slices.ContainsFunc(Colors(indexed), IsTinted)
	isSprite := HasClearPixels(img) || tinted && max(size.X, size.Y) <= spriteSide/2
	return isSprite || !IsPhotographic(img)
}

// IsLineArt reports whether img is mostly thin strokes on a plain ground, which leaving
// out rows and columns would break.
func IsLineArt(img *image.Paletted) bool {
	const thin = 2
	usage := Usage(img)
	ground := uint8(slices.Index(usage, slices.Max(usage)))
	isGround := func(i int) bool { return i < 0 || i >= len(img.Pix) || img.Pix[i] == ground }
	strokes := 0
	for i, index := range img.Pix {
		between := func(step int) bool { return isGround(i-thin*step) && isGround(i+thin*step) }
		if index != ground && (between(1) || between(img.Stride)) {
			strokes++
		}
	}
	return 2*strokes > len(img.Pix)-usage[ground]
}

// IsBlank reports whether img is all one colour.
func IsBlank(img image.Image) bool {
	indexed, ok := img.(*image.Paletted)
	return ok && len(UsedColors(indexed)) == 1
}

// samples yields the pixels on an even grid of at most 128x128.
func samples(img image.Image) iter.Seq[color.NRGBA] {
	return func(yield func(color.NRGBA) bool) {
		size := img.Bounds().Size()
		columns, rows := min(size.X, 128), min(size.Y, 128)
		for i := range columns * rows {
			if !yield(ColorAt(img, i%columns*size.X/columns, i/columns*size.Y/rows)) {
				return
			}
		}
	}
}

// IsSwatchSheet reports whether img shows a palette rather than uses one: each
// of its colours fills a single rectangle.
func IsSwatchSheet(img image.Image) bool {
	indexed, ok := img.(*image.Paletted)
	if !ok {
		return false
	}
	var areas [256]image.Rectangle
	for i, index := range indexed.Pix {
		areas[index] = areas[index].Union(image.Rect(0, 0, 1, 1).Add(image.Pt(i%indexed.Stride, i/indexed.Stride)))
	}
	for index, count := range Usage(indexed) {
		if count != areas[index].Dx()*areas[index].Dy() {
			return false
		}
	}
	return true
}
