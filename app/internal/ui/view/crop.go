package view

import (
	"image"

	"smidge/app/internal/picture"
)

// A grip is the part of a crop that is dragged. On each axis it is -1 for the low
// edge, 1 for the high one, and 0 for neither; the zero grip moves the whole.
type grip image.Point

// gripAt returns the grip under a point, where all are in device pixels.
func gripAt(area image.Rectangle, at image.Point, reach int) (g grip, ok bool) {
	along := func(v, low, high int) int {
		inner := min(reach, (high-low)/4)
		switch {
		case v <= low+inner:
			return -1
		case v >= high-inner:
			return 1
		}
		return 0
	}
	g = grip{X: along(at.X, area.Min.X, area.Max.X), Y: along(at.Y, area.Min.Y, area.Max.Y)}
	return g, !area.Empty() && at.In(area.Inset(-reach))
}

// A cropDrag is a drag under way, in the picture's pixels.
type cropDrag struct {
	start  image.Rectangle
	grip   grip
	from   image.Point
	bounds image.Rectangle
	shape  image.Point // to keep, or zero
}

// to returns the crop once the pointer has reached a point.
func (d cropDrag) to(at image.Point) image.Rectangle {
	by := at.Sub(d.from)
	if d.grip == (grip{}) {
		return keptInside(d.start.Add(by), d.bounds)
	}
	// The edge that is not dragged stays, and the other may cross it.
	stretch := func(side, low, high, by int) (fixed, moved int) {
		if side < 0 {
			return high, low + by
		}
		return low, high + side*by
	}
	var fixed, moved image.Point
	fixed.X, moved.X = stretch(d.grip.X, d.start.Min.X, d.start.Max.X, by.X)
	fixed.Y, moved.Y = stretch(d.grip.Y, d.start.Min.Y, d.start.Max.Y, by.Y)
	area := image.Rectangle{Min: fixed, Max: moved}.Canon().Intersect(d.bounds)
	if area.Empty() || d.shape == (image.Point{}) {
		return area
	}

	box := area.Size()
	if d.grip.X == 0 {
		box.X = d.bounds.Dx()
	}
	if d.grip.Y == 0 {
		box.Y = d.bounds.Dy()
	}
	size := picture.Within(d.shape, box)
	place := func(side, fixed, moved, length int) int {
		switch {
		case side == 0:
			return (fixed + moved - length) / 2
		case moved < fixed:
			return fixed - length
		}
		return fixed
	}
	corner := image.Pt(place(d.grip.X, fixed.X, moved.X, size.X), place(d.grip.Y, fixed.Y, moved.Y, size.Y))
	return keptInside(image.Rectangle{Min: corner, Max: corner.Add(size)}, d.bounds)
}

// keptInside moves area, which is no larger than bounds, into them.
func keptInside(area, bounds image.Rectangle) image.Rectangle {
	corner := image.Pt(min(max(area.Min.X, 0), bounds.Max.X-area.Dx()), min(max(area.Min.Y, 0), bounds.Max.Y-area.Dy()))
	return area.Add(corner.Sub(area.Min))
}

// Shaped returns the largest part of the middle of area that has a shape.
func Shaped(area image.Rectangle, shape image.Point) image.Rectangle {
	trim := picture.Geometry{Size: picture.Size(shape), Fit: picture.Cover}
	return trim.Kept(area.Size()).Add(area.Min)
}
