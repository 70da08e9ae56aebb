package view

import (
	"image"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
)

// This file is how a [Pixels] answers the mouse.

func (p *Pixels) devicePoint(pos fyne.Position) image.Point {
	return image.Pt(int(float64(pos.X)*p.density()), int(float64(pos.Y)*p.density()))
}

// PixelAt returns the pixel of the picture at a place in the view.
func (p *Pixels) PixelAt(pos fyne.Position) image.Point { return p.scene().pixelAt(p.devicePoint(pos)) }

// Tapped implements [fyne.Tappable].
func (p *Pixels) Tapped(e *fyne.PointEvent) {
	if p.image != nil && p.OnTapped != nil {
		p.OnTapped(p.PixelAt(e.Position), e.AbsolutePosition)
	}
}

func (p *Pixels) gripAt(at image.Point) (grip, bool) {
	s := p.scene()
	return gripAt(s.toDevice(p.crop), at, s.square)
}

// A dragKind is what a drag moves. Where it starts decides.
type dragKind int

const (
	dragsNothing dragKind = iota
	dragsPicture
	dragsCrop
	dragsDivider
)

func (p *Pixels) dragKindAt(x float32) dragKind {
	switch {
	case p.onDivider(x):
		return dragsDivider
	case p.OnCropped == nil || p.onCompared(x):
		return dragsPicture
	}
	return dragsCrop
}

// Dragged implements [fyne.Draggable].
func (p *Pixels) Dragged(e *fyne.DragEvent) {
	if p.image == nil {
		return
	}
	start := e.Position.Subtract(e.Dragged)
	if p.dragging == dragsNothing {
		p.dragging = p.dragKindAt(start.X)
	}
	switch p.dragging {
	case dragsDivider:
		p.moveDivider(e.Position.X)
	case dragsCrop:
		if p.drag == nil {
			p.drag = p.startDrag(start)
		}
		if area := p.drag.to(p.PixelAt(e.Position)); !area.Empty() {
			p.crop = area
			p.Refresh()
		}
	default:
		size, step := p.imageSize(), p.density()/p.scale()
		p.camera.pan(-float64(e.Dragged.DX)*step/float64(size.X), -float64(e.Dragged.DY)*step/float64(size.Y))
	}
}

// startDrag takes hold of the crop, or outside it starts a new one.
func (p *Pixels) startDrag(pos fyne.Position) *cropDrag {
	d := &cropDrag{start: p.crop, from: p.PixelAt(pos), bounds: p.image.Bounds(), shape: p.CropShape}
	g, held := p.gripAt(p.devicePoint(pos))
	d.grip = g
	if !held {
		d.start = keptInside(image.Rect(0, 0, 1, 1).Add(d.from), d.bounds)
		d.from = d.start.Min
		d.grip = grip{X: 1, Y: 1}
	}
	return d
}

// DragEnd implements [fyne.Draggable].
func (p *Pixels) DragEnd() {
	p.dragging = dragsNothing
	if p.drag != nil {
		p.drag = nil
		p.OnCropped(p.crop)
	}
}

// Scrolled implements [fyne.Scrollable].
func (p *Pixels) Scrolled(e *fyne.ScrollEvent) {
	const notch = 10 // a touchpad sends many small steps
	p.scrolled += e.Scrolled.DY
	if p.image != nil && max(p.scrolled, -p.scrolled) >= notch {
		p.camera.zoomAbout(p, p.devicePoint(e.Position), p.scrolled > 0)
		p.scrolled = 0
	}
}

// MouseIn implements [desktop.Hoverable].
func (p *Pixels) MouseIn(e *desktop.MouseEvent) { p.MouseMoved(e) }

// MouseMoved implements [desktop.Hoverable].
func (p *Pixels) MouseMoved(e *desktop.MouseEvent) { p.hover = e.Position }

// MouseOut implements [desktop.Hoverable].
func (p *Pixels) MouseOut() {}

// Cursor implements [desktop.Cursorable].
func (p *Pixels) Cursor() desktop.Cursor {
	switch g, held := p.gripAt(p.devicePoint(p.hover)); {
	case p.onDivider(p.hover.X):
		return desktop.HResizeCursor
	case p.onCompared(p.hover.X):
		return desktop.DefaultCursor
	case held && g == grip{}:
		return desktop.PointerCursor
	case held && g.Y == 0:
		return desktop.HResizeCursor
	case held && g.X == 0:
		return desktop.VResizeCursor
	case p.OnCropped != nil || p.OnTapped != nil:
		return desktop.CrosshairCursor
	}
	return desktop.DefaultCursor
}
