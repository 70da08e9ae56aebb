package picture

import (
	"fmt"
	"image"

	"github.com/disintegration/imaging"
)

// A Geometry says which part of a picture is wanted, which way up and how large.
// Its steps happen in the order of the fields.
type Geometry struct {
	Crop   Crop `json:"crop,omitzero"`
	Rotate int  `json:"rotate"` // degrees clockwise: 0, 90, 180 or 270
	FlipH  bool `json:"flipH"`
	FlipV  bool `json:"flipV"`
	Size   Size `json:"size,omitzero"`
	Fit    Fit  `json:"fit"`
}

// Fit says what to do when a picture has another shape than the size asked for.
type Fit string

// The ways to fit.
const (
	Contain Fit = "contain" // keep the shape, and be smaller on one side
	Cover   Fit = "cover"   // fill the size, and cut what sticks out
	Pad     Fit = "pad"     // contain, then fill the rest with the background
	Stretch Fit = "stretch"
)

// Fits lists the ways to fit.
var Fits = []Fit{Contain, Cover, Pad, Stretch}

// Cut crops, rotates and flips img, and for [Cover] trims it to the shape of Size.
func (g Geometry) Cut(img image.Image) (image.Image, error) {
	if g.Crop != (Crop{}) {
		area := image.Rectangle(g.Crop).Intersect(img.Bounds())
		if area.Empty() {
			return nil, fmt.Errorf("the crop %v lies outside this %v picture", g.Crop, Size(img.Bounds().Size()))
		}
		img = crop(img, area)
	}
	img = Upright(img, map[int]int{90: 6, 180: 3, 270: 8}[g.Rotate])
	if g.FlipH {
		img = movePixels(img, imaging.FlipH)
	}
	if g.FlipV {
		img = movePixels(img, imaging.FlipV)
	}
	return crop(img, g.Kept(img.Bounds().Size())), nil
}

// CutSize returns the size that [Geometry.Cut] gives a picture of the given size.
func (g Geometry) CutSize(size image.Point) image.Point {
	if g.Crop != (Crop{}) {
		size = image.Rectangle(g.Crop).Intersect(image.Rectangle{Max: size}).Size()
	}
	return g.Kept(g.Turned(size)).Size()
}

// Kept returns what [Cover] leaves of a picture that has been cropped and turned.
func (g Geometry) Kept(size image.Point) image.Rectangle {
	if g.Fit != Cover || g.Size.X == 0 || g.Size.Y == 0 {
		return image.Rectangle{Max: size}
	}
	kept := Within(image.Point(g.Size), size)
	return image.Rectangle{Max: kept}.Add(size.Sub(kept).Div(2))
}

// Layout returns the size that a cut picture is scaled to, and the size of the
// result, which is larger only for [Pad].
func (g Geometry) Layout(cut image.Point) (content, canvas image.Point) {
	box := image.Point(g.Size)
	if box.X == 0 || box.Y == 0 || g.Fit == Contain {
		content = Within(cut, box)
		return content, content
	}
	if g.Fit == Pad {
		return Within(cut, box), box
	}
	return box, box
}

// Turned returns size as it is after the rotation, or before it.
func (g Geometry) Turned(size image.Point) image.Point {
	if g.Rotate%180 != 0 {
		return image.Pt(size.Y, size.X)
	}
	return size
}
