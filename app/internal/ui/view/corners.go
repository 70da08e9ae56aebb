package view

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
)

// Chip puts controls or text on a background of its own, to float over a picture.
func Chip(content fyne.CanvasObject) *fyne.Container {
	return container.NewStack(newSurface(theme.ColorNameBackground, "", 5), content)
}

// Corners are what floats in the corners of a picture. Any may be nil.
type Corners struct{ TopLeft, TopRight, BottomLeft fyne.CanvasObject }

// Over lays the corners over content. They take no room from it.
func (c Corners) Over(content fyne.CanvasObject) *fyne.Container {
	objects := []fyne.CanvasObject{content, c.TopLeft, c.TopRight, c.BottomLeft}
	objects = slices.DeleteFunc(objects, func(o fyne.CanvasObject) bool { return o == nil })
	return container.New(c, objects...)
}

// MinSize implements [fyne.Layout].
func (Corners) MinSize(objects []fyne.CanvasObject) fyne.Size { return objects[0].MinSize() }

// Layout implements [fyne.Layout]. The top left gives way to the top right if room is short.
func (c Corners) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	const margin = 8
	place(objects[0], 0, 0, size.Width, size.Height)
	end := size.Width - margin
	if c.TopRight != nil {
		least := c.TopRight.MinSize()
		place(c.TopRight, end-least.Width, margin, least.Width, least.Height)
		end -= least.Width + margin
	}
	if c.TopLeft != nil {
		least := c.TopLeft.MinSize()
		place(c.TopLeft, margin, margin, min(least.Width, end-margin), least.Height)
	}
	if c.BottomLeft != nil {
		least := c.BottomLeft.MinSize()
		place(c.BottomLeft, margin, size.Height-margin-least.Height, least.Width, least.Height)
	}
}
