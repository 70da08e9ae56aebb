package view

import (
	"image"
	"math"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// A Camera is the zoom and pan of one or more [Pixels].
type Camera struct {
	zoom       int     // 0 fits the picture in the view
	panX, panY float64 // of the view's centre from the picture's, as fractions of the picture
	views      []*Pixels
}

// Zoom returns the magnification, or 0 for fit.
func (c *Camera) Zoom() int { return c.zoom }

// SetZoom sets the magnification, or with 0 fits the picture.
func (c *Camera) SetZoom(zoom int) {
	c.zoom = zoom
	c.pan(0, 0)
}

func (c *Camera) pan(dx, dy float64) {
	limitX, limitY := 0.0, 0.0
	for _, v := range c.views {
		if size := v.imageSize(); size != (image.Point{}) {
			limitX = max(limitX, 0.5-float64(v.device.X)/(2*v.scale()*float64(size.X)))
			limitY = max(limitY, 0.5-float64(v.device.Y)/(2*v.scale()*float64(size.Y)))
		}
	}
	c.panX, c.panY = min(max(c.panX+dx, -limitX), limitX), min(max(c.panY+dy, -limitY), limitY)
	for _, v := range c.views {
		v.Refresh()
	}
}

// Pixels shows a picture crisply, at a whole-number zoom, over a checkerboard.
// It draws the visible part itself, in device pixels: canvas.Image would blur,
// and fails on pictures larger than a texture.
type Pixels struct {
	widget.BaseWidget
	// Partner, if set, is the view that zoom refers to. This one then shows its
	// own picture at about the same size.
	Partner *Pixels
	// OnTapped receives the pixel that was clicked.
	OnTapped func(image.Point)
	// OnCropped, if set, makes dragging choose an area rather than pan.
	OnCropped func(image.Rectangle)

	camera   *Camera
	image    image.Image
	crop     image.Rectangle
	device   image.Point // the view's size when last drawn
	dragFrom *fyne.Position
}

// NewPixels returns an empty view.
func NewPixels(camera *Camera) *Pixels {
	p := &Pixels{camera: camera}
	camera.views = append(camera.views, p)
	p.ExtendBaseWidget(p)
	return p
}

// Image returns the picture shown.
func (p *Pixels) Image() image.Image { return p.image }

// SetImage shows a picture from package picture, or nothing.
func (p *Pixels) SetImage(img image.Image) {
	if p.image != img {
		p.image = img
		p.Refresh()
	}
}

// SetCrop dims all but area, unless that is empty.
func (p *Pixels) SetCrop(area image.Rectangle) {
	if p.crop != area && p.dragFrom == nil {
		p.crop = area
		p.Refresh()
	}
}

// CreateRenderer implements [fyne.Widget].
func (p *Pixels) CreateRenderer() fyne.WidgetRenderer {
	raster := canvas.NewRaster(func(width, height int) image.Image {
		p.device = image.Pt(width, height)
		return p.scene().paint(theme.Color(theme.ColorNameHeaderBackground))
	})
	raster.ScaleMode = canvas.ImageScalePixels
	return newRenderer(p, fixed(40, 40), func(size fyne.Size) []fyne.CanvasObject {
		return []fyne.CanvasObject{place(raster, 0, 0, size.Width, size.Height)}
	})
}

func (p *Pixels) imageSize() image.Point {
	if p.image == nil {
		return image.Point{}
	}
	return p.image.Bounds().Size()
}

// density is device pixels for each of Fyne's units.
func (p *Pixels) density() float64 {
	return float64(max(p.device.X, 1)) / float64(max(p.Size().Width, 1))
}

// scale is device pixels for each of the picture's.
func (p *Pixels) scale() float64 {
	size := p.imageSize()
	scale := min(float64(p.device.X)/float64(size.X), float64(p.device.Y)/float64(size.Y))
	if zoom := p.camera.zoom; zoom > 0 {
		scale = float64(zoom) * max(math.Round(p.density()), 1)
		if p.Partner != nil && p.Partner.image != nil {
			other := p.Partner.imageSize()
			scale *= float64(max(other.X, other.Y)) / float64(max(size.X, size.Y))
		}
	}
	if scale >= 1 {
		return math.Floor(scale)
	}
	return max(scale, 1e-6)
}

func (p *Pixels) scene() scene {
	s := scene{image: p.image, crop: p.crop, view: p.device, square: int(8*p.density()) + 1}
	if p.image == nil {
		return s
	}
	s.scale = p.scale()
	offset := func(view, side int, pan float64) int {
		spare := float64(view) - float64(side)*s.scale
		if spare >= 0 {
			return int(spare / 2)
		}
		return int(min(max(spare/2-pan*float64(side)*s.scale, spare), 0))
	}
	s.origin.X = offset(p.device.X, p.imageSize().X, p.camera.panX)
	s.origin.Y = offset(p.device.Y, p.imageSize().Y, p.camera.panY)
	return s
}

func (p *Pixels) pixelAt(pos fyne.Position) image.Point {
	s := p.scene()
	along := func(v float32, origin int) int {
		return int(math.Floor((float64(v)*p.density() - float64(origin)) / s.scale))
	}
	return image.Pt(along(pos.X, s.origin.X), along(pos.Y, s.origin.Y))
}

// Tapped implements [fyne.Tappable].
func (p *Pixels) Tapped(e *fyne.PointEvent) {
	if p.image != nil && p.OnTapped != nil {
		p.OnTapped(p.pixelAt(e.Position))
	}
}

// Dragged implements [fyne.Draggable].
func (p *Pixels) Dragged(e *fyne.DragEvent) {
	if p.OnCropped == nil || p.image == nil {
		p.panBy(e.Dragged)
		return
	}
	if p.dragFrom == nil {
		p.dragFrom = new(e.Position.Subtract(e.Dragged))
	}
	area := image.Rectangle{Min: p.pixelAt(*p.dragFrom), Max: p.pixelAt(e.Position)}.Canon()
	area.Max = area.Max.Add(image.Pt(1, 1))
	p.crop = area.Intersect(p.image.Bounds())
	p.Refresh()
}

// DragEnd implements [fyne.Draggable].
func (p *Pixels) DragEnd() {
	if p.dragFrom != nil {
		p.dragFrom = nil
		p.OnCropped(p.crop)
	}
}

// Scrolled implements [fyne.Scrollable].
func (p *Pixels) Scrolled(e *fyne.ScrollEvent) { p.panBy(e.Scrolled) }

func (p *Pixels) panBy(delta fyne.Delta) {
	if size := p.imageSize(); p.image != nil {
		step := p.density() / p.scale()
		p.camera.pan(-float64(delta.DX)*step/float64(size.X), -float64(delta.DY)*step/float64(size.Y))
	}
}

// Cursor implements [desktop.Cursorable].
func (p *Pixels) Cursor() desktop.Cursor {
	if p.OnCropped != nil || p.OnTapped != nil {
		return desktop.CrosshairCursor
	}
	return desktop.DefaultCursor
}
