package ui

import (
	"image"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"smidge/app/internal/convert"
	"smidge/app/internal/picture"
	"smidge/app/internal/settings"
	"smidge/app/internal/ui/view"
)

// A cropper shows on the original what will be kept of it, and has buttons while there is a crop.
type cropper struct {
	original *view.Pixels
	setCrop  func(image.Rectangle)

	content  fyne.CanvasObject
	lock     *widget.Check
	settings settings.Settings
}

func newCropper(original *view.Pixels, setCrop func(image.Rectangle)) *cropper {
	c := &cropper{original: original, setCrop: setCrop}
	original.OnCropped = c.dragged
	c.lock = widget.NewCheck("Lock shape", c.lockChanged)
	uncrop := view.QuietButton("Uncrop", func() { setCrop(image.Rectangle{}) })
	c.content = view.Chip(view.Row(c.lock, uncrop))
	return c
}

// dragged crops every frame of a sheet as the one that was dragged over.
func (c *cropper) dragged(area image.Rectangle) {
	if grid := c.original.Grid(); !grid.Empty() {
		area = grid.InCell(area)
		c.original.SetCrop(image.Rectangle{})
	}
	c.setCrop(area)
}

// bounds returns those of the picture, or of one frame of a sheet.
func (c *cropper) bounds() image.Rectangle {
	if grid := c.original.Grid(); !grid.Empty() {
		return image.Rectangle{Max: grid.Size}
	}
	return c.original.Image().Bounds()
}

func (c *cropper) lockChanged(locked bool) {
	if locked {
		c.settings.Crop = picture.Crop(view.Shaped(c.area(), convert.OutputShape(c.settings)))
		c.setCrop(image.Rectangle(c.settings.Crop))
	}
	c.show(c.settings)
}

// mayLock reports whether there is a shape, and a crop that has it.
func (c *cropper) mayLock() bool {
	shape := convert.OutputShape(c.settings)
	if shape == (image.Point{}) || c.settings.Crop == (picture.Crop{}) {
		return false
	}
	rounding := 2 * max(shape.X/shape.Y, shape.Y/shape.X)
	excess := c.area().Size().Sub(view.Shaped(c.area(), shape).Size())
	return max(excess.X, excess.Y) <= rounding
}

// area returns the crop, or else the whole picture.
func (c *cropper) area() image.Rectangle {
	bounds := c.bounds()
	if crop := image.Rectangle(c.settings.Crop).Intersect(bounds); !crop.Empty() {
		return crop
	}
	return bounds
}

func (c *cropper) show(s settings.Settings) {
	c.settings = s
	shape := convert.OutputShape(s)
	if c.lock.Checked && !c.mayLock() { // after an undo, or with another picture or size
		c.lock.SetChecked(false)
	}
	view.ShowIf(c.lock, shape != image.Point{})
	view.ShowIf(c.content, s.Crop != picture.Crop{})

	area := c.area()
	trims := convert.Trims(s, area.Size())
	c.original.CropShape = image.Point{}
	if c.lock.Checked || trims {
		c.original.CropShape = shape
	}
	// What is left after trimming is framed like a crop, so that it can be dragged.
	if trims {
		area = view.Shaped(area, shape)
	}
	if area == c.bounds() {
		area = image.Rectangle{}
	}
	if grid := c.original.Grid(); !grid.Empty() {
		grid.Crop, area = area, image.Rectangle{}
		c.original.SetGrid(grid)
	}
	c.original.SetCrop(area)
}
