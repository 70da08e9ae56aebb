package quantize

import (
	"image"
	"image/color"
	"image/draw"
	"slices"
	"testing"

	"github.com/disintegration/imaging"

	"smidge/app/internal/picture"
	"smidge/testdata/fixture"
)

var inks = []color.NRGBA{{0, 50, 101, 255}, {255, 194, 0, 255}, {200, 30, 40, 255}, {30, 90, 140, 255}}

// softBars returns a bar of each ink on ground, with blurred edges.
func softBars(ground color.NRGBA, width int, blur float64) *image.NRGBA {
	img := imaging.New(len(inks)*(width+12), 80, ground)
	for i, ink := range inks {
		bar := image.Rect(6, 6, 6+width, 74).Add(image.Pt(i*(width+12), 0))
		draw.Draw(img, bar, image.NewUniform(ink), image.Point{}, draw.Src)
	}
	return imaging.Blur(img, blur)
}

func TestSoftEdgesLeaveSolidColours(t *testing.T) {
	for _, c := range []struct {
		ground color.NRGBA
		width  int
		blur   float64
	}{{color.NRGBA{}, 40, 1}, {color.NRGBA{}, 60, 1.5}, {color.NRGBA{}, 6, 0.5}, {picture.White, 60, 0.6}} {
		want := append(slices.Clip(inks), c.ground)
		for n := len(want); n < 20; n++ {
			got := picture.Colors(Reduce(softBars(c.ground, c.width, c.blur), n))
			if len(union(got, want)) > len(got) {
				t.Errorf("%+v in %d colours: %v", c, n, got)
			}
		}
	}
}

func TestALogoKeepsItsColoursAndItsOutline(t *testing.T) {
	logo := fixture.Decode(t, fixture.Sample(t, "colour/logo-on-clear.png"))
	got := Reduce(logo, 3)
	if want := []color.NRGBA{{}, inks[0], inks[1]}; !slices.Equal(picture.Colors(got), want) {
		t.Errorf("the colours are %v", got.Palette)
	}
	for i, index := range got.Pix {
		if alpha := logo.Pix[4*i+3]; alpha < 100 && index != 0 || alpha >= 128 && index == 0 {
			t.Fatalf("a pixel with the alpha %d took entry %d", alpha, index)
		}
	}
}

func TestATranslucentAreaStaysTranslucent(t *testing.T) {
	glass := color.NRGBA{0, 200, 0, 100}
	img := softBars(color.NRGBA{}, 40, 1)
	draw.Draw(img, image.Rect(0, 40, 100, 80), imaging.New(100, 40, glass), image.Point{}, draw.Src)
	got := Reduce(img, 6).At(50, 60).(color.NRGBA)
	if got.A != glass.A || got.G < 198 {
		t.Errorf("%v became %v", glass, got)
	}
}
