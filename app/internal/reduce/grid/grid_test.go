package grid

import (
	"image"
	"image/color"
	"math/rand/v2"
	"testing"

	"github.com/disintegration/imaging"
	"pgregory.net/rapid"

	"smidge/app/internal/picture"
	"smidge/testdata/fixture"
)

func art(size image.Point, seed uint64) *image.NRGBA {
	random := rand.New(rand.NewPCG(seed, 0))
	img := image.NewNRGBA(image.Rectangle{Max: size})
	for i := range size.X * size.Y {
		img.SetNRGBA(i%size.X, i/size.X,
			color.NRGBA{R: uint8(60 * random.IntN(4)), G: uint8(60 * random.IntN(4)), A: 255})
	}
	return img
}

func TestEnlargingIsUndoneExactly(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		size := image.Pt(rapid.IntRange(12, 40).Draw(t, "width"), rapid.IntRange(12, 40).Draw(t, "height"))
		original := art(size, rapid.Uint64().Draw(t, "seed"))
		tenths := rapid.SampledFrom([]int{20, 25, 30, 37, 40, 62, 100}).Draw(t, "factor")
		large := picture.Resize(original, size.Mul(tenths).Div(10), picture.Nearest)
		cut := rapid.IntRange(0, tenths/10-2).Draw(t, "cut")
		large = imaging.Crop(large, large.Bounds().Inset(cut))
		g := Find(large)
		if g == nil || !g.Exact() || !g.Certain() || !picture.Equal(g.Unscale(large), original) {
			t.Fatalf("the grid is %+v", g)
		}
	})
}

func TestWhatIsNotEnlargedHasNoGrid(t *testing.T) {
	for _, img := range []image.Image{fixture.Photo(300, 200), art(image.Pt(30, 30), 1), art(image.Pt(1, 1), 1)} {
		if g := Find(img); g != nil {
			t.Errorf("a picture of %v has the grid %+v", img.Bounds(), g)
		}
	}
}

func TestRealPhotosHaveNoGrid(t *testing.T) {
	for _, path := range fixture.Samples(t, "images/photos/*.png") {
		if g := Find(fixture.Decode(t, fixture.Read(t, path))); g != nil {
			t.Errorf("%s has the grid %+v", path, g)
		}
	}
}
