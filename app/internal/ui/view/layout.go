package view

import (
	"image"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
)

// Width gives content an exact width.
func Width(width float32, content fyne.CanvasObject) *fyne.Container {
	return container.New(fixedWidth(width), content)
}

type fixedWidth float32

func (w fixedWidth) MinSize(objects []fyne.CanvasObject) fyne.Size {
	return fyne.NewSize(float32(w), objects[0].MinSize().Height)
}

func (fixedWidth) Layout(objects []fyne.CanvasObject, size fyne.Size) { objects[0].Resize(size) }

// Height gives content at least the given height, so that what is around it
// stays still as it changes.
func Height(height float32, content fyne.CanvasObject) *fyne.Container {
	strut := new(canvas.Rectangle)
	strut.SetMinSize(fyne.NewSize(0, height))
	return container.NewStack(strut, content)
}

// Pair puts two views side by side or one above the other, whichever shows the
// subject larger.
func Pair(first, second fyne.CanvasObject, subject func() image.Image) *fyne.Container {
	return container.New(pair(subject), first, second)
}

type pair func() image.Image

func (pair) MinSize([]fyne.CanvasObject) fyne.Size { return fyne.NewSquareSize(120) }

func (subject pair) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	columns := 2
	if img := subject(); img != nil {
		const title = 24
		width, height := float32(img.Bounds().Dx()), float32(img.Bounds().Dy())
		stacked := min(size.Width/width, (size.Height/2-title)/height)
		beside := min(size.Width/2/width, (size.Height-title)/height)
		if stacked > 0.9*beside { // a near tie goes to the way that suits a wide screen's result
			columns = 1
		}
	}
	layout.NewGridLayoutWithColumns(columns).Layout(objects, size)
}

// Inset pads content by x at the sides and y above and below.
func Inset(x, y float32, content fyne.CanvasObject) *fyne.Container {
	return container.New(layout.NewCustomPaddedLayout(y, y, x, x), content)
}

// Between stretches middle between left and right, either of which may be nil.
func Between(left, middle, right fyne.CanvasObject) *fyne.Container {
	return container.NewBorder(nil, nil, left, right, middle)
}

// Lines stacks objects with no gaps.
func Lines(objects ...fyne.CanvasObject) *fyne.Container {
	return container.New(layout.NewCustomPaddedVBoxLayout(0), objects...)
}

// Middle stacks objects at full width, centred from top to bottom.
func Middle(objects ...fyne.CanvasObject) *fyne.Container {
	return container.NewVBox(layout.NewSpacer(), container.NewVBox(objects...), layout.NewSpacer())
}

// Tiles returns a grid whose tiles share the width. Each is at least leastWidth
// wide, and as high as aspect times its width plus extraHeight.
func Tiles(leastWidth, aspect, extraHeight float32) *fyne.Container {
	return container.New(&tiles{leastWidth: leastWidth, aspect: aspect, extraHeight: extraHeight})
}

type tiles struct{ leastWidth, aspect, extraHeight, height float32 }

func (t *tiles) MinSize([]fyne.CanvasObject) fyne.Size { return fyne.NewSize(t.leastWidth, t.height) }

func (t *tiles) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	columns := max(int(size.Width/t.leastWidth), 1)
	width := float32(int(size.Width) / columns)
	height := float32(int(width*t.aspect + t.extraHeight))
	for i, object := range objects {
		place(object, float32(i%columns)*width, float32(i/columns)*height, width, height)
		t.height = float32(i/columns+1) * height
	}
}
