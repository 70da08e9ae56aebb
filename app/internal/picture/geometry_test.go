package picture

import (
	"image"
	"image/color"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"smidge/testdata/fixture"
)

// numbered is 3x2, with the indices 0 to 5 in reading order.
func numbered() *image.Paletted {
	img := image.NewPaletted(image.Rect(0, 0, 3, 2), nil)
	for i := range img.Pix {
		img.Pix[i], img.Palette = uint8(i), append(img.Palette, color.NRGBA{R: uint8(40 * i), A: 255})
	}
	return img
}

func TestCutKeepsIndices(t *testing.T) {
	for _, c := range []struct {
		geometry Geometry
		want     []uint8
	}{
		{Geometry{Rotate: 90}, []uint8{3, 0, 4, 1, 5, 2}},
		{Geometry{Rotate: 180}, []uint8{5, 4, 3, 2, 1, 0}},
		{Geometry{Rotate: 270}, []uint8{2, 5, 1, 4, 0, 3}},
		{Geometry{FlipH: true}, []uint8{2, 1, 0, 5, 4, 3}},
		{Geometry{FlipV: true}, []uint8{3, 4, 5, 0, 1, 2}},
		{Geometry{Crop: Crop(image.Rect(1, 0, 9, 9)), Rotate: 90}, []uint8{4, 1, 5, 2}},
		{Geometry{Size: Size{X: 10, Y: 20}, Fit: Cover}, []uint8{1, 4}},
	} {
		img, err := c.geometry.Cut(numbered())
		fixture.Must(t, err)
		if got := img.(*image.Paletted).Pix; !slices.Equal(got, c.want) {
			t.Errorf("%+v gave %v, want %v", c.geometry, got, c.want)
		}
	}
	if _, err := (Geometry{Crop: Crop(image.Rect(5, 5, 9, 9))}).Cut(numbered()); err == nil {
		t.Error("a crop outside the picture was accepted")
	}
}

func TestWithinTouchesTheBoxAndStaysInside(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		side := rapid.IntRange(1, 60000)
		size, box := image.Pt(side.Draw(t, "w"), side.Draw(t, "h")), image.Pt(side.Draw(t, "x"), side.Draw(t, "y"))
		got := Within(size, box)
		if got.X < 1 || got.Y < 1 || got.X > box.X || got.Y > box.Y || got.X != box.X && got.Y != box.Y {
			t.Fatalf("got %v", got)
		}
	})
}

func TestSizesAndCropsAsText(t *testing.T) {
	for text, want := range map[string]Size{
		"128x64": {X: 128, Y: 64}, "128 × 64": {X: 128, Y: 64}, "9X": {X: 9}, "x7": {Y: 7}, "x": {}, "0x4": {},
		"12": {}, "-1x2": {},
	} {
		var got Size
		if err := got.UnmarshalText([]byte(text)); got != want || (err != nil) != (want == Size{}) {
			t.Errorf("%q gave %v, %v", text, got, err)
		}
	}
	var crop Crop
	fixture.Must(t, crop.UnmarshalText([]byte("64x32+10+20")))
	if crop != Crop(image.Rect(10, 20, 74, 52)) || crop.String() != "64x32+10+20" {
		t.Errorf("got %v", crop)
	}
}

func TestTone(t *testing.T) {
	greys := image.NewNRGBA(image.Rect(0, 0, 2, 1))
	copy(greys.Pix, []uint8{64, 64, 64, 255, 160, 160, 160, 255})
	for tone, want := range map[Tone][2]uint8{
		Neutral:                      {64, 160},
		{Gamma: 1, Brightness: 20}:   {115, 211},
		{Gamma: 1, Contrast: 100}:    {0, 255},
		{Gamma: 2}:                   {128, 202},
		{Gamma: 1, AutoLevels: true}: {0, 255},
	} {
		if got := [2]uint8(Gray(tone.Apply(greys)).Pix); got != want {
			t.Errorf("%+v gave %v, want %v", tone, got, want)
		}
	}
	if got := Gray(Tone{Gamma: 1, Sharpen: 1}.Apply(greys)).Pix; got[0] >= 64 || got[1] <= 160 {
		t.Errorf("sharpening gave %v", got)
	}
}

// Their products overflow an int of 32 bits.
func TestVeryLongSidesKeepTheirShape(t *testing.T) {
	if got := Within(image.Pt(100_000, 1000), image.Pt(50_000, 50_000)); got != image.Pt(50_000, 500) {
		t.Errorf("got %v", got)
	}
}
