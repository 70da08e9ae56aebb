package convert

import (
	"cmp"
	"image"

	"smidge/app/internal/picture"
	"smidge/app/internal/read"
	"smidge/app/internal/settings"
)

// EighthFor returns the picture in e if it serves s as well as the whole would, or nil. That
// takes twice the pixels of the result each way. The window and the command line both go
// by this, so that their bytes are the same.
func EighthFor(s settings.Settings, e *read.Eighth) *read.Picture {
	if e == nil || needsExactPixels(s) {
		return nil
	}
	geometry := s.Geometry
	cut := geometry.CutSize(e.FullSize)
	if cut.X == 0 || cut.Y == 0 {
		return nil
	}
	if s.Size == (picture.Size{}) && s.Mono() && max(cut.X, cut.Y) > cmp.Or(payloadOf(s).MaxSide, largestDisplay) {
		geometry.Size = FreakWANScreen
		cut = geometry.CutSize(e.FullSize)
	}
	const reduction, margin = 8, 2
	result, _ := geometry.Layout(cut)
	if cut.X < reduction*margin*result.X || cut.Y < reduction*margin*result.Y {
		return nil
	}
	return e.Photo()
}

func needsExactPixels(s settings.Settings) bool {
	key := selectionOf(s)
	picksPixels := key.cells != (picture.Cells{}) || key.colorKey != (settings.ColorKey{})
	return picksPixels || key.picksFrames() || s.Unscale || s.Resample == settings.NearestResample
}

// scaledCrop returns what a crop of a picture of one size is in the same picture at another.
func scaledCrop(crop picture.Crop, from, to image.Point) picture.Crop {
	scale := func(p image.Point) image.Point {
		return image.Pt((p.X*to.X+from.X/2)/from.X, (p.Y*to.Y+from.Y/2)/from.Y)
	}
	area := image.Rectangle(crop).Intersect(image.Rectangle{Max: from})
	return picture.Crop{Min: scale(area.Min), Max: scale(area.Max)}
}
