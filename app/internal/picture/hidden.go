package picture

import (
	"image"
	"image/color"
)

// HiddenShare returns how much of a picture with transparency is lost on a background, from 0
// to 1. A shape is lost if most of it, and of its outline, has about the background's colour. So
// a black outline around other colours does not count on black, nor does a white face on white.
func HiddenShare(img image.Image, background color.NRGBA) float64 {
	const ample = 256
	if Opaque(img) {
		return 0
	}
	size := img.Bounds().Size()
	small := NRGBA(Resize(img, image.Pt(min(size.X, ample), min(size.Y, ample)), Average))
	finder := shapeFinder{img: small, background: background, seen: make([]bool, len(small.Pix)/4)}
	total, hidden := 0, 0
	for i := range finder.seen {
		area, outline := finder.shapeAt(image.Pt(i%small.Rect.Dx(), i/small.Rect.Dx()))
		total += area.all
		if 5*area.alike >= 3*area.all && 4*outline.alike >= 3*outline.all {
			hidden += area.alike
		}
	}
	return float64(hidden) / float64(max(total, 1))
}

// A shapeFinder visits each group of visible pixels that touch.
type shapeFinder struct {
	img        *image.NRGBA
	background color.NRGBA
	seen       []bool
}

// A coverage is a sum of alphas: of some pixels, and of those among them that look like the background.
type coverage struct{ all, alike int }

func (c *coverage) add(pixel, background color.NRGBA) {
	const tolerance = 34 // takes in the near-black 212121 of many icon sets
	c.all += int(pixel.A)
	if ChannelGap(pixel, background) <= tolerance {
		c.alike += int(pixel.A)
	}
}

// shapeAt measures the shape that start lies in, unless it has been seen.
func (f *shapeFinder) shapeAt(start image.Point) (area, outline coverage) {
	var waiting []image.Point
	visit := func(p image.Point) (visible bool) {
		if f.img.NRGBAAt(p.X, p.Y).A == 0 { // as it is outside the picture
			return false
		}
		if seen := &f.seen[p.Y*f.img.Rect.Dx()+p.X]; !*seen {
			*seen = true
			waiting = append(waiting, p)
		}
		return true
	}
	for visit(start); len(waiting) > 0; {
		p := waiting[len(waiting)-1]
		waiting = waiting[:len(waiting)-1]
		pixel := f.img.NRGBAAt(p.X, p.Y)
		area.add(pixel, f.background)
		for _, step := range [...]image.Point{{1, 0}, {-1, 0}, {0, 1}, {0, -1}} {
			if !visit(p.Add(step)) {
				outline.add(pixel, f.background)
			}
		}
	}
	return area, outline
}
