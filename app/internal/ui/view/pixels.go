package view

import (
	"image"
	"math"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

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
	// CropShape, unless zero, is the shape that dragging keeps the area to.
	CropShape image.Point

	camera   *Camera
	image    image.Image
	crop     image.Rectangle
	device   image.Point // the view's size when last drawn
	drag     *cropDrag
	scrolled float32     // since the last step of zoom
	hover    image.Point // in device pixels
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

// SetCrop frames an area and dims the rest, unless it is empty.
func (p *Pixels) SetCrop(area image.Rectangle) {
	if p.drag == nil && p.crop != area {
		p.crop = area
		p.Refresh()
	}
}

// Crop returns the area that is framed.
func (p *Pixels) Crop() image.Rectangle { return p.crop }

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
func (p *Pixels) scale() float64 { return p.scaleAt(p.camera.zoom) }

func (p *Pixels) scaleAt(zoom int) float64 {
	size := p.imageSize()
	scale := min(float64(p.device.X)/float64(size.X), float64(p.device.Y)/float64(size.Y))
	if zoom > 0 {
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
