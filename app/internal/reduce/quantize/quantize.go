// Package quantize chooses a small palette for one picture or many.
//
// Colours are gathered in a histogram, split into clusters where that removes
// the most variance, joined again where that adds the least, and refined by
// k-means. The aim is the least squared sRGB error, averaged over a black and a
// white background, except that solid areas keep their own colours. The same pictures always
// give the same palette, whatever the number of cores.
package quantize

import (
	"image"
	"image/color"
	"slices"

	"smidge/app/internal/picture"
	"smidge/app/internal/reduce/quantize/nearest"
)

const maxColors = 256

// Reduce returns img in at most n colours (2 to 256), without dithering. Fully
// transparent pixels stay so. If there are any, pixels under half opaque may join them.
func Reduce(img *image.NRGBA, n int) *image.Paletted {
	var h Histogram
	h.Add(img)
	return Map(img, h.Palette(n, nil))
}

// Map returns img in a palette that a [Histogram] of it gave, with no locked colours.
func Map(img *image.NRGBA, palette []color.NRGBA) *image.Paletted {
	dst := image.NewPaletted(img.Rect, picture.NewPalette(palette))
	if len(palette) > 0 {
		nearest.Map(dst, img, chooser(palette))
	}
	return dst
}

// chooser returns a function that finds a colour's entry in palette, whose
// fully transparent entries must come first.
func chooser(palette []color.NRGBA) func(c nearest.Color, hint uint8) uint8 {
	exact := make(map[nearest.Color]uint8, len(palette))
	for i, c := range palette {
		exact[nearest.Pack(c)] = uint8(i)
	}
	visible := visiblePoints(palette)
	index, first := nearest.NewIndex(visible), uint8(len(palette)-len(visible))
	return func(c nearest.Color, hint uint8) uint8 {
		if c.Alpha() < 255 {
			// Faint colours that differ can lie on the same point.
			if i, ok := exact[c]; ok || c.Alpha() == 0 {
				return i
			}
		}
		p := pointOf(c.NRGBA())
		i := index.Find(p, max(hint, first)-first)
		if first > 0 && isFaint(p) && p.Distance(nearest.Point{}) < p.Distance(visible[i]) {
			return 0
		}
		return first + i
	}
}

// Palette returns at most n colours (2 to 256) for the pictures added so far.
//
// The locked colours come first, unchanged. If the pictures' other colours fit
// beside them they follow exactly: the fully transparent ones, then the rest
// in order of appearance. Otherwise one fully transparent entry follows, if it
// is needed, and then the chosen colours from dark to light.
func (h *Histogram) Palette(n int, locked []color.NRGBA) []color.NRGBA {
	n = min(max(n, 2), maxColors)
	palette := slices.Clone(locked[:min(len(locked), n)])
	if len(palette) == n {
		return palette
	}
	visible, few := h.exactColors()
	if all := union(palette, h.transparent, visible); few && len(all) <= n {
		return all
	}
	if len(h.transparent) > 0 && !slices.ContainsFunc(palette, picture.IsClear) {
		palette = append(palette, color.NRGBA{})
	}
	if all := union(palette, visible); few && len(all) <= n {
		return all
	}
	fixed := visiblePoints(palette)
	if len(fixed) < len(palette) {
		// No colour need be spent on the faint rim of a soft edge.
		fixed = slices.Insert(fixed, 0, nearest.Point{})
	}
	samples := h.samples()
	if h.merges == 0 { // otherwise a heavy cell is no one colour
		favorSolids(samples)
	}
	chosen := cluster(samples, fixed, n-len(palette))
	slices.SortStableFunc(chosen, func(a, b color.NRGBA) int { return luma(a) - luma(b) })
	return union(palette, chosen)
}

// union returns base, followed by the colours of more that it lacks.
func union(base []color.NRGBA, more ...[]color.NRGBA) []color.NRGBA {
	all := slices.Clone(base)
	for _, c := range slices.Concat(more...) {
		if !slices.Contains(all, c) {
			all = append(all, c)
		}
	}
	return all
}

func luma(c color.NRGBA) int { return 299*int(c.R) + 587*int(c.G) + 114*int(c.B) }
