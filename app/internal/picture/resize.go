package picture

import (
	"image"

	"github.com/disintegration/imaging"
)

// Within scales size, up or down, to the largest of its shape that fits in box.
// A side of 0 in box sets no limit.
func Within(size, box image.Point) image.Point {
	scaled := func(side, numerator, denominator int) int {
		return max(1, (side*numerator+denominator/2)/denominator)
	}
	switch {
	case box == image.Point{}:
		return size
	case box.Y == 0 || box.X > 0 && box.X*size.Y <= box.Y*size.X:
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
