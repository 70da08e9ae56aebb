package model

import (
	"image"

	"smidge/app/internal/picture"
)

// Crop returns the area kept of the selected picture.
func (w *Workspace) Crop() picture.Crop {
	if w.selected == nil {
		return picture.Crop{}
	}
	return w.selected.Crop
}

// SetCrop keeps only an area of the selected picture, or with an empty one all of it.
func (w *Workspace) SetCrop(area image.Rectangle) {
	row := w.selected
	if row == nil || row.Crop == picture.Crop(area) {
		return
	}
	row.cropUndo = append(row.cropUndo, row.Crop)
	row.cropRedo = nil
	row.Crop = picture.Crop(area)
	w.Edited()
}

// UndoCrop takes back the last change to the selected picture's crop.
func (w *Workspace) UndoCrop() {
	if row := w.selected; row != nil {
		stepHistory(&row.Crop, &row.cropUndo, &row.cropRedo)
		w.Edited()
	}
}

// RedoCrop makes the last undone change again.
func (w *Workspace) RedoCrop() {
	if row := w.selected; row != nil {
		stepHistory(&row.Crop, &row.cropRedo, &row.cropUndo)
		w.Edited()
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
