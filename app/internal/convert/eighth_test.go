package convert

import (
	"bytes"
	"image"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"github.com/disintegration/imaging"
	"pgregory.net/rapid"

	"smidge/app/internal/firmware"
	"smidge/app/internal/picture"
	"smidge/app/internal/read"
	"smidge/app/internal/settings"
	"smidge/testdata/fixture"
)

// withoutEighth returns a source that always works from all the pixels.
func withoutEighth(src *Source) *Source {
	whole := *src.Picture
	whole.Eighth = nil
	return NewSource(&whole, src.name, time.Time{})
}

func TestTheEighthServesOnlyWithTwiceTheResultsPixels(t *testing.T) {
	eighth := load(t, fixture.JPEG(t, fixture.Photo(1600, 1200))).Eighth
	outside := picture.Crop(image.Rect(2000, 0, 4000, 2000))
	sized := func(x, y int) func(*settings.Settings) {
		return func(s *settings.Settings) { s.Size = picture.Size{X: x, Y: y} }
	}
	for name, c := range map[string]struct {
		target settings.Target
		change func(*settings.Settings)
		want   bool
	}{
		"the radio's screen": {settings.FCI, sized(0, 0), true},
		"a bare bitmap":      {settings.C, func(s *settings.Settings) { s.CLayout = firmware.LayoutGFX }, true},
		"just enough":        {settings.PNG, sized(100, 0), true},
		"too large":          {settings.PNG, sized(101, 0), false},
		"its own size":       {settings.PNG, sized(0, 0), false},
		"a tight crop":       {settings.FCI, func(s *settings.Settings) { s.Crop.Max = image.Pt(800, 600) }, false},
		"a crop outside":     {settings.FCI, func(s *settings.Settings) { s.Crop = outside }, false},
		"covering":           {settings.FCI, func(s *settings.Settings) { s.Fit = picture.Cover }, false},
		"nearest pixels":     {settings.FCI, func(s *settings.Settings) { s.Resample = "nearest" }, false},
		"a colour key":       {settings.FCI, func(s *settings.Settings) { s.Transparent.A = 255 }, false},
		"slices":             {settings.FCI, func(s *settings.Settings) { s.Slice.X = 800 }, false},
	} {
		s := to(c.target)
		c.change(&s)
		if got := EighthFor(s, eighth) != nil; got != c.want {
			t.Errorf("for %s, whether the eighth serves should be %v", name, c.want)
		}
	}
}

func TestArtInAJPEGKeepsAllItsPixels(t *testing.T) {
	art := imaging.Resize(logo(picture.Black, picture.White), 2400, 1200, imaging.NearestNeighbor)
	if EighthFor(to(settings.FCI), load(t, fixture.JPEG(t, art)).Eighth) != nil {
		t.Error("it is read at an eighth of its size")
	}
}

func TestTheEighthGivesThePictureOfTheWhole(t *testing.T) {
	src := load(t, fixture.JPEG(t, fixture.Photo(1003, 757)))
	whole := withoutEighth(src)
	rapid.Check(t, func(r *rapid.T) {
		s := to(settings.PNG)
		s.Size = picture.Size{X: rapid.IntRange(8, 28).Draw(r, "width"), Y: rapid.IntRange(8, 28).Draw(r, "height")}
		s.Fit, s.FlipH = rapid.SampledFrom(picture.Fits).Draw(r, "fit"), rapid.Bool().Draw(r, "flip")
		s.Rotate = 90 * rapid.IntRange(0, 3).Draw(r, "turns")
		corner := image.Pt(rapid.IntRange(0, 300).Draw(r, "left"), rapid.IntRange(0, 200).Draw(r, "top"))
		s.Crop = picture.Crop{Min: corner, Max: corner.Add(image.Pt(801, 599))}
		if EighthFor(s, src.Eighth) == nil {
			r.Fatal("the eighth is not used")
		}
		got, want := encode(t, src, s), encode(t, whole, s)
		if got.Image.Bounds() != want.Image.Bounds() || !slices.Equal(got.Notes, want.Notes) {
			r.Fatalf("got %v and %q, want %v and %q", got.Image.Bounds(), got.Notes, want.Image.Bounds(), want.Notes)
		}
		if psnr := fixture.PSNR(got.Image, want.Image); psnr < 32 {
			r.Fatalf("it is %.1f dB from the whole's picture", psnr)
		}
	})
}

func TestTheEighthIsUprightAndTheSameWithoutTheWhole(t *testing.T) {
	for _, path := range fixture.Samples(t, "images/exif/*.jpg") {
		data, s := fixture.Read(t, path), to(settings.PNG)
		s.Size = picture.Size{X: 30}
		alone := EighthFor(s, read.EighthOf(data))
		if alone == nil {
			t.Fatalf("%s has no eighth", filepath.Base(path))
		}
		src, got := load(t, data), encode(t, NewSource(alone, "picture.png", time.Time{}), s)
		if !bytes.Equal(got.Data, encode(t, src, s).Data) {
			t.Errorf("%s depends on whether the whole is loaded", filepath.Base(path))
		}
		if psnr := fixture.PSNR(got.Image, encode(t, withoutEighth(src), s).Image); psnr < 32 {
			t.Errorf("%s is %.1f dB from the whole's picture", filepath.Base(path), psnr)
		}
	}
}
