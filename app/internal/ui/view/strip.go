package view

import (
	"image"
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
)

// A Strip shows colours side by side.
type Strip struct {
	*canvas.Raster
	colors []color.NRGBA
}

// NewStrip returns an empty strip.
func NewStrip(height float32) *Strip {
	s := new(Strip)
	s.Raster = canvas.NewRaster(func(width, _ int) image.Image {
		img := image.NewNRGBA(image.Rect(0, 0, width, 1))
		for x := 0; x < width && len(s.colors) > 0; x++ {
			img.SetNRGBA(x, 0, s.colors[x*len(s.colors)/width])
		}
		return img
	})
	s.ScaleMode = canvas.ImageScalePixels
	s.SetMinSize(fyne.NewSize(height, height))
	return s
}

// SetColors changes the colours.
func (s *Strip) SetColors(colors ...color.NRGBA) {
	s.colors = colors
	s.Refresh()
}
