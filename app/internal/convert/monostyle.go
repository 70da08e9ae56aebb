package convert

import (
	"image"
	"image/color"

	"smidge/app/internal/picture"
	"smidge/app/internal/reduce/dither"
	"smidge/app/internal/reduce/onebit"
	"smidge/app/internal/reduce/plane"
	"smidge/app/internal/reduce/shapes"
	"smidge/app/internal/settings"
)

// style returns the style to draw in, which is never Auto.
func (b *monoBase) style(s settings.Settings) onebit.Style {
	switch {
	case b.pure && b.content.X >= b.cutSize.X && b.content.Y >= b.cutSize.Y:
		return onebit.Plain // there is nothing to draw
	case s.Style != onebit.Auto:
		return s.Style
	case tunesDithering(s):
		return onebit.Plain
	}
	return b.autoStyle()
}

// suitedStyle chooses a style by what the picture is. It is given the frames before they
// were flattened, and whether they have too many colours to be flat art.
func (b *monoBase) suitedStyle(unflattened frameStack, manyColors bool) onebit.Style {
	if !manyColors && b.survivesThreshold(unflattened.Image) {
		return onebit.Plain
	}
	traits := shapes.Measure(unflattened.frames()[b.count/2]) // an effect often begins with nothing
	drawn := b.isDrawn(traits, manyColors)
	switch {
	case drawn && (traits.Colorful() || !manyColors || !picture.Opaque(unflattened.Image)):
		return onebit.Shapes
	case onebit.IsDocument(picture.Gray(b.frames()[0])):
		return onebit.Document
	case drawn:
		return onebit.Shapes
	}
	return onebit.Photo
}

func (b *monoBase) isDrawn(traits shapes.Traits, manyColors bool) bool {
	const tinyIcon, largestIcon = 64, 512
	side, transparent := max(b.cutSize.X, b.cutSize.Y), !picture.Opaque(b.shapes.Image)
	tiny := side <= tinyIcon // and so has no smooth parts to be known by
	if b.cells || tiny && (transparent || !manyColors) || traits.Sharp() && b.shapes.hardEdged() {
		return true
	}
	odds := traits.Odds()
	if !manyColors {
		odds += 5
	}
	if transparent && side <= largestIcon {
		odds += 2
	}
	return odds > 0
}

// survivesThreshold reports whether art is black and white already, or has one colour that
// a threshold shows whole.
func (b *monoBase) survivesThreshold(art image.Image) bool {
	const leastStep = 48 // of brightness
	if isMaskedBlackAndWhite(art) {
		return true
	}
	ground, ink, found := picture.TwoTones(art)
	if !found {
		return false
	}
	luma := func(c color.NRGBA) int { return int(picture.Luma(picture.Over(c, b.backdrop))) }
	if step := luma(ink) - luma(ground); max(step, -step) < leastStep {
		return ink == ground // a blank picture has nothing to lose
	}
	return b.pure || !losesStrokes(picture.Gray(b.scaledTo(b.content).Image), luma(ground), luma(ink))
}

// isMaskedBlackAndWhite reports whether img has both black and white, and otherwise only
// clear pixels, as a sprite for a 1-bit screen does.
func isMaskedBlackAndWhite(img image.Image) bool {
	indexed, ok := img.(*image.Paletted)
	if !ok {
		return false
	}
	seen := map[color.NRGBA]bool{}
	for _, c := range picture.UsedColors(indexed) {
		if !picture.IsClear(c) {
			seen[c] = true
		}
	}
	return len(seen) == 2 && seen[picture.Black] && seen[picture.White]
}

// losesStrokes reports whether a threshold would drop strokes, or fill gaps, that shrinking
// has left pale.
func losesStrokes(img *image.Gray, ground, ink int) bool {
	const (
		visible  = 0.25 // of the step from ground to ink
		mostLost = 0.03 // of the pixels at an edge
	)
	cut := (float32(dither.Otsu(img)) - 0.5) / 255
	step := float32(max(ink-ground, ground-ink)) / 255
	tones := plane.FromGray(img)
	spread := tones.Dilate(1).Minus(tones.Erode(1))
	lightest, darkest := tones.Dilate(2), tones.Erode(2)
	var edges, lost float32
	for i, contrast := range spread.Values {
		if contrast < visible*step {
			continue
		}
		edges++
		if lightest.Values[i] < cut || darkest.Values[i] > cut {
			lost++
		}
	}
	return lost > mostLost*edges
}

// tunesDithering reports whether s names a dither or a threshold, or says how to dither.
func tunesDithering(s settings.Settings) bool {
	return s.Dither != settings.AutoDither || s.Threshold != settings.AutoThreshold ||
		s.DitherStrength != 100 || s.Serpentine || s.LinearLight
}
