package view

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/theme"
)

// dividerReach is the radius of the divider's knob, and how near the pointer must be to drag it.
const dividerReach = 14

func (p *Pixels) dividerX() float32 { return float32(int(p.divider * p.Size().Width)) }

func (p *Pixels) onDivider(x float32) bool {
	return p.compared != nil && max(x-p.dividerX(), p.dividerX()-x) <= dividerReach
}

// onCompared reports whether x is where the second picture shows.
func (p *Pixels) onCompared(x float32) bool { return p.compared != nil && x > p.dividerX() }

func (p *Pixels) moveDivider(x float32) {
	width := p.Size().Width
	p.divider = min(max(x, 2), width-2) / width
	p.Refresh()
}

// A dividerHandle is a line with a knob on it.
type dividerHandle struct {
	line   canvas.Rectangle
	knob   canvas.Circle
	arrows *canvas.Image
}

var dividerArrows = fyne.NewStaticResource("divider.svg", []byte(`
<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 28 28">
	<path fill="#fff" d="M11 9v10l-6-5zM17 9v10l6-5z"/>
</svg>`))

func newDividerHandle() *dividerHandle {
	return &dividerHandle{arrows: canvas.NewImageFromResource(dividerArrows)}
}

func (d *dividerHandle) at(x, height float32) []fyne.CanvasObject {
	const r = dividerReach
	d.line.FillColor, d.knob.FillColor = theme.Color(theme.ColorNamePrimary), theme.Color(theme.ColorNamePrimary)
	y := float32(int(height / 2))
	return []fyne.CanvasObject{
		place(&d.line, x-1, 0, 2, height),
		place(&d.knob, x-r, y-r, 2*r, 2*r),
		place(d.arrows, x-r, y-r, 2*r, 2*r),
	}
}
