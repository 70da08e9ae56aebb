package picture

import (
	"image"
	"image/color"
	"math"
	"slices"
)

// IsHardEdged reports whether img has few colours and hardly a soft edge, as pixel art does.
func IsHardEdged(img image.Image) bool {
	const fewColors, fewTranslucent = 64, 8
	indexed, ok := img.(*image.Paletted)
	if !ok {
		return false
	}
	colors := UsedColors(indexed)
	count := len(colors)
	translucent := slices.DeleteFunc(colors, func(c color.NRGBA) bool { return c.A == 0 || c.A == 0xFF })
	dithered := len(indexed.Pix) > spriteSide*spriteSide/4 && changeRate(indexed) > 0.6
	return count <= fewColors && !dithered && len(translucent) <= fewTranslucent && !HasSoftEdges(img)
}

// HasSoftEdges reports whether img was drawn with anti-aliasing, or smoothed.
func HasSoftEdges(img image.Image) bool { return blendShare(NRGBA(img)) >= 0.2 }

// blendShare returns the share of steps along the rows that pass through a single pixel of
// a mixed colour, as a smoothed edge does.
func blendShare(img *image.NRGBA) float64 {
	var steps, blends float64
	at := func(i int) mix { return mixOf(nrgbaAt(img.Pix, i)) }
	for i := 2; i < len(img.Pix)/4-2; i++ {
		if nrgbaAt(img.Pix, i) == nrgbaAt(img.Pix, i-1) {
			continue
		}
		steps++
		if along, off := at(i).between(at(i-1), at(i+1)); along > 0.03 && along < 0.97 && off < 4 {
			blends++
		}
	}
	return blends / max(steps, 1)
}

// TwoTones reports whether img has only two colours and the soft edges between them, with
// one of the two clear, black or white. The ground is the commoner.
func TwoTones(img image.Image) (ground, ink color.NRGBA, found bool) {
	const (
		stray     = 24    // levels from any mix of the two
		mostOther = 0.004 // of the pixels that are not ground
	)
	counts := map[color.NRGBA]int{}
	for c := range samples(img) {
		counts[c]++
		if counts[c] > counts[ground] {
			ground = c
		}
	}
	direct := NRGBA(img)
	pix, count := direct.Pix, len(direct.Pix)/4
	from, furthest := mixOf(ground), float32(0)
	ink = ground
	for i := range count {
		if c := nrgbaAt(pix, i); c != ground && c != ink {
			if apart := mixOf(c).minus(from); apart.dot(apart) > furthest {
				ink, furthest = c, apart.dot(apart)
			}
		}
	}
	to := mixOf(ink)
	var marked, other float64
	for i := range count {
		c := nrgbaAt(pix, i)
		if c == ground {
			continue
		}
		marked++
		along, off := mixOf(c).between(from, to)
		if off > stray || along > 0.08 && along < 0.85 && isFlatAt(direct, i) {
			other++
		}
	}
	return ground, ink, other <= mostOther*marked && (ink == ground || isNeutral(ground) || isNeutral(ink))
}

// isNeutral reports whether c is clear, or nearly black or white.
func isNeutral(c color.NRGBA) bool {
	return IsClear(c) || max(c.R, c.G, c.B) < 24 || min(c.R, c.G, c.B) > 231
}

// isFlatAt reports whether a pixel's four neighbours have its colour.
func isFlatAt(img *image.NRGBA, i int) bool {
	width := img.Stride / 4
	for _, near := range [...]int{i - 1, i + 1, i - width, i + width} {
		if near < 0 || 4*near >= len(img.Pix) || nrgbaAt(img.Pix, near) != nrgbaAt(img.Pix, i) {
			return false
		}
	}
	return true
}

func nrgbaAt(pix []byte, i int) color.NRGBA {
	return color.NRGBA{R: pix[4*i], G: pix[4*i+1], B: pix[4*i+2], A: pix[4*i+3]}
}

// A mix is a colour multiplied by its alpha, in which blending is linear.
type mix struct{ r, g, b, a float32 }

func mixOf(c color.NRGBA) mix {
	alpha := float32(c.A) / 255
	return mix{alpha * float32(c.R), alpha * float32(c.G), alpha * float32(c.B), float32(c.A)}
}

func (m mix) minus(n mix) mix   { return mix{m.r - n.r, m.g - n.g, m.b - n.b, m.a - n.a} }
func (m mix) dot(n mix) float32 { return m.r*n.r + m.g*n.g + m.b*n.b + m.a*n.a }

// between returns how far m is along the line from one colour to another, and how far off it.
func (m mix) between(from, to mix) (along, off float32) {
	line, offset := to.minus(from), m.minus(from)
	along = offset.dot(line) / max(line.dot(line), 1)
	return along, float32(math.Sqrt(float64(max(offset.dot(offset)-along*offset.dot(line), 0))))
}
