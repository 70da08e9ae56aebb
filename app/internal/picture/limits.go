package picture

import (
	"errors"
	"fmt"
	"image"

	"smidge/codec/pie"
)

// MaxPixels is the largest picture that Smidge reads or makes.
const MaxPixels = pie.MaxPixels

var errNoPixels = errors.New("the picture's width or height is zero")

// CheckSize refuses a picture that is empty or over [MaxPixels].
func CheckSize(size image.Point) error {
	switch {
	case size.X < 1 || size.Y < 1:
		return errNoPixels
	case size.X > MaxPixels/size.Y:
		return fmt.Errorf("%dx%d pixels is over the limit of 128 megapixels", size.X, size.Y)
	}
	return nil
}

// MaxFrames limits an animation, since each frame costs a palette however small it is.
const MaxFrames = 1 << 16

// CheckFrames refuses frames that together are over [MaxPixels].
func CheckFrames(size image.Point, count int) error {
	switch {
	case count > MaxFrames:
		return fmt.Errorf("%d frames are over the limit of %d", count, MaxFrames)
	case size.X*size.Y > MaxPixels/count:
		return fmt.Errorf("%d frames of %dx%d pixels are over the limit of 128 megapixels", count, size.X, size.Y)
	}
	return nil
}
