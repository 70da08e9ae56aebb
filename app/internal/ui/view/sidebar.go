package view

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"
)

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
