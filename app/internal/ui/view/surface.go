package view

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// Backdrop is the colour around a picture.
const Backdrop = theme.ColorNameHeaderBackground

// A surface is a rounded rectangle that follows the theme.
type surface struct {
	widget.BaseWidget
	fill, outline fyne.ThemeColorName // the outline may be empty
	radius        float32
}

func newSurface(fill, outline fyne.ThemeColorName, radius float32) *surface {
	s := &surface{fill: fill, outline: outline, radius: radius}
	s.ExtendBaseWidget(s)
	return s
}

func (s *surface) CreateRenderer() fyne.WidgetRenderer {
	shape := &canvas.Rectangle{CornerRadius: s.radius}
	return newRenderer(s, fixed(0, 0), func(size fyne.Size) []fyne.CanvasObject {
		shape.FillColor = theme.Color(s.fill)
		if s.outline != "" {
			shape.StrokeColor, shape.StrokeWidth = theme.Color(s.outline), 1
		}
		return []fyne.CanvasObject{place(shape, 0, 0, size.Width, size.Height)}
	})
}

// Outlined draws a rounded frame around content.
func Outlined(content fyne.CanvasObject) *fyne.Container {
	return container.NewStack(newSurface(theme.ColorNameBackground, theme.ColorNameSeparator, 16), content)
}

// Shaded puts content on the backdrop's colour.
func Shaded(content fyne.CanvasObject) *fyne.Container {
	return container.NewStack(newSurface(Backdrop, "", 5), content)
}

// Chip puts controls or text on a background of its own, to float over a picture.
func Chip(content fyne.CanvasObject) *fyne.Container {
	return container.NewStack(newSurface(theme.ColorNameBackground, "", 5), content)
}

// Corners are what floats in the corners of a picture. Any may be nil.
type Corners struct{ TopLeft, TopRight, BottomLeft, BottomRight fyne.CanvasObject }

// Over lays the corners over content. They take no room from it.
func (c Corners) Over(content fyne.CanvasObject) *fyne.Container {
	objects := []fyne.CanvasObject{content, c.TopLeft, c.TopRight, c.BottomLeft, c.BottomRight}
	objects = slices.DeleteFunc(objects, func(o fyne.CanvasObject) bool { return o == nil })
	return container.New(c, objects...)
}

// MinSize implements [fyne.Layout].
func (Corners) MinSize(objects []fyne.CanvasObject) fyne.Size { return objects[0].MinSize() }

// Layout implements [fyne.Layout]. What is on the left gives way if room is short.
func (c Corners) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	const margin = 8
	place(objects[0], 0, 0, size.Width, size.Height)
	placeRow := func(left, right fyne.CanvasObject, y func(height float32) float32) {
		end := size.Width - margin
		if right != nil && right.Visible() {
			least := right.MinSize()
			place(right, end-least.Width, y(least.Height), least.Width, least.Height)
			end -= least.Width + margin
		}
		if left != nil {
			least := left.MinSize()
			place(left, margin, y(least.Height), min(least.Width, end-margin), least.Height)
		}
	}
	placeRow(c.TopLeft, c.TopRight, func(float32) float32 { return margin })
	placeRow(c.BottomLeft, c.BottomRight, func(height float32) float32 { return size.Height - margin - height })
}
