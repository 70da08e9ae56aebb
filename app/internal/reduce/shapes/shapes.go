// Package shapes draws logos, icons and sprites in black and white so that none of their
// parts is lost. It decides by areas, not by pixels:
//
//  1. [Analyse] splits the picture into areas of one colour, at several samples to a pixel,
//     and measures the borders between them.
//  2. [Art.Draw] gives each area black or white, so that borders that matter lie between
//     unlike values and the lighter side is white.
//  3. It fits the areas to the grid of pixels as a font's rasteriser would, and draws a line
//     where two that differ got the same value.
//
// Lengths are in pixels of the result, and contrasts in CIELAB units.
package shapes

import (
	"context"
	"image"
	"image/color"

	"smidge/app/internal/picture"
)

// Art is a picture, or the frames of an animation, split into areas for one size of result.
// Drawing does not change it.
type Art struct {
	frames []labelMap
	graph  *graph
	scale  int  // samples to a pixel, each way
	crisp  bool // each sample is a pixel that was placed on purpose
}

// A Ground is the value that goes behind transparency.
type Ground uint8

// The grounds. Black and White are also the indices of those colours in a drawing.
const (
	Black Ground = iota
	White
	BestGround // whichever shows the picture better
)

// Options adjust a drawing.
type Options struct {
	Ground Ground
	// Threshold makes more areas black above 128, and more white below it.
	Threshold uint8
	// Tone lightens or darkens the areas. Its contrast brings out faint borders, and its
	// sharpening those of thin areas.
	Tone picture.Tone
	// Shade, if set, dithers the insides of the areas. It returns 0 for black and 1 for white.
	Shade func(*image.Gray) *image.Paletted
}

// Draw returns the frames in black and white, and the value that carries on their edges.
// It fails only if ctx is done.
func (a *Art) Draw(ctx context.Context, o Options) (frames []image.Image, ground Ground, err error) {
	w := newWeights(a.graph, o, a.crisp)
	values, ground := w.choose(ctx, o.Ground)
	lines := w.lines(values)
	for _, m := range a.frames {
		if err := ctx.Err(); err != nil {
			return nil, 0, err
		}
		p := painting{m, a.scale, values}
		columns, rows := centres(m.width/a.scale, a.scale), centres(m.height/a.scale, a.scale)
		if a.scale >= leastHintedScale && len(a.frames) == 1 { // hints would make what moves wobble
			columns, rows = p.hinted()
		}
		c := p.rasterise(columns, rows)
		c.drawLines(lines)
		if o.Shade != nil {
			c.shade(w, o.Shade)
		}
		frames = append(frames, &image.Paletted{
			Pix:     c.bits,
			Stride:  c.width,
			Rect:    image.Rect(0, 0, c.width, c.height),
			Palette: color.Palette{picture.Black, picture.White},
		})
	}
	return frames, ground, nil
}
