package view

import (
	"image"
	"image/color"
	"image/draw"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"smidge/app/internal/picture"
)

// An Axis is a whole number that a [Gradient] sets.
type Axis struct {
	Value     *float64
	Low, High float64
}

func (a Axis) at(share float32) float64 {
	return a.Low + float64(int(float64(min(max(share, 0), 1))*(a.High-a.Low)+0.5))
}

func (a Axis) share() float32 { return float32((*a.Value - a.Low) / (a.High - a.Low)) }

// A Gradient is a slider, or a square with two axes, that shows the colour which each
// place would give. The pointer and the arrow keys move its marker.
type Gradient struct {
	widget.BaseWidget
	// OnChanged follows each move, and OnReleased the last of a click, a drag or a key.
	OnChanged, OnReleased func()

	x, y    Axis // a slider's y has no value
	colorAt func(x, y float64) color.NRGBA
	height  float32
	focused bool
}

// NewGradientSlider returns a slider.
func NewGradientSlider(axis Axis, colorAt func(float64) color.NRGBA) *Gradient {
	return NewGradientSquare(axis, Axis{}, 22, func(x, _ float64) color.NRGBA { return colorAt(x) })
}

// NewGradientSquare returns an area whose y rises upwards.
func NewGradientSquare(x, y Axis, height float32, colorAt func(x, y float64) color.NRGBA) *Gradient {
	g := &Gradient{x: x, y: y, colorAt: colorAt, height: height, OnChanged: func() {}, OnReleased: func() {}}
	g.ExtendBaseWidget(g)
	return g
}

func (g *Gradient) isSquare() bool { return g.y.Value != nil }

// Set moves the marker as the user would, without letting go. A slider ignores y.
func (g *Gradient) Set(x, y float64) {
	*g.x.Value = min(max(x, g.x.Low), g.x.High)
	if g.isSquare() {
		*g.y.Value = min(max(y, g.y.Low), g.y.High)
	}
	g.Refresh()
	g.OnChanged()
}

func (g *Gradient) moveTo(pos fyne.Position) {
	g.Set(g.x.at(pos.X/g.Size().Width), g.y.at(1-pos.Y/g.Size().Height))
}

// Tapped implements [fyne.Tappable].
func (g *Gradient) Tapped(e *fyne.PointEvent) {
	g.moveTo(e.Position)
	g.OnReleased()
}

// Dragged implements [fyne.Draggable].
func (g *Gradient) Dragged(e *fyne.DragEvent) { g.moveTo(e.Position) }

// DragEnd implements [fyne.Draggable].
func (g *Gradient) DragEnd() { g.OnReleased() }

// FocusGained implements [fyne.Focusable].
func (g *Gradient) FocusGained() { g.setFocused(true) }

// FocusLost implements [fyne.Focusable].
func (g *Gradient) FocusLost() { g.setFocused(false) }

func (g *Gradient) setFocused(focused bool) {
	g.focused = focused
	g.Refresh()
}

// TypedRune implements [fyne.Focusable].
func (g *Gradient) TypedRune(rune) {}

var arrowSteps = map[fyne.KeyName]image.Point{
	fyne.KeyLeft: {X: -1}, fyne.KeyRight: {X: 1}, fyne.KeyDown: {Y: -1}, fyne.KeyUp: {Y: 1},
}

// TypedKey implements [fyne.Focusable].
func (g *Gradient) TypedKey(e *fyne.KeyEvent) {
	step, isArrow := arrowSteps[e.Name]
	switch {
	case !isArrow:
		return
	case g.isSquare():
		g.Set(*g.x.Value+float64(step.X), *g.y.Value+float64(step.Y))
	default:
		g.Set(*g.x.Value+float64(step.X+step.Y), 0)
	}
	g.OnReleased()
}

// CreateRenderer implements [fyne.Widget].
func (g *Gradient) CreateRenderer() fyne.WidgetRenderer {
	const knob = 12
	raster := canvas.NewRaster(g.paint)
	frame := &canvas.Rectangle{StrokeWidth: 1}
	shadow := &canvas.Rectangle{StrokeWidth: 1, StrokeColor: color.NRGBA{A: 0xB0}, CornerRadius: knob/2 + 1}
	marker := &canvas.Rectangle{StrokeWidth: 2, StrokeColor: picture.White, CornerRadius: knob / 2}
	return newRenderer(g, fixed(4*knob, g.height), func(size fyne.Size) []fyne.CanvasObject {
		frame.StrokeColor = theme.Color(theme.ColorNameSeparator)
		if g.focused {
			frame.StrokeColor = theme.Color(theme.ColorNamePrimary)
		}
		top, height, y := (size.Height-knob-2)/2, float32(knob+2), size.Height/2
		if g.isSquare() {
			top, height, y = 0, size.Height, (1-g.y.share())*size.Height
		}
		x := g.x.share() * size.Width
		return []fyne.CanvasObject{
			place(raster, 0, top, size.Width, height),
			place(frame, 0, top, size.Width, height),
			place(shadow, x-knob/2-1, y-knob/2-1, knob+2, knob+2),
			place(marker, x-knob/2, y-knob/2, knob, knob),
		}
	})
}

func (g *Gradient) paint(width, height int) image.Image {
	colors := image.NewNRGBA(image.Rect(0, 0, width, height))
	for y := range height {
		up := g.y.at(1 - float32(y)/float32(height))
		for x := range width {
			colors.SetNRGBA(x, y, g.colorAt(g.x.at(float32(x)/float32(width)), up))
		}
	}
	if colors.Opaque() {
		return colors
	}
	img := image.NewRGBA(colors.Rect)
	drawCheckerboard(img, img.Rect, height/3+1)
	draw.Draw(img, img.Rect, colors, image.Point{}, draw.Over)
	return img
}
