package shapes

import (
	"context"
	"image"
	"image/color"
	"math"
	"strings"

	"smidge/app/internal/picture"
)

var (
	nothing = color.NRGBA{}
	red     = color.NRGBA{R: 230, G: 30, B: 30, A: 255}
	green   = color.NRGBA{G: 140, A: 255}
	blue    = color.NRGBA{R: 40, G: 120, B: 240, A: 255}
	yellow  = color.NRGBA{R: 255, G: 215, A: 255}
)

// side is that of the drawings in these tests.
const side = 48

// A scene gives the colour at each place, in pixels of the drawing.
type scene func(x, y float64) color.NRGBA

// picture returns the scene at six times the drawing's size, with smooth edges.
func (s scene) picture() image.Image {
	const enlarged, samples = 6, 12
	img := image.NewNRGBA(image.Rect(0, 0, side*samples, side*samples))
	for i := range img.Rect.Dx() * img.Rect.Dy() {
		x, y := i%img.Rect.Dx(), i/img.Rect.Dx()
		img.SetNRGBA(x, y, s((float64(x)+0.5)/samples, (float64(y)+0.5)/samples))
	}
	return picture.Resize(img, image.Pt(side*enlarged, side*enlarged), picture.Average)
}

func (s scene) art() *Art {
	return must(Analyse(background, []image.Image{s.picture()}, image.Pt(side, side)))
}

// background is never done, so nothing fails.
var background = context.Background()

func must(a *Art, err error) *Art {
	if err != nil {
		panic(err)
	}
	return a
}

func within(x, y, centreX, centreY, radius float64) bool {
	return math.Hypot(x-centreX, y-centreY) < radius
}

func on(ground Ground) Options { return Options{Ground: ground, Threshold: 128, Tone: picture.Neutral} }

func draw(a *Art, o Options) *image.Paletted {
	frames, _, _ := a.Draw(background, o)
	return frames[0].(*image.Paletted)
}

// pieces counts the connected parts that have a value. Corners connect only if diagonal is set.
func pieces(img *image.Paletted, value Ground, diagonal bool) (count int) {
	steps := sides
	if diagonal {
		steps = around
	}
	seen := map[image.Point]bool{}
	var visit func(p image.Point) bool
	visit = func(p image.Point) bool {
		if !p.In(img.Rect) || seen[p] || img.ColorIndexAt(p.X, p.Y) != uint8(value) {
			return false
		}
		seen[p] = true
		for _, step := range steps {
			visit(p.Add(step))
		}
		return true
	}
	for i := range img.Pix {
		if visit(image.Pt(i%img.Stride, i/img.Stride)) {
			count++
		}
	}
	return count
}

func whites(img *image.Paletted) int { return picture.Usage(img)[White] }

// text shows a drawing in a failure's message, with # for white.
func text(img *image.Paletted) string {
	var b strings.Builder
	for i, bit := range img.Pix {
		if i%img.Stride == 0 {
			b.WriteByte('\n')
		}
		b.WriteByte(".#"[bit])
	}
	return b.String()
}
