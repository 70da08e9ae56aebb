package view

import (
	"image"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
)

// Pair puts two views side by side or one above the other, whichever shows the
// subject larger. While the second is hidden, the first has all the room.
func Pair(first, second fyne.CanvasObject, subject func() image.Image) *fyne.Container {
	return container.New(pair(subject), first, second)
}

type pair func() image.Image

func (pair) MinSize([]fyne.CanvasObject) fyne.Size { return fyne.NewSquareSize(120) }

func (subject pair) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	const gap = 1
	first, second := objects[0], objects[1]
	switch {
	case !second.Visible():
		place(first, 0, 0, size.Width, size.Height)
	case subject.stacks(size):
		height := float32(int(size.Height-gap) / 2)
		place(first, 0, 0, size.Width, height)
		place(second, 0, height+gap, size.Width, size.Height-height-gap)
	default:
		width := float32(int(size.Width-gap) / 2)
		place(first, 0, 0, width, size.Height)
		place(second, width+gap, 0, size.Width-width-gap, size.Height)
	}
}

func (subject pair) stacks(size fyne.Size) bool {
	const leastWidth = 280 // of a view, for its caption and tools
	img := subject()
	if img == nil || size.Width < 2*leastWidth {
		return true
	}
	width, height := float32(img.Bounds().Dx()), float32(img.Bounds().Dy())
	stacked := min(size.Width/width, size.Height/2/height)
	beside := min(size.Width/2/width, size.Height/height)
	return stacked > 0.9*beside // a near tie goes to the way that suits a wide screen's result
}
