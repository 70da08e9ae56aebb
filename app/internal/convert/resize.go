package convert

import (
	"fmt"
	"image"

	"smidge/app/internal/picture"
	"smidge/app/internal/reduce/grid"
	"smidge/app/internal/settings"
)

// resampling returns the resampling that r asks for, or auto if it leaves the choice.
func resampling(r settings.Resample, auto picture.Resampling) picture.Resampling {
	switch r {
	case settings.NearestResample:
		return picture.Nearest
	case settings.SmoothResample:
		return picture.Smooth
	}
	return auto
}

// A framing is the settings that decide which pixels are used, and at what size.
type framing struct {
	picture.Geometry
	resample settings.Resample
	unscale  bool
}

func framingOf(s settings.Settings) framing { return framing{s.Geometry, s.Resample, s.Unscale} }

// A layout is the size of a picture, and that of the result, which padding makes larger.
type layout struct{ content, canvas image.Point }

// cropped is a picture that has been cropped and turned, and is ready to be resized.
type cropped struct {
	frameStack
	layout
	// cells says that it is enlarged art at one pixel a cell, and content a whole multiple of it.
	cells   bool
	backing backing // once it has been flattened
	notes   []string
	// sizeNotes hold only while the result has the size of the layout.
	sizeNotes []string
}

// cut crops and turns the frames, and settles their size.
func (f framing) cut(original frameStack) (cropped, error) {
	frames, cutter := original.frames(), f.Geometry
	if original.isEighth() {
		cutter.Crop = scaledCrop(f.Crop, original.fullSize, original.frameSize())
	}
	for i, frame := range frames {
		img, err := cutter.Cut(frame)
		if err != nil {
			return cropped{}, err
		}
		frames[i] = img
	}
	c := cropped{frameStack: stack(frames)}
	if original.isEighth() {
		c.fullSize = f.CutSize(original.fullSize)
	}
	if bounds := (image.Rectangle{Max: original.trueSize()}); !image.Rectangle(f.Crop).In(bounds) {
		const note = "the crop %v reaches outside the frame of %v, so only %v is kept"
		kept := picture.Crop(bounds.Intersect(image.Rectangle(f.Crop)))
		c.notes = append(c.notes, fmt.Sprintf(note, f.Crop, picture.Size(bounds.Max), kept))
	}
	if f.unscale {
		c.unscale()
	}
	c.content, c.canvas = f.Layout(c.trueSize())
	if err := picture.CheckSize(c.canvas); err != nil {
		return cropped{}, err
	}
	if err := picture.CheckFrames(c.canvas, c.count); err != nil {
		return cropped{}, err
	}
	keepsShape := f.Fit == picture.Contain || f.Fit == picture.Pad
	if f.resample == settings.AutoResample && keepsShape && c.content.X < c.frameSize().X && !c.isEighth() {
		c.snapToCells()
	}
	return c, nil
}

// findGrid returns the finest of the frames' grids, or nil unless each has one. A blank
// frame has any grid.
func (s frameStack) findGrid() (finest *grid.Grid) {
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

func (s frameStack) unscaled(g *grid.Grid) frameStack {
	return s.with(compact(s.each(g.Unscale).Image))
}

func (c *cropped) unscale() {
	g := c.findGrid()
	if g == nil {
		c.notes = append(c.notes, "it is not enlarged pixel art, so there is nothing to unscale")
		return
	}
	c.frameStack = c.unscaled(g)
	if !g.Exact() {
		c.notes = append(c.notes, "lossy: each cell took the colour at its middle")
	}
}

// snapToCells gives every cell of enlarged art that is being shrunk the same number of
// pixels, if there is room for one each.
func (c *cropped) snapToCells() {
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
	c.frameStack, c.cells = c.unscaled(g), true
	c.content = cells.Mul(factor)
	if asked.canvas == asked.content {
		c.canvas = c.content
	}
	if c.content != asked.content {
		c.sizeNotes = []string{fmt.Sprintf("drawn at %v, to keep its cells whole", picture.Size(c.content))}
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
func (c cropped) colorResampling() picture.Resampling {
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

func (s frameStack) isEnlarged() bool {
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

// OutputShape returns the shape of the output as it lies on the unrotated original, or zero
// if it has none of its own.
func OutputShape(s settings.Settings) image.Point {
	shape := image.Point(s.Size)
	if shape == (image.Point{}) && payloadOf(s).ForRadio {
		shape = image.Point(FreakWANScreen)
	}
	if shape.X == 0 || shape.Y == 0 {
		return image.Point{}
	}
	return s.Turned(shape)
}

// Trims reports whether a picture of the given size is cut to [OutputShape].
func Trims(s settings.Settings, size image.Point) bool {
	resized := s.Size != picture.Size{} || max(size.X, size.Y) > payloadOf(s).MaxSide
	return s.Fit == picture.Cover && resized && OutputShape(s) != image.Point{}
}
