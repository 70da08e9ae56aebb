package shapes

import (
	"image"
	"image/color"

	"smidge/app/internal/picture"
)

// A labImage is a picture's colours, row by row.
type labImage struct {
	width, height int
	colors        []lab
}

func newLabImage(img image.Image) labImage {
	size := img.Bounds().Size()
	f := labImage{size.X, size.Y, make([]lab, size.X*size.Y)}
	t, pix := tables(), picture.NRGBA(img).Pix
	var last color.NRGBA
	var converted lab
	for i := range f.colors {
		if c := (color.NRGBA{R: pix[4*i], G: pix[4*i+1], B: pix[4*i+2], A: pix[4*i+3]}); c != last {
			last, converted = c, t.lab(c)
		}
		f.colors[i] = converted
	}
	return f
}

// at repeats the edge's own colours beyond it.
func (f labImage) at(x, y int) lab {
	return f.colors[min(max(y, 0), f.height-1)*f.width+min(max(x, 0), f.width-1)]
}
