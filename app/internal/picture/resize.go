package picture

import (
	"image"
	"math"

	"github.com/disintegration/imaging"
)

// Within scales size, up or down, to the largest of its shape that fits in box.
// A side of 0 in box sets no limit.
func Within(size, box image.Point) image.Point {
	times := func(a, b int) int64 { return int64(a) * int64(b) }
	scaled := func(side, numerator, denominator int) int {
		rounded := (times(side, numerator) + int64(denominator/2)) / int64(denominator)
		return int(min(max(rounded, 1), math.MaxInt32))
	}
	switch {
	case box == image.Point{}:
		return size
	case box.Y == 0 || box.X > 0 && times(box.X, size.Y) <= times(box.Y, size.X):
		return image.Pt(box.X, scaled(size.Y, box.X, size.X))
	}
	return image.Pt(scaled(size.X, box.Y, size.Y), box.Y)
}

// Resampling is a way to resize.
type Resampling int

// The ways to resize.
const (
	Nearest Resampling = iota // makes no new colours
	Average                   // keeps flat areas flat
	Smooth                    // best for photographs
)

// Resize scales img to size.
func Resize(img image.Image, size image.Point, how Resampling) image.Image {
	with := func(filter imaging.ResampleFilter) transform {
		return func(img image.Image) *image.NRGBA { return imaging.Resize(img, size.X, size.Y, filter) }
	}
	switch {
	case img.Bounds().Size() == size:
		return img
	case how == Nearest:
		return movePixels(img, with(imaging.NearestNeighbor))
	case how == Average:
		return with(imaging.Box)(img)
	}
	return with(imaging.Lanczos)(img)
}
