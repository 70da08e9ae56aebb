package view

import "image"

// A Camera is the zoom and pan of one or more [Pixels].
type Camera struct {
	zoom       int     // 0 fits the picture in the view
	panX, panY float64 // of the view's centre from the picture's, as fractions of the picture
	views      []*Pixels
	onZoomed   func() // may be nil
}

// Zoom returns the magnification, or 0 for fit.
func (c *Camera) Zoom() int { return c.zoom }

// SetZoom sets the magnification, or with 0 fits the picture.
func (c *Camera) SetZoom(zoom int) {
	c.zoom = zoom
	c.pan(0, 0)
	if c.onZoomed != nil {
		c.onZoomed()
	}
}

func (c *Camera) pan(dx, dy float64) {
	limitX, limitY := 0.0, 0.0
	for _, v := range c.views {
		if size := v.imageSize(); size != (image.Point{}) {
			limitX = max(limitX, 0.5-float64(v.device.X)/(2*v.scale()*float64(size.X)))
			limitY = max(limitY, 0.5-float64(v.device.Y)/(2*v.scale()*float64(size.Y)))
		}
	}
	c.panX = min(max(c.panX+dx, -limitX), limitX)
	c.panY = min(max(c.panY+dy, -limitY), limitY)
	for _, v := range c.views {
		v.Refresh()
	}
}

var zoomSteps = []int{1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64}

// nextZoom returns the step after the present one, as it would look in v. Below the
// smallest that enlarges the picture comes fit.
func (c *Camera) nextZoom(v *Pixels, in bool) int {
	now, fit := v.scale(), v.scaleAt(0)
	below := 0
	for _, zoom := range zoomSteps {
		switch scale := v.scaleAt(zoom); {
		case in && scale > now:
			return zoom
		case scale < now && scale > fit:
			below = zoom
		}
	}
	if in {
		return c.zoom
	}
	return below
}

// zoomAbout zooms one step, and keeps still what is at a point of v, in device pixels.
func (c *Camera) zoomAbout(v *Pixels, at image.Point, in bool) {
	before, size := v.scene(), v.imageSize()
	c.zoom = c.nextZoom(v, in)
	pan := func(at, origin, view, side int) float64 {
		fraction := float64(at-origin) / (before.scale * float64(side))
		return fraction - 0.5 - (float64(at)-float64(view)/2)/(v.scale()*float64(side))
	}
	c.panX = pan(at.X, before.origin.X, v.device.X, size.X)
	c.panY = pan(at.Y, before.origin.Y, v.device.Y, size.Y)
	c.SetZoom(c.zoom)
}
