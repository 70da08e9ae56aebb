package view

import (
	"math"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
)

// Margin is the room at each side of a pane.
const Margin = 12

// Width gives content an exact width.
func Width(width float32, content fyne.CanvasObject) *fyne.Container {
	return container.New(fixedWidth(width), content)
}

type fixedWidth float32

func (w fixedWidth) MinSize(objects []fyne.CanvasObject) fyne.Size {
	return fyne.NewSize(float32(w), objects[0].MinSize().Height)
}

func (fixedWidth) Layout(objects []fyne.CanvasObject, size fyne.Size) { objects[0].Resize(size) }

type fixedHeight float32

func (h fixedHeight) MinSize(objects []fyne.CanvasObject) fyne.Size {
	return fyne.NewSize(objects[0].MinSize().Width, float32(h))
}

func (fixedHeight) Layout(objects []fyne.CanvasObject, size fyne.Size) { objects[0].Resize(size) }

// Height gives content at least the given height, so that what is around it
// stays still as it changes.
func Height(height float32, content fyne.CanvasObject) *fyne.Container {
	strut := new(canvas.Rectangle)
	strut.SetMinSize(fyne.NewSize(0, height))
	return container.NewStack(strut, content)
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

// Row puts objects side by side with no gaps.
func Row(objects ...fyne.CanvasObject) *fyne.Container {
	return container.New(layout.NewCustomPaddedHBoxLayout(0), objects...)
}

// Column stretches middle between top and bottom with no gaps. Either may be nil.
func Column(top, middle, bottom fyne.CanvasObject) *fyne.Container {
	orNothing := func(object fyne.CanvasObject) fyne.CanvasObject {
		if object == nil {
			return container.NewWithoutLayout()
		}
		return object
	}
	return container.New(column{}, orNothing(top), middle, orNothing(bottom))
}

type column struct{}

func visibleSize(object fyne.CanvasObject) fyne.Size {
	if !object.Visible() {
		return fyne.Size{}
	}
	return object.MinSize()
}

func (column) MinSize(objects []fyne.CanvasObject) (size fyne.Size) {
	for _, object := range objects {
		least := visibleSize(object)
		size = fyne.NewSize(max(size.Width, least.Width), size.Height+least.Height)
	}
	return size
}

func (column) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	whole := func(object fyne.CanvasObject) float32 { return float32(math.Ceil(float64(visibleSize(object).Height))) }
	top, bottom := whole(objects[0]), whole(objects[2])
	place(objects[0], 0, 0, size.Width, top)
	place(objects[1], 0, top, size.Width, size.Height-top-bottom)
	place(objects[2], 0, size.Height-bottom, size.Width, bottom)
}

// Middle stacks objects at full width, centred from top to bottom.
func Middle(objects ...fyne.CanvasObject) *fyne.Container {
	return Lines(layout.NewSpacer(), container.NewVBox(objects...), layout.NewSpacer())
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
