package picture

import (
	"image"
	"image/color"
	"image/draw"
	"testing"
)

// bars has an upright bar of each ink on the ground.
func bars(ground color.NRGBA, inks ...color.NRGBA) image.Image {
	img := image.NewNRGBA(image.Rect(0, 0, 100, 40))
	draw.Draw(img, img.Rect, image.NewUniform(ground), image.Point{}, draw.Src)
	for i, ink := range inks {
		draw.Draw(img, image.Rect(10+30*i, 5, 25+30*i, 35), image.NewUniform(ink), image.Point{}, draw.Src)
	}
	return Compact(img)
}

func softened(img image.Image) image.Image {
	return Compact(NRGBA(Resize(img, image.Pt(73, 29), Average)))
}

func TestTwoTonesAllowsSoftEdgesButNoThirdColour(t *testing.T) {
	red, green, grey := color.NRGBA{R: 220, A: 255}, color.NRGBA{G: 140, A: 255}, color.NRGBA{170, 170, 170, 255}
	for name, c := range map[string]struct {
		img  image.Image
		want bool
	}{
		"red on nothing":          {bars(color.NRGBA{}, red), true},
		"black on white":          {bars(White, Black), true},
		"red on green":            {bars(green, red), false},
		"red and green on white":  {bars(White, red, green), false},
		"black and grey on white": {bars(White, Black, grey), false},
	} {
		for _, img := range []image.Image{c.img, softened(c.img)} {
			if _, _, found := TwoTones(img); found != c.want {
				t.Errorf("%s at %v: got %v", name, img.Bounds().Size(), found)
			}
		}
	}
}

func TestSmoothedEdgesAreNotHard(t *testing.T) {
	art := bars(White, Black, color.NRGBA{R: 220, A: 255})
	if !IsHardEdged(art) || IsHardEdged(Compact(NRGBA(Resize(art, image.Pt(50, 20), Average)))) {
		t.Error("the smoothed copy should differ from the original")
	}
}
