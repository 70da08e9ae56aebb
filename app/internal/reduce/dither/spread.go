package dither

import (
	"image"
	"image/color"
	"math"

	"smidge/app/internal/picture"
	"smidge/app/internal/reduce/plane"
	"smidge/app/internal/reduce/quantize/nearest"
)

// Mix is [Remap] for a palette from [Spread], whose greys may be mixes of its colours.
func Mix(src *image.NRGBA, palette []color.NRGBA, o Options) *image.Paletted {
	return remap(src, newMatcher(palette, anyColor), o)
}

// Spread makes a palette that was made for src better for dithering it.
//
// A quantiser puts its colours in the middles of clusters, but dithering can mix only
// what lies between them. So they are moved until a dithered sample, seen from
// afar, matches the picture.
func Spread(src *image.NRGBA, palette []color.NRGBA, o Options) []color.NRGBA {
	const (
		sampleSide = 160
		rounds     = 6
	)
	sample := src
	if size := src.Rect.Size(); size.X*size.Y > sampleSide*sampleSide {
		scale := sampleSide / math.Sqrt(float64(size.X*size.Y))
		small := image.Pt(max(int(float64(size.X)*scale), 1), max(int(float64(size.Y)*scale), 1))
		sample = picture.NRGBA(picture.Resize(src, small, picture.Nearest))
	}
	for range rounds {
		palette = corrected(sample, Mix(sample, palette, o), o.space())
	}
	return palette
}

// corrected moves each opaque entry of dithered by the mean error that is seen around its pixels.
// One that is exactly right for most of them is a solid area's colour, and stays.
func corrected(want *image.NRGBA, dithered *image.Paletted, space *space) []color.NRGBA {
	const (
		viewingBlur = 1.5
		stride      = 1.5 // an entry is only part of what is seen there, so it must move further
	)
	colors := picture.Colors(dithered)
	usage := picture.Usage(dithered)
	size := want.Rect.Size()
	red, green, blue := plane.New(size), plane.New(size), plane.New(size)
	var exact [256]int
	for i, entry := range dithered.Pix {
		if nearest.At(want.Pix, i) == nearest.Pack(colors[entry]) {
			exact[entry]++
		} else if colors[entry].A == 0xFF {
			missed := space.rgb(nearest.At(want.Pix, i)).minus(space.rgb(nearest.Pack(colors[entry])))
			red.Values[i], green.Values[i], blue.Values[i] = missed.r, missed.g, missed.b
		}
	}
	red, green, blue = red.Blur(viewingBlur), green.Blur(viewingBlur), blue.Blur(viewingBlur)
	var seen [256]rgb
	for i, entry := range dithered.Pix {
		seen[entry] = seen[entry].plus(rgb{red.Values[i], green.Values[i], blue.Values[i]})
	}
	for i, c := range colors {
		if c.A == 0xFF && usage[i] > 2*exact[i] {
			moved := space.rgb(nearest.Pack(c)).plus(seen[i].times(stride / float32(usage[i])))
			colors[i] = space.color(moved, c.A).NRGBA()
		}
	}
	return colors
}
