package view

import (
	"image"
	"math"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/widget"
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

// A Sidebar is a column at one side of some content, with a line between them. It
// takes a share of the width, within limits.
type Sidebar struct {
	Least, Most, Share float32
	OnRight            bool
}

// Beside lays out the bar and the content.
func (s Sidebar) Beside(bar, content fyne.CanvasObject) *fyne.Container {
	if s.OnRight { // Tab follows the order of the objects
		return container.New(s, content, widget.NewSeparator(), bar)
	}
	return container.New(s, bar, widget.NewSeparator(), content)
}

// MinSize implements [fyne.Layout].
func (s Sidebar) MinSize(objects []fyne.CanvasObject) fyne.Size {
	bar, content := objects[0].MinSize(), objects[2].MinSize()
	if s.OnRight {
		bar, content = content, bar
	}
	return fyne.NewSize(s.Least+1+content.Width, max(bar.Height, content.Height))
}

// Layout implements [fyne.Layout].
func (s Sidebar) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	width := min(max(float32(int(s.Share*size.Width)), s.Least), s.Most)
	if s.OnRight {
		width = size.Width - width - 1
	}
	place(objects[0], 0, 0, width, size.Height)
	place(objects[1], width, 0, 1, size.Height)
	place(objects[2], width+1, 0, size.Width-width-1, size.Height)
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
