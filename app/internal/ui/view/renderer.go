package view

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
)

// A renderer serves any widget that can be drawn by one function, which styles
// and places its objects for a given size.
type renderer struct {
	widget  fyne.Widget
	minSize func() fyne.Size
	draw    func(fyne.Size) []fyne.CanvasObject
	objects []fyne.CanvasObject
}

func newRenderer(w fyne.Widget, minSize func() fyne.Size, draw func(fyne.Size) []fyne.CanvasObject) *renderer {
	return &renderer{w, minSize, draw, draw(w.Size())}
}

func (r *renderer) Destroy()                     {}
func (r *renderer) Layout(size fyne.Size)        { r.objects = r.draw(size) }
func (r *renderer) MinSize() fyne.Size           { return r.minSize() }
func (r *renderer) Objects() []fyne.CanvasObject { return r.objects }

func (r *renderer) Refresh() {
	r.Layout(r.widget.Size())
	for _, object := range r.objects {
		object.Refresh()
	}
	canvas.Refresh(r.widget)
}

func fixed(width, height float32) func() fyne.Size {
	return func() fyne.Size { return fyne.NewSize(width, height) }
}

func place(object fyne.CanvasObject, x, y, width, height float32) fyne.CanvasObject {
	object.Move(fyne.NewPos(x, y))
	object.Resize(fyne.NewSize(width, height))
	return object
}
