package model

import (
	"image"

	"smidge/app/internal/picture"
)

// Crop returns the area kept of the picture.
func (c *Current) Crop() picture.Crop {
	if c.list.Current() == nil {
		return picture.Crop{}
	}
	return c.list.Current().Crop
}

// SetCrop keeps only an area of the picture, or with an empty one all of it.
func (c *Current) SetCrop(area image.Rectangle) {
	row := c.list.Current()
	if row == nil || row.Crop == picture.Crop(area) {
		return
	}
	row.cropUndo = append(row.cropUndo, row.Crop)
	row.cropRedo = nil
	row.Crop = picture.Crop(area)
	c.events.edited.emit()
}

// UndoCrop takes back the last change to the picture's crop.
func (c *Current) UndoCrop() {
	if row := c.list.Current(); row != nil {
		stepHistory(&row.Crop, &row.cropUndo, &row.cropRedo)
		c.events.edited.emit()
	}
}

// RedoCrop makes the last undone change again.
func (c *Current) RedoCrop() {
	if row := c.list.Current(); row != nil {
		stepHistory(&row.Crop, &row.cropRedo, &row.cropUndo)
		c.events.edited.emit()
	}
}

// stepHistory moves the present onto one stack, and takes its place from the other.
func stepHistory[T any](present *T, from, to *[]T) {
	last := len(*from) - 1
	if last < 0 {
		return
	}
	*to = append(*to, *present)
	*present = (*from)[last]
	*from = (*from)[:last]
}
