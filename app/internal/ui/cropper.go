package ui

import (
	"image"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"smidge/app/internal/convert"
	"smidge/app/internal/picture"
	"smidge/app/internal/ui/view"
)

// A cropper shows on the original what will be kept of it, and has the crop's buttons.
type cropper struct {
	original *view.Pixels
	setCrop  func(image.Rectangle)

	content  fyne.CanvasObject
	lock     *widget.Check
	clear    *widget.Button
	settings convert.Settings
}

func newCropper(original *view.Pixels, setCrop func(image.Rectangle)) *cropper {
	c := &cropper{original: original, setCrop: setCrop}
	original.OnCropped = setCrop
	c.lock = widget.NewCheck("Lock shape", c.lockChanged)
	c.clear = widget.NewButton("Uncrop", func() { setCrop(image.Rectangle{}) })
	c.content = container.NewHBox(c.lock, c.clear)
	return c
}

func (c *cropper) lockChanged(locked bool) {
	c.show(c.settings)
	if locked {
		c.setCrop(view.Shaped(c.area(), c.settings.Shape()))
	}
}

// area returns the crop, or else the whole picture.
func (c *cropper) area() image.Rectangle {
	bounds := c.original.Image().Bounds()
	if crop := image.Rectangle(c.settings.Crop).Intersect(bounds); !crop.Empty() {
		return crop
	}
	return bounds
}

func (c *cropper) show(s convert.Settings) {
	c.settings = s
	shape := s.Shape()
	view.EnableIf(c.lock, shape != image.Point{})
	view.EnableIf(c.clear, s.Crop != picture.Crop{})

	area := c.area()
	trims := s.Trims(area.Size())
	c.original.CropShape = image.Point{}
	if c.lock.Checked || trims {
		c.original.CropShape = shape
	}
	// What is left after trimming is framed like a crop, so that it can be dragged.
	if trims {
		area = view.Shaped(area, shape)
	}
	if area == c.original.Image().Bounds() {
		area = image.Rectangle{}
	}
	c.original.SetCrop(area)
}
