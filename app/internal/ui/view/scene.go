package view

import (
	"image"
	"image/color"
	"image/draw"
	"math"

	"smidge/app/internal/picture"
)

// A scene is a picture placed in a view. All but crop and grid is in device pixels.
type scene struct {
	image        image.Image
	compared     image.Image // takes over from the divider on, if set
	divider      int
	crop         image.Rectangle
	grid         Grid
	view, origin image.Point
	scale        float64
	square       int  // of the checkerboard
	dark         bool // the theme is
}

func (s scene) paint(surround color.Color) *image.RGBA {
	out := image.NewRGBA(image.Rectangle{Max: s.view})
	draw.Draw(out, out.Rect, image.NewUniform(surround), image.Point{}, draw.Src)
	if s.image == nil {
		return out
	}
	size := s.image.Bounds().Size()
	scaled := image.Pt(max(int(float64(size.X)*s.scale), 1), max(int(float64(size.Y)*s.scale), 1))
	area := image.Rectangle{Max: scaled}.Add(s.origin).Intersect(out.Rect)

	// Unless the zoom is a whole number, each pixel is sampled several times, or it would sparkle.
	samples := min(int(math.Ceil(1/s.scale)), 3)
	if s.scale != math.Floor(s.scale) {
		samples = max(samples, 2)
	}
	columns := s.sources(area.Min.X-s.origin.X, area.Dx(), samples, size.X)
	rows := s.sources(area.Min.Y-s.origin.Y, area.Dy(), samples, size.Y)
	greys := checkerGreys(s.dark)
	left := pixelReader(s.image)
	right := left
	if s.compared != nil {
		right = pixelReader(s.compared)
	}
	for y := range area.Dy() {
		pix, ys := out.Pix[out.PixOffset(area.Min.X, area.Min.Y+y):], rows[y*samples:][:samples]
		if samples == 1 && y%s.square != 0 && rows[y] == rows[y-1] { // an enlarged row repeats
			copy(pix[:4*area.Dx()], out.Pix[out.PixOffset(area.Min.X, area.Min.Y+y-1):])
			continue
		}
		for x := range area.Dx() {
			xs, at := columns[x*samples:][:samples], left
			if area.Min.X+x >= s.divider {
				at = right
			}
			board := greys[(x/s.square+y/s.square)%2]
			var r, g, b int
			for _, sourceY := range ys {
				for _, sourceX := range xs {
					c := at(sourceY*size.X + sourceX)
					alpha, behind := int(c.A), board*int(255-c.A)
					r, g, b = r+int(c.R)*alpha+behind, g+int(c.G)*alpha+behind, b+int(c.B)*alpha+behind
				}
			}
			weight := 255 * samples * samples
			if !s.keeps(image.Pt(xs[0], ys[0])) {
				weight *= 3
			}
			pix[4*x], pix[4*x+1], pix[4*x+2], pix[4*x+3] = uint8(r/weight), uint8(g/weight), uint8(b/weight), 255
		}
	}
	if !s.crop.Empty() {
		s.paintHandles(out)
	}
	return out
}

// checkerGreys are quiet beside the theme's background, yet let both black and white art show.
func checkerGreys(dark bool) [2]int {
	if dark {
		return [2]int{0x96, 0x84}
	}
	return [2]int{0xDC, 0xC6}
}

// keeps reports whether a pixel of the picture is shown at full brightness.
func (s *scene) keeps(pixel image.Point) bool {
	if !s.crop.Empty() {
		return pixel.In(s.crop)
	}
	return s.grid.Empty() || s.grid.keeps(pixel)
}

func (s scene) toDevice(area image.Rectangle) image.Rectangle {
	scaled := func(p image.Point) image.Point { return image.Pt(int(float64(p.X)*s.scale), int(float64(p.Y)*s.scale)) }
	return image.Rectangle{Min: scaled(area.Min), Max: scaled(area.Max)}.Add(s.origin)
}

func (s scene) pixelAt(device image.Point) image.Point {
	at := device.Sub(s.origin)
	return image.Pt(int(math.Floor(float64(at.X)/s.scale)), int(math.Floor(float64(at.Y)/s.scale)))
}

// paintHandles outlines the crop, and marks its corners and the middles of its sides.
func (s scene) paintHandles(out *image.RGBA) {
	frame := s.toDevice(s.crop)
	outline(out, frame, 1, image.White)
	left, top, right, bottom := frame.Min.X, frame.Min.Y, frame.Max.X-1, frame.Max.Y-1
	for row, y := range []int{top, (top + bottom) / 2, bottom} {
		for column, x := range []int{left, (left + right) / 2, right} {
			if row != 1 || column != 1 {
				handle := image.Rect(x, y, x+1, y+1).Inset(-s.square / 2)
				fill(out, handle, color.Black)
				fill(out, handle.Inset(1), color.White)
			}
		}
	}
}

// sources lists, for n device pixels along one axis, the picture's pixels to sample.
func (s scene) sources(first, n, samples, side int) []int {
	positions := make([]int, n*samples)
	for i := range positions {
		positions[i] = min(int((float64(first)+(float64(i)+0.5)/float64(samples))/s.scale), side-1)
	}
	return positions
}

func pixelReader(img image.Image) func(offset int) color.NRGBA {
	if indexed, ok := img.(*image.Paletted); ok {
		colors := picture.Colors(indexed)
		return func(offset int) color.NRGBA { return colors[indexed.Pix[offset]] }
	}
	pix := picture.NRGBA(img).Pix
	return func(offset int) color.NRGBA {
		p := pix[4*offset:][:4]
		return color.NRGBA{R: p[0], G: p[1], B: p[2], A: p[3]}
	}
}
