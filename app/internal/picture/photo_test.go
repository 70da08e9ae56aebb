package picture

import (
	"image"
	"math/rand/v2"
	"testing"

	"github.com/disintegration/imaging"
	"pgregory.net/rapid"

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

func TestShrinkingAverages(t *testing.T) {
	photo := fixture.Photo(91, 61) // odd, so that no pixel's centre lies on a cell's edge
	rapid.Check(t, func(rt *rapid.T) {
		size := image.Pt(rapid.IntRange(0, 30).Draw(rt, "x")*2+1, rapid.IntRange(0, 20).Draw(rt, "y")*2+1)
		img := fixture.Pixels(photo)
		if rapid.Bool().Draw(rt, "translucent") {
			img.Pix[rapid.IntRange(0, len(img.Pix)-1).Draw(rt, "where")|3] = 0
		}
		near(t, Shrink(img, size), Resize(img, size, Average), 1)
	})
	white := imaging.New(2, 256, White)
	fixture.SamePixels(t, Shrink(white, image.Pt(1, 1)), rowsOf("ffffff"))
}
