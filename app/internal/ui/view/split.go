package view

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/widget"
)

// Split puts top above bottom, with a thin line between them that can be dragged.
// At first, top has the given share of the height.
func Split(top, bottom fyne.CanvasObject, share float32) *fyne.Container {
	s := &splitter{share: share}
	s.ExtendBaseWidget(s)
	s.parent = container.New(splitLayout{s}, top, s, bottom)
	return s.parent
}

// splitterHeight is more than the line, so that it is easy to take hold of.
const splitterHeight = 7

type splitter struct {
	widget.BaseWidget
	parent *fyne.Container
	share  float32
}

func (s *splitter) CreateRenderer() fyne.WidgetRenderer {
	return widget.NewSimpleRenderer(Inset(0, (splitterHeight-1)/2, widget.NewSeparator()))
}

func (s *splitter) Dragged(e *fyne.DragEvent) {
	size := s.parent.Size()
	s.share = (s.Position().Y + e.Position.Y) / size.Height
	s.parent.Layout.Layout(s.parent.Objects, size)
}

func (*splitter) DragEnd() {}

func (*splitter) Cursor() desktop.Cursor { return desktop.VResizeCursor }

type splitLayout struct{ splitter *splitter }

func (splitLayout) MinSize(objects []fyne.CanvasObject) fyne.Size {
	top, bottom := objects[0].MinSize(), objects[2].MinSize()
	return fyne.NewSize(max(top.Width, bottom.Width), top.Height+splitterHeight+bottom.Height)
}

func (l splitLayout) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	top, bottom := objects[0], objects[2]
	height := float32(int(l.splitter.share * size.Height))
	height = min(height, size.Height-splitterHeight-bottom.MinSize().Height)
	height = max(height, top.MinSize().Height)
	place(top, 0, 0, size.Width, height)
	place(l.splitter, 0, height, size.Width, splitterHeight)
	place(bottom, 0, height+splitterHeight, size.Width, size.Height-height-splitterHeight)
}
