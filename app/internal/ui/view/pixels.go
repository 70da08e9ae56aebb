package view

import (
	"image"
	"math"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// Pixels shows a picture crisply, over a checkerboard.
// It draws the visible part itself, in device pixels: canvas.Image would blur,
// and fails on pictures larger than a texture.
type Pixels struct {
	widget.BaseWidget
	// Partner, if set, is the view that zoom refers to. This one then shows its
	// own picture at about the same size.
	Partner *Pixels
	// OnTapped receives the pixel that was clicked.
	OnTapped func(pixel image.Point, pointer fyne.Position)
	// OnCropped, if set, makes dragging choose an area rather than pan.
	OnCropped func(image.Rectangle)
	// CropShape, unless zero, is the shape that dragging keeps the area to.
	CropShape image.Point
	// Caption is the top corners' room that a fitted picture keeps clear of.
	Caption fyne.Size

	camera     *Camera
	image      image.Image
	compared   image.Image // shown to the right of the divider, if set
	divider    float32     // as a share of the view's width
	cropsToFit bool        // it shows part of a large picture rather than shrink it
	crop       image.Rectangle
	grid       Grid
	device     image.Point // the view's size when last drawn
	dragging   dragKind
	drag       *cropDrag // while that is what is dragged
	scrolled   float32   // since the last step of zoom
	hover      fyne.Position
}

// NewPixels returns an empty view.
func NewPixels(camera *Camera) *Pixels {
	p := &Pixels{camera: camera, divider: 0.5}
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

// Compared returns the picture to the right of the divider, or nil.
func (p *Pixels) Compared() image.Image { return p.compared }

// SetCompared shows a second picture of the same size to the right of a divider, or with nil removes that.
func (p *Pixels) SetCompared(img image.Image) {
	if p.compared != img {
		p.compared = img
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

// SetGrid draws the cells of a sheet over the picture.
func (p *Pixels) SetGrid(g Grid) {
	if p.grid != g {
		p.grid = g
		p.Refresh()
	}
}

// Grid returns the cells that are drawn.
func (p *Pixels) Grid() Grid { return p.grid }

// Crop returns the area that is framed.
func (p *Pixels) Crop() image.Rectangle { return p.crop }

// CreateRenderer implements [fyne.Widget].
func (p *Pixels) CreateRenderer() fyne.WidgetRenderer {
	raster := canvas.NewRaster(func(width, height int) image.Image {
		p.device = image.Pt(width, height)
		s := p.scene()
		out := s.paint(theme.Color(Backdrop))
		s.paintGrid(out, theme.Color(theme.ColorNamePrimary))
		return out
	})
	raster.ScaleMode = canvas.ImageScalePixels
	divider := newDividerHandle()
	return newRenderer(p, fixed(40, 40), func(size fyne.Size) []fyne.CanvasObject {
		objects := []fyne.CanvasObject{place(raster, 0, 0, size.Width, size.Height)}
		if p.compared != nil {
			objects = append(objects, divider.at(p.dividerX(), size.Height)...)
		}
		return objects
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

func (p *Pixels) fitScale(height int) float64 {
	size := p.imageSize()
	return min(float64(p.device.X)/float64(size.X), float64(height)/float64(size.Y))
}

// margins are the device pixels above and below a fitted picture. It goes under its
// caption unless it passes beside that.
func (p *Pixels) margins() (top, bottom int) {
	if p.Caption.IsZero() {
		return 0, 0
	}
	bottom = int(8 * p.density())
	beside := (float64(p.device.X) - p.fitScale(p.device.Y-2*bottom)*float64(p.imageSize().X)) / 2
	if beside >= float64(p.Caption.Width)*p.density() {
		return bottom, bottom
	}
	return int(float64(p.Caption.Height) * p.density()), bottom
}

func (p *Pixels) scaleAt(zoom int) float64 {
	top, bottom := p.margins()
	size := p.imageSize()
	scale := p.fitScale(p.device.Y - top - bottom)
	if whole := math.Floor(p.fitScale(p.device.Y - top)); whole > scale { // worth more than the margin
		scale = whole
	}
	if zoom > 0 {
		scale = float64(zoom) * max(math.Round(p.density()), 1)
		if p.Partner != nil && p.Partner.image != nil {
			other := p.Partner.imageSize()
			scale *= float64(max(other.X, other.Y)) / float64(max(size.X, size.Y))
		}
	}
	if p.cropsToFit {
		scale = max(scale, 1)
	}
	fillsView := zoom == 0 && !p.cropsToFit && p.isPhotographic()
	if scale >= 1 && !fillsView {
		return math.Floor(scale)
	}
	return max(scale, 1e-6)
}

// isPhotographic reports whether a zoom between whole numbers would do no harm. It
// would blur pixel art, and give a coarse dither stripes.
func (p *Pixels) isPhotographic() bool {
	const largestSprite, fewColors = 256, 64
	for _, img := range []image.Image{p.image, p.compared} {
		if indexed, ok := img.(*image.Paletted); ok && len(indexed.Palette) <= fewColors {
			return false
		}
	}
	return max(p.imageSize().X, p.imageSize().Y) > largestSprite
}

func (p *Pixels) scene() scene {
	s := scene{image: p.image, crop: p.crop, grid: p.grid, view: p.device, square: int(8*p.density()) + 1}
	if p.image == nil {
		return s
	}
	s.dark = isDarkTheme()
	s.scale = p.scale()
	if p.compared != nil && p.compared.Bounds() == p.image.Bounds() {
		s.compared, s.divider = p.compared, int(float64(p.dividerX())*p.density())
	}
	offset := func(view, side int, pan float64) int {
		spare := float64(view) - float64(side)*s.scale
		if spare >= 0 {
			return int(spare / 2)
		}
		return int(min(max(spare/2-pan*float64(side)*s.scale, spare), 0))
	}
	s.origin.X = offset(p.device.X, p.imageSize().X, p.camera.panX)
	s.origin.Y = offset(p.device.Y, p.imageSize().Y, p.camera.panY)
	if p.camera.zoom == 0 && s.origin.Y >= 0 {
		top, _ := p.margins()
		s.origin.Y = max(s.origin.Y, top)
	}
	return s
}

func isDarkTheme() bool {
	red, _, _, _ := theme.Color(theme.ColorNameBackground).RGBA()
	return red < 0x8000
}
