package convert

import (
	"fmt"
	"image"
	"path/filepath"
	"slices"
	"testing"

	"smidge/app/internal/picture"
	"smidge/app/internal/reduce/dither"
	"smidge/app/internal/settings"
	"smidge/palettes"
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

func TestAColourBudgetKeepsANamedSizeAndTransparency(t *testing.T) {
	img := fixture.Photo(80, 60)
	for i := range 80 * 60 {
		if i%80 < i/80 {
			clear(img.Pix[4*i:][:4])
		}
	}
	for _, target := range []settings.Target{settings.PIE, settings.PNG, settings.GIF} {
		s := to(target)
		s.ColorMaxBytes, s.Size = 900, picture.Size{X: 80}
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

func TestAPhotoThatABudgetWouldRuinIsShrunk(t *testing.T) {
	src := load(t, fixture.Sample(t, "images/photos/kodim23.png"))
	for _, target := range []settings.Target{settings.PNG, settings.GIF, settings.PIE} {
		s := to(target)
		s.ColorMaxBytes = 8000
		small := encode(t, src, s)
		size := small.Image.Bounds().Size()
		psnr := fixture.PSNR(picture.Resize(src.Image, size, picture.Smooth), small.Image)
		if len(small.Data) > 8000 || len(small.Data) < 7000 || size.X < 120 || psnr < 30 {
			t.Errorf("%s: %v in %d bytes, at %.1f dB", target, size, len(small.Data), psnr)
		}
		if !hasNote(small.Notes, fmt.Sprint("shrunk to ", picture.Size(size))) || hasNote(small.Notes, "damaged") {
			t.Errorf("%s: the notes are %q", target, small.Notes)
		}

		s.Size = picture.Size{X: 768}
		named := encode(t, src, s)
		resized := named.Image.Bounds() != src.Image.Bounds()
		if resized || len(named.Data) > 8000 || !hasNote(named.Notes, "badly damaged") {
			t.Errorf("%s: %v in %d bytes, with %q", target, named.Image.Bounds(), len(named.Data), named.Notes)
		}

		s.ColorMaxBytes, s.Size = 30_000, picture.Size{}
		kept := encode(t, src, s)
		if kept.Image.Bounds() != src.Image.Bounds() || len(kept.Data) > 30_000 || hasNote(kept.Notes, "damaged") {
			t.Errorf("%s: %v in %d bytes, with %q", target, kept.Image.Bounds(), len(kept.Data), kept.Notes)
		}
	}
}

func TestEveryBudgetIsMetOrRefused(t *testing.T) {
	gameBoy, _ := palettes.Lookup("gameboy")
	for _, size := range []image.Point{{150, 100}, {3, 400}, {400, 1}} {
		src := source(t, fixture.Photo(size.X, size.Y))
		for _, target := range []settings.Target{settings.PNG, settings.GIF, settings.PIE} {
			for i, budget := range []int{1, 130, 160, 400, 700, 2000} {
				s := to(target)
				s.ColorMaxBytes = budget
				if i%2 == 0 {
					s.Palette.Colors, s.Dither = gameBoy.Colors(), dither.FloydSteinberg
				}
				result, err := src.Encode(t.Context(), s)
				if budget == 1 {
					fixture.Contains(t, fmt.Sprint(err), "fits in 1 byte: the least is")
					continue
				}
				fixture.Must(t, err)
				if len(result.Data) > budget {
					t.Errorf("%s of %v: %d bytes are over %d", target, size, len(result.Data), budget)
				}
				if i%2 == 0 && !slices.Equal(picture.Colors(result.Image.(*image.Paletted)), s.Palette.Colors) {
					t.Errorf("%s of %v in %d bytes lost its palette", target, size, budget)
				}
			}
		}
	}
}

func TestABudgetNeverShrinksASprite(t *testing.T) {
	s := to(settings.PIE)
	s.ColorMaxBytes = 480
	result := encode(t, source(t, fixture.Sprite(1)), s)
	if result.Image.Bounds().Dx() != 32 || !hasNote(result.Warnings, "badly damaged") {
		t.Errorf("it is %v, with %q", result.Image.Bounds(), result.Notes)
	}
}

func TestASmoothLogoThatABudgetWouldRuinIsShrunk(t *testing.T) {
	for _, name := range []string{"images/logos/bun.png", "images/logos/haxe.png", "colour/dark-chat.png"} {
		src, s := load(t, fixture.Sample(t, name)), to(settings.PNG)
		s.ColorMaxBytes = 1200
		small := encode(t, src, s)
		size := small.Image.Bounds().Size()
		want := picture.Flatten(picture.Resize(src.Image, size, picture.Smooth), picture.White)
		psnr := fixture.PSNR(want, picture.Flatten(small.Image, picture.White))
		if len(small.Data) > 1200 || size.X < 70 || psnr < 30 || !hasNote(small.Notes, "shrunk to") {
			t.Errorf("%s: %v in %d bytes, at %.1f dB, with %q", name, size, len(small.Data), psnr, small.Notes)
		}
	}
}

func TestADrawingGivesUpColoursBeforeItsWords(t *testing.T) {
	src, s := load(t, fixture.Sample(t, "colour/dark-chat.png")), to(settings.PNG)
	s.ColorMaxBytes = 3500
	result := encode(t, src, s)
	if psnr := fixture.PSNR(src.Image, result.Image); psnr < 28 {
		t.Errorf("it has %.1f dB, with %q", psnr, result.Notes)
	}
}
