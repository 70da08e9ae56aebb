package view

import (
	"image"
	"testing"
)

func TestDraggingACrop(t *testing.T) {
	wide := image.Pt(2, 1)
	for _, c := range []struct {
		grip      grip
		by, shape image.Point
		want      image.Rectangle
	}{
		{grip{}, image.Pt(5, -90), image.Point{}, image.Rect(25, 0, 65, 20)},
		{grip{X: 1}, image.Pt(10, 7), image.Point{}, image.Rect(20, 20, 70, 40)},
		{grip{X: -1, Y: -1}, image.Pt(50, -50), image.Point{}, image.Rect(60, 0, 70, 40)},
		{grip{X: 1, Y: 1}, image.Pt(20, 40), wide, image.Rect(20, 20, 80, 50)},
		{grip{X: -1, Y: -1}, image.Pt(-90, -90), wide, image.Rect(0, 10, 60, 40)},
		{grip{Y: 1}, image.Pt(0, 10), wide, image.Rect(10, 20, 70, 50)},
	} {
		d := cropDrag{start: image.Rect(20, 20, 60, 40), grip: c.grip, bounds: image.Rect(0, 0, 100, 100), shape: c.shape}
		if got := d.to(c.by); got != c.want {
			t.Errorf("%v by %v in the shape %v gave %v, want %v", c.grip, c.by, c.shape, got, c.want)
		}
	}
}
