package read

import (
	"image"
	"math/rand/v2"
	"testing"

	"github.com/disintegration/imaging"

	"smidge/testdata/fixture"
)

func TestYCbCrIsConvertedAsImagingDoes(t *testing.T) {
	noise := rand.NewChaCha8([32]byte{})
	for ratio := image.YCbCrSubsampleRatio444; ratio <= image.YCbCrSubsampleRatio410; ratio++ {
		for _, bounds := range []image.Rectangle{image.Rect(0, 0, 1, 1), image.Rect(0, 0, 203, 101)} {
			img := image.NewYCbCr(bounds, ratio)
			for _, plane := range [][]byte{img.Y, img.Cb, img.Cr} {
				_, _ = noise.Read(plane)
			}
			fixture.SamePixels(t, fromYCbCr(img), imaging.Clone(img))
		}
	}
}
