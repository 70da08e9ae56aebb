package convert

import (
	"fmt"
	"image"
	"path/filepath"
	"slices"
	"testing"

	"smidge/app/internal/picture"
	"smidge/app/internal/settings"
	"smidge/testdata/fixture"
)

func TestHalfTheBytesGiveAsTrueAPIE(t *testing.T) {
	for _, path := range fixture.Samples(t, "images/photos/kodim0[35].png") {
		src := load(t, fixture.Read(t, path))
		for _, colors := range []int{16, 64} {
			s := to(settings.PIE)
			s.Colors = colors
			plain := encode(t, src, s)
			s.Colors, s.ColorMaxBytes = 0, len(plain.Data)/2
			fitted := encode(t, src, s)
			got, want := fixture.PSNR(src.Image, fitted.Image), fixture.PSNR(src.Image, plain.Image)
			t.Logf("%s: %.2f dB in %d bytes, against %.2f in %d with %d colours",
				filepath.Base(path), got, len(fitted.Data), want, len(plain.Data), colors)
			if got < want || len(fitted.Data) > s.ColorMaxBytes {
				t.Fail()
			}
		}
	}
}

func TestAColourBudgetKeepsSizeAndTransparency(t *testing.T) {
	img := fixture.Photo(80, 60)
	for i := range 80 * 60 {
		if i%80 < i/80 {
			clear(img.Pix[4*i:][:4])
		}
	}
	for _, target := range []settings.Target{settings.PIE, settings.PNG, settings.GIF} {
		s := to(target)
		s.ColorMaxBytes = 900
		result := encode(t, source(t, img), s)
		got := fixture.Decode(t, result.Data)
		if len(result.Data) > 900 || len(result.Data) < 600 || got.Rect != img.Rect {
			t.Fatalf("%s: %v in %d bytes", target, got.Rect, len(result.Data))
		}
		for i := 3; i < len(img.Pix); i += 4 {
			if got.Pix[i] != img.Pix[i] {
				t.Fatalf("%s: pixel %d has the alpha %d", target, i/4, got.Pix[i])
			}
		}
		s.ColorMaxBytes = 20
		_, err := source(t, img).Encode(t.Context(), s)
		fixture.Contains(t, fmt.Sprint(err), "nothing of this size fits in 20 bytes")
	}
}

func TestABudgetLeavesArtThatFitsAndAChosenPalette(t *testing.T) {
	s := to(settings.PIE)
	whole := encode(t, source(t, fixture.Sprite(1)), s)
	s.ColorMaxBytes = len(whole.Data)
	if !slices.Equal(encode(t, source(t, fixture.Sprite(1)), s).Data, whole.Data) {
		t.Error("art that fits was changed")
	}
	s.Palette.Colors = picture.Colors(whole.Image.(*image.Paletted))
	s.ColorMaxBytes -= 20
	got := encode(t, source(t, fixture.Sprite(1)), s).Image.(*image.Paletted)
	if !slices.Equal(picture.Colors(got), s.Palette.Colors) {
		t.Errorf("the palette became %v", got.Palette)
	}
}

func TestABudgetGivesUpColoursAndKeepsClearFirst(t *testing.T) {
	s := to(settings.PIE)
	s.ColorMaxBytes, s.TransparentFirst = 700, true
	result := encode(t, source(t, fixture.Photo(96, 64)), s)
	if len(result.Data) > 700 || !picture.IsClear(picture.Colors(result.Image.(*image.Paletted))[0]) {
		t.Errorf("it has %d bytes, or its first colour is visible", len(result.Data))
	}
}
