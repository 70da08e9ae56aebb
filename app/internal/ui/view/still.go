package view

import (
	"image"
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/widget"
)

// A Still is a fitted [Pixels] that leaves the mouse to whatever it is in.
type Still struct {
	widget.BaseWidget
	pixels *Pixels
	least  fyne.Size
}

// NewStill returns an empty view of at least the given size.
func NewStill(width, height float32) *Still {
	s := &Still{pixels: NewPixels(new(Camera)), least: fyne.NewSize(width, height)}
	s.ExtendBaseWidget(s)
	return s
}

// NewDetail returns a [Still] that shows the middle of a picture that is too large, so
// that single pixels can be judged.
func NewDetail(width, height float32) *Still {
	s := NewStill(width, height)
	s.pixels.cropsToFit = true
	return s
}

// SetImage shows a picture from package picture, or nothing.
func (s *Still) SetImage(img image.Image) {
	if s.pixels.image != img {
		s.pixels.image = img
		s.Refresh()
	}
}

// CreateRenderer implements [fyne.Widget].
func (s *Still) CreateRenderer() fyne.WidgetRenderer {
	raster := canvas.NewRaster(func(width, height int) image.Image {
		s.pixels.device = image.Pt(width, height)
		scene := s.pixels.scene()
		scene.square = int(4*float32(width)/max(s.Size().Width, 1)) + 1
		return scene.paint(color.Transparent)
	})
	raster.ScaleMode = canvas.ImageScalePixels
	return newRenderer(s, fixed(s.least.Width, s.least.Height), func(size fyne.Size) []fyne.CanvasObject {
		return []fyne.CanvasObject{place(raster, 0, 0, size.Width, size.Height)}
	})
}
