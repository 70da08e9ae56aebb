package convert

import (
	"bytes"
	"errors"
	"image"
	"image/color"
	"strings"
	"testing"

	"smidge/app/internal/picture"
	"smidge/app/internal/reduce/dither"
	"smidge/app/internal/reduce/onebit"
	"smidge/app/internal/settings"
	"smidge/codec/fci"
	"smidge/testdata/fixture"
)

func TestBlackAndWhiteConvertsBitForBit(t *testing.T) {
	for _, path := range fixture.Samples(t, "fci/*.png") {
		result := encode(t, load(t, fixture.Read(t, path)), to(settings.FCI))
		fixture.SamePixels(t, fixture.Decode(t, result.Data), fixture.Decode(t, fixture.Read(t, path)))
		if len(result.Notes) > 0 || strings.HasSuffix(path, "wtf.png") && len(result.Data) != 169 {
			t.Errorf("%s gave %d bytes and the notes %q", path, len(result.Data), result.Notes)
		}
	}
	for _, flat := range []color.NRGBA{picture.Black, picture.White} {
		fixture.SamePixels(t, encode(t, source(t, logo(flat, flat)), to(settings.FCI)).Image, logo(flat, flat))
	}
}

func TestLogosStayVisible(t *testing.T) {
	black, white, orange := picture.Black, picture.White, color.NRGBA{R: 255, G: 100, A: 255}
	navy := color.NRGBA{B: 120, A: 255}
	for name, c := range map[string][2]*image.NRGBA{
		"black on transparent": {logo(black, color.NRGBA{}), logo(black, white)},
		"white on transparent": {logo(white, color.NRGBA{}), logo(white, black)},
		"black on orange":      {logo(black, orange), logo(black, white)},
		"black on navy":        {logo(black, navy), logo(black, white)},
	} {
		t.Run(name, func(t *testing.T) {
			fixture.SamePixels(t, encode(t, source(t, c[0]), to(settings.FCI)).Image, c[1])
		})
	}
}

func TestMonoOptions(t *testing.T) {
	black, white, grey := picture.Black, picture.White, color.NRGBA{R: 100, G: 100, B: 100, A: 255}
	src := source(t, logo(grey, color.NRGBA{}))
	for name, c := range map[string]struct {
		change func(*settings.Settings)
		want   *image.NRGBA
	}{
		"invert":     {func(s *settings.Settings) { s.Invert = true }, logo(white, black)},
		"background": {func(s *settings.Settings) { s.Background = settings.Background(black) }, logo(white, black)},
		"at":         {func(s *settings.Settings) { s.Threshold = 100 }, logo(white, white)},
		"above":      {func(s *settings.Settings) { s.Threshold = 101 }, logo(black, white)},
	} {
		t.Run(name, func(t *testing.T) {
			s := to(settings.FCI)
			c.change(&s)
			fixture.SamePixels(t, encode(t, src, s).Image, c.want)
		})
	}
}

func TestFCISizes(t *testing.T) {
	result := encode(t, source(t, fixture.Photo(255, 255)), to(settings.FCI))
	if result.Image.Bounds().Dx() != 255 ||
		hasNote(result.Notes, "fitted") {
		t.Errorf("255x255 became %v, with notes %q", result.Image.Bounds(), result.Notes)
	}
	src := source(t, fixture.Photo(300, 200))
	result = encode(t, src, to(settings.FCI))
	if result.Image.Bounds().Size() != image.Pt(96, 64) || !hasNote(result.Notes, "fitted into 128x64") ||
		result.Style != onebit.Photo {
		t.Errorf("300x200 became %v by %s, with notes %q", result.Image.Bounds(), result.Dither, result.Notes)
	}

	s := to(settings.FCI)
	s.Size = picture.Size{X: 60, Y: 60}
	for fit, height := range map[picture.Fit]int{
		picture.Contain: 40, picture.Cover: 60, picture.Pad: 60, picture.Stretch: 60,
	} {
		s.Fit = fit
		if got := encode(t, src, s).Image.Bounds().Size(); got != image.Pt(60, height) {
			t.Errorf("%s gave %v", fit, got)
		}
	}
	for _, s.Size = range []picture.Size{{X: 256, Y: 10}, {Y: 250}} {
		if _, err := src.Encode(t.Context(), s); err == nil || !strings.Contains(err.Error(), "255x255") {
			t.Errorf("%v gave %v", s.Size, err)
		}
	}
}

func TestTheBudgetFindsTheLargestSizeThatFits(t *testing.T) {
	src := source(t, fixture.Photo(400, 300))
	for _, method := range []dither.Method{settings.AutoDither, dither.Atkinson} {
		for _, budget := range []int{6, 40, 200} {
			s := to(settings.FCI)
			s.Style, s.Dither, s.MaxBytes = onebit.Plain, method, budget
			result := encode(t, src, s)
			if len(result.Data) > budget || method == settings.AutoDither && result.Dither != dither.None {
				t.Fatalf("%s gave %d of %d bytes, by %s", method, len(result.Data), budget, result.Dither)
			}
			s.Dither, s.MaxBytes = result.Dither, 0
			for s.Size.X = result.Image.Bounds().Dx() + 1; s.Size.X <= 85; s.Size.X++ {
				if larger := encode(t, src, s); len(larger.Data) <= budget {
					t.Errorf("%s: %v fits %d bytes too, but %v was chosen", method, larger.Image.Bounds(), budget,
						result.Image.Bounds())
				}
			}
		}
	}
	s := to(settings.FCI)
	s.MaxBytes = 5
	if _, err := src.Encode(t.Context(), s); err == nil || !strings.Contains(err.Error(), "nothing fits in 5 bytes") {
		t.Errorf("got %v", err)
	}
}

func TestOtherCodingsWarnAboutFreakWAN(t *testing.T) {
	src, s := source(t, logo(picture.Black, picture.White)), to(settings.FCI)
	for _, s.FCIFormat = range []fci.Format{fci.FC0, fci.FC1, fci.FC2} {
		result, shown := encode(t, src, s), s.FCIFormat == fci.FC0
		if !bytes.HasPrefix(result.Data, []byte(s.FCIFormat.String())) ||
			hasNote(result.Notes, "cannot show") == shown ||
			FitsFreakWAN(result.Data) != shown {
			t.Errorf("%v gave %q with the notes %q", s.FCIFormat, result.Data[:3], result.Notes)
		}
	}
}

func TestTheBudgetIsForThePackedFile(t *testing.T) {
	src, s := source(t, fixture.Photo(400, 300)), to(settings.FCI)
	s.MaxBytes, s.Dither = 700, dither.Atkinson
	for _, s.Pack = range settings.Targets(settings.Formats((*settings.Format).Compresses)) {
		if got := len(encode(t, src, s).Data); got > 700 || got < 600 {
			t.Errorf("%s gave %d bytes", s.Pack, got)
		}
	}
}

func TestANoteOnTheCropOutlastsShrinking(t *testing.T) {
	s := to(settings.FCI)
	s.Crop, s.MaxBytes = picture.Crop(image.Rect(0, 0, 900, 900)), 100
	notes := encode(t, source(t, fixture.Photo(400, 300)), s).Notes
	if !hasNote(notes, "reaches outside") || !hasNote(notes, "shrunk to") || hasNote(notes, "fitted into") {
		t.Errorf("the notes are %q", notes)
	}
}

func TestABudgetShrinksASheetThatFCICannotHold(t *testing.T) {
	src, s := source(t, fixture.Photo(400, 400)), to(settings.FCI)
	s.Slice, s.Frames = picture.Size{X: 200, Y: 200}, settings.SheetFrames
	if _, err := src.Encode(t.Context(), s); !errors.Is(err, errSheetSize) {
		t.Errorf("with no budget, got %v", err)
	}
	s.MaxBytes = 200
	if got := len(encode(t, src, s).Data); got > 200 || got < 150 {
		t.Errorf("it takes %d bytes", got)
	}
}
