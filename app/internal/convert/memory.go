package convert

import (
	"cmp"
	"image"

	"smidge/app/internal/picture"
	"smidge/app/internal/reduce/onebit"
	"smidge/app/internal/settings"
)

// PictureMemory estimates the bytes that it takes to encode a loaded picture of the
// given size and number of frames, garbage included.
func PictureMemory(s settings.Settings, size image.Point, frames int) int64 {
	frames = max(frames, 1)
	var decoded int64
	if frames > 1 && (UsesAllFrames(s) || selectionOf(s).picksFrames()) {
		decoded = 2 * copyCost * int64(frames) * int64(size.X) * int64(size.Y)
	}
	if s.Slice != (picture.Size{}) && size.X > 0 && size.Y > 0 {
		cell := image.Pt(cmp.Or(s.Slice.X, size.X), cmp.Or(s.Slice.Y, size.Y))
		frames *= max(size.X/cell.X*(size.Y/cell.Y), 1)
		size = cell
	}
	if !UsesAllFrames(s) {
		frames = 1
	}
	// A header's size may yet be turned upright, or by s.
	return decoded + int64(frames)*max(uprightMemory(s, size), uprightMemory(s, image.Pt(size.Y, size.X)))
}

// The bytes that stages take for each pixel.
const (
	copyCost    = 4  // one more copy of the picture
	outputCost  = 16 // resized, padded, reduced and encoded
	sharpenCost = 12 // two passes of blurring, and the result
	styleCost   = 48 // a dozen planes of float32
	budgetCost  = 8  // the picture to match, and the best and latest tries
	wrapCost    = 24 // source text is six times its array, and grows by doubling
)

func uprightMemory(s settings.Settings, size image.Point) int64 {
	if size.X < 1 || size.Y < 1 {
		return 0 // it will not load
	}
	area := func(p image.Point) int64 { return min(int64(p.X)*int64(p.Y), picture.MaxPixels) }
	cut := size
	if s.Crop != (picture.Crop{}) {
		cut = image.Rectangle(s.Crop).Size()
	}
	content, canvas := s.Layout(cut)
	if s.Mono() && s.Size == (picture.Size{}) {
		return copyCost * area(size) // it will be made small
	}

	perPixel := int64(outputCost)
	if s.Sharpen > 0 {
		perPixel += sharpenCost
	}
	if s.Tone != picture.Neutral || s.Invert {
		perPixel += copyCost
	}
	if s.Mono() && s.Style != onebit.Plain {
		perPixel += styleCost
	}
	if s.ColorMaxBytes > 0 {
		perPixel += budgetCost
	}
	if s.Format().Kind == settings.Wrapper {
		perPixel += wrapCost
	}
	halfResized := image.Pt(content.X, cut.Y) // resizing goes across, then down
	return copyCost*(area(size)+area(halfResized)) + perPixel*area(canvas)
}
