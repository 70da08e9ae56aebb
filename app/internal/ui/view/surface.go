package view

import (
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
