package quantize

import (
	"image/color"

	"smidge/app/internal/picture"
	"smidge/app/internal/reduce/quantize/nearest"
)

// A colour's point is its RGB about mid-grey, scaled by alpha, and alpha
// weighted by √3/2. Squared distance is then the mean of the squared errors
// over black and over white, which for opaque colours is plain RGB distance.
const (
	colorStep = 16 // units to one 8-bit level, so that means keep a fraction
	alphaStep = 14
)

func pointOf(c color.NRGBA) nearest.Point {
	a := int32(c.A)
	axis := func(v uint8) int32 { return (2*int32(v) - 255) * a * (colorStep / 2) / 255 }
	return nearest.Point{X: axis(c.R), Y: axis(c.G), Z: axis(c.B), W: a * alphaStep}
}

// colorAt returns the visible colour closest to p.
func colorAt(p nearest.Point) color.NRGBA {
	a := max(divRound(int64(p.W), alphaStep), 1)
	level := func(v int32) uint8 {
		return uint8(min(max(divRound(255*(int64(v)+a*colorStep/2), a*colorStep), 0), 255))
	}
	c := color.NRGBA{R: level(p.X), G: level(p.Y), B: level(p.Z), A: uint8(a)}
	if a >= nearlyOpaque {
		c.A = 255
	}
	return c
}

func visiblePoints(colors []color.NRGBA) []nearest.Point {
	var points []nearest.Point
	for _, c := range colors {
		if !picture.IsClear(c) {
			points = append(points, pointOf(c))
		}
	}
	return points
}

// A mass is a weighted sum of points.
type mass struct{ x, y, z, w, weight int64 }

func (m *mass) add(p nearest.Point, weight int64) {
	m.x += int64(p.X) * weight
	m.y += int64(p.Y) * weight
	m.z += int64(p.Z) * weight
	m.w += int64(p.W) * weight
	m.weight += weight
}

func (m mass) plus(o mass) mass {
	return mass{m.x + o.x, m.y + o.y, m.z + o.z, m.w + o.w, m.weight + o.weight}
}

func (m mass) minus(o mass) mass {
	return mass{m.x - o.x, m.y - o.y, m.z - o.z, m.w - o.w, m.weight - o.weight}
}

// mean returns the centre of m, which must have some weight.
func (m mass) mean() nearest.Point {
	axis := func(sum int64) int32 { return int32(divRound(sum, m.weight)) }
	return nearest.Point{X: axis(m.x), Y: axis(m.y), Z: axis(m.z), W: axis(m.w)}
}

// divRound divides by a positive d, to the nearest whole number.
func divRound(n, d int64) int64 {
	if n < 0 {
		return (n - d/2) / d
	}
	return (n + d/2) / d
}
