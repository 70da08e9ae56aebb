// Package onebit draws pictures in black and white so that they can be recognised at
// the size of a tiny screen. Lengths are in pixels of the result, and tones run from 0 to 1.
package onebit

import (
	"image"
	"image/color"

	"smidge/app/internal/picture"
	"smidge/app/internal/reduce/plane"
)

// A Style is a manner of drawing. Its value is its name on the command line and in
// saved settings.
type Style string

// The styles. Auto, Plain and Shapes have no [Rendering].
const (
	Auto     Style = "auto"
	Plain    Style = "plain"
	Shapes   Style = "shapes"
	Photo    Style = "photo"
	Ink      Style = "ink"
	Document Style = "document"
)

// Styles lists the styles, Auto first.
var Styles = []Style{Auto, Photo, Shapes, Ink, Document, Plain}

var labels = map[Style]string{
	Auto: "Automatic", Plain: "Plain", Shapes: "Shapes", Photo: "Photo", Ink: "Ink", Document: "Document",
}

// Label names the style in the window.
func (s Style) Label() string { return labels[s] }

// A Rendering is one way to draw in a style.
type Rendering struct {
	Style Style

	smoothing float32 // texture of less contrast than this is flattened first
	contrast  float32 // the weight of a pixel's own tone
	lean      float32 // the most that it may count for, where there is detail
	detail    float32 // the weight of its difference from those near it
	reach     float64 // how near that is
	shape     float32 // the weight of its difference from the wider area
	calm      float32 // detail of less contrast than this is left out
	shading   float32 // from 0 for solid shapes to 1 for patterns and diffusion
	lift      float32 // towards white, since dark marks on light read best
}

// renderings has each style's usual rendering first. The others are for a budget: their
// finer detail suits a picture that has been shrunk, or their calm buys a larger one.
var renderings = []Rendering{
	{Style: Photo, contrast: 1.25, lean: 0.22, detail: 0.33, reach: 2.3, calm: 0.045, shading: 1},
	{Style: Photo, contrast: 0.8, lean: 0.2, detail: 0.48, reach: 1.7, calm: 0.025, shading: 0.4},
	{
		Style: Ink, contrast: 0.9, lean: 0.12, detail: 0.32, reach: 2.2, calm: 0.03,
		smoothing: 0.03, shape: 0.06, lift: 0.03,
	},
	{Style: Ink, contrast: 0.7, lean: 0.12, detail: 0.55, reach: 1.7, calm: 0.02},
	{Style: Ink, contrast: 0.9, lean: 0.15, detail: 0.55, reach: 1.8, calm: 0.04, lift: 0.02},
	{Style: Document},
}

// Renderings returns the ways to draw in the given styles, each style's usual one first.
func Renderings(styles ...Style) (found []Rendering) {
	for _, style := range styles {
		for _, r := range renderings {
			if r.Style == style {
				found = append(found, r)
			}
		}
	}
	return found
}

// Prepare evens out the exposure of a picture that has its final size. The user's own
// adjustments belong after this step, which would undo them.
func (r Rendering) Prepare(img *image.Gray) *image.Gray {
	if r.Style == Document {
		return cleanPaper(plane.FromGray(img)).Gray()
	}
	return balance(img)
}

// Draw returns a prepared picture in black (index 0) and white (index 1). A threshold
// above 128 darkens it.
func (r Rendering) Draw(prepared *image.Gray, threshold uint8) *image.Paletted {
	tones, busy := r.enhance(plane.FromGray(prepared))
	return shade(tones, busy, (float32(threshold)-0.5)/255, r.shading)
}

// Tones returns what Draw reduces to black and white, for another dither method to do so.
func (r Rendering) Tones(prepared *image.Gray) *image.Gray {
	tones, _ := r.enhance(plane.FromGray(prepared))
	return tones.Gray()
}

func newBitmap(size image.Point) *image.Paletted {
	return image.NewPaletted(image.Rectangle{Max: size}, color.Palette{picture.Black, picture.White})
}
