package picture

import (
	"image"
	"testing"

	"github.com/disintegration/imaging"
	"pgregory.net/rapid"

	"smidge/testdata/fixture"
)

func TestShrinkingAverages(t *testing.T) {
	photo := fixture.Photo(91, 61) // odd, so that no pixel's centre lies on a cell's edge
	rapid.Check(t, func(rt *rapid.T) {
		size := image.Pt(rapid.IntRange(0, 30).Draw(rt, "x")*2+1, rapid.IntRange(0, 20).Draw(rt, "y")*2+1)
		img := fixture.Pixels(photo)
		if rapid.Bool().Draw(rt, "translucent") {
			img.Pix[rapid.IntRange(0, len(img.Pix)-1).Draw(rt, "where")|3] = 0
		}
		fixture.NearPixels(t, Shrink(img, size), Resize(img, size, Average), 1)
	})
	white := imaging.New(2, 256, White)
	fixture.SamePixels(t, Shrink(white, image.Pt(1, 1)), imaging.New(1, 1, White))
}
