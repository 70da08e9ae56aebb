package convert

import (
	"fmt"
	"image"

	"smidge/app/internal/picture"
	"smidge/app/internal/reduce/grid"
)

// Resample says how pixels are made when a picture changes size.
type Resample string

// The ways to resample.
const (
	AutoResample    Resample = "auto"
	NearestResample Resample = "nearest"
	SmoothResample  Resample = "smooth"
)

// Resamples lists the ways to resample.
var Resamples = []Resample{AutoResample, NearestResample, SmoothResample}

// or returns the resampling that r asks for, or auto if it leaves the choice.
func (r Resample) or(auto picture.Resampling) picture.Resampling {
	switch r {
	case NearestResample:
		return picture.Nearest
	case SmoothResample:
		return picture.Smooth
	}
	return auto
}

// A framing is the settings that decide which pixels are used, and at what size.
type framing struct {
	picture.Frame
	resample Resample
	unscale  bool
}

func (s Settings) framing() framing { return framing{s.Frame, s.Resample, s.Unscale} }

// A layout is the size of a picture, and that of the result, which padding makes larger.
type layout struct{ content, canvas image.Point }

// A cutout is a picture that is ready to be resized.
type cutout struct {
	strip
	layout
	// cells says that it is enlarged art at one pixel a cell, and content a whole multiple of it.
	cells bool
	notes []string
}

// cut crops and turns the frames, and settles their size.
func (f framing) cut(original strip) (cutout, error) {
	frames := original.frames()
	for i, frame := range frames {
		img, err := f.Cut(frame)
		if err != nil {
			return cutout{}, err
		}
		frames[i] = img
	}
	c := cutout{strip: stack(frames)}
	if f.unscale {
		c.unscale()
	}
	c.content, c.canvas = f.Layout(c.frameSize())
	if err := picture.CheckSize(c.canvas); err != nil {
		return cutout{}, err
	}
	if err := picture.CheckFrames(c.canvas, c.count); err != nil {
		return cutout{}, err
	}
	keepsShape := f.Fit == picture.Contain || f.Fit == picture.Pad
	if f.resample == AutoResample && keepsShape && c.content.X < c.frameSize().X {
		c.snapToCells()
	}
	return c, nil
}

// findGrid returns the finest of the frames' grids, or nil unless each has one. A blank
// frame has any grid.
func (s strip) findGrid() (finest *grid.Grid) {
	for _, frame := range s.frames() {
		g := grid.Find(frame)
		if g == nil && !picture.IsBlank(frame) {
			return nil
		}
		if g != nil && (finest == nil || g.Pitch < finest.Pitch) {
			finest = g
		}
	}
	return finest
}

func (s strip) unscaled(g *grid.Grid) strip { return s.with(compact(s.each(g.Unscale).Image)) }

func (c *cutout) unscale() {
	g := c.findGrid()
	if g == nil {
		c.notes = append(c.notes, "it is not enlarged pixel art, so there is nothing to unscale")
		return
	}
	c.strip = c.unscaled(g)
	if !g.Exact() {
		c.notes = append(c.notes, "lossy: each cell took the colour at its middle")
	}
}

// snapToCells gives every cell of enlarged art that is being shrunk the same number of
// pixels, if there is room for one each.
func (c *cutout) snapToCells() {
	g := c.findGrid()
	if g == nil || !g.Certain() {
		return
	}
	cells := g.Size()
	factor := min(c.content.X/cells.X, c.content.Y/cells.Y)
	if factor == 0 {
		return
	}
	asked := c.layout
	c.strip, c.cells = c.unscaled(g), true
	c.content = cells.Mul(factor)
	if asked.canvas == asked.content {
		c.canvas = c.content
	}
	if c.content != asked.content {
		c.notes = append(c.notes, fmt.Sprintf("drawn at %v, to keep its cells whole", picture.Size(c.content)))
	}
}

// compact gives img a palette if its colours fit one.
func compact(img image.Image) image.Image {
	if plain, ok := img.(*image.NRGBA); ok {
		return picture.Compact(plain)
	}
	return img
}

// colorResampling returns the way to resize a colour picture that suits it best.
func (c cutout) colorResampling() picture.Resampling {
	const largestScene = 320 // beyond this, opaque flat art is a drawing or a screenshot
	size := c.frameSize()
	switch {
	case c.cells:
		return picture.Nearest
	case !picture.IsPixelArt(c.Image):
		return picture.Smooth
	case c.content.X >= size.X && c.content.Y >= size.Y:
		return picture.Nearest
	case picture.IsLineArt(c.Image.(*image.Paletted)):
		return picture.Smooth
	case max(size.X, size.Y) > largestScene && picture.Opaque(c.Image) && !c.isEnlarged():
		return picture.Smooth
	}
	return picture.Nearest
}

func (s strip) isEnlarged() bool {
	g := s.findGrid()
	return g != nil && g.Certain()
}

// TrueSize returns the size that unscaling would give, or zero unless the picture is
// plainly enlarged art.
func (src *Source) TrueSize() image.Point {
	g := src.grid()
	if g == nil || !g.Certain() {
		return image.Point{}
	}
	return g.Size()
}

// Shape returns the shape of the output as it lies on the unrotated original, or zero if it has none of its own.
func (s Settings) Shape() image.Point {
	shape := image.Point(s.Size)
	if shape == (image.Point{}) && s.Payload().ForRadio {
		shape = image.Point(FreakWANScreen)
	}
	if shape.X == 0 || shape.Y == 0 {
		return image.Point{}
	}
	return s.Turned(shape)
}

// Trims reports whether a picture of the given size is cut to [Settings.Shape].
func (s Settings) Trims(size image.Point) bool {
	resized := s.Size != picture.Size{} || max(size.X, size.Y) > s.Payload().MaxSide
	return s.Fit == picture.Cover && resized && s.Shape() != image.Point{}
}
