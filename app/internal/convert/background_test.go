package convert

import (
	"image"
	"image/color"
	"image/draw"
	"testing"

	"smidge/app/internal/firmware"
	"smidge/app/internal/picture"
	"smidge/app/internal/reduce/onebit"
	"smidge/app/internal/settings"
	"smidge/testdata/fixture"
)

func TestABackgroundThatHidesThePictureIsNoted(t *testing.T) {
	navy := color.NRGBA{0, 50, 101, 255}
	for _, ink := range []color.NRGBA{picture.Black, picture.White, navy} {
		src := source(t, logo(ink, color.NRGBA{}))
		for _, s := range everyColourOutput() {
			s.Background = settings.Background(ink)
			if notes := encode(t, src, s).Notes; !hasNote(notes, "background hides the picture") {
				t.Errorf("%s %s: %v on itself gives %q", s.Target, s.CLayout, ink, notes)
			}
			s.Background = settings.Background(picture.White)
			if notes := encode(t, src, s).Notes; ink != picture.White && hasNote(notes, "hides") {
				t.Errorf("%s %s: %v on white gives %q", s.Target, s.CLayout, ink, notes)
			}
		}
	}
}

func TestABackgroundThatHidesA1BitPictureIsNoted(t *testing.T) {
	src := source(t, logo(picture.Black, color.NRGBA{}))
	for _, style := range onebit.Styles {
		for _, background := range []color.NRGBA{{}, picture.Black, picture.White} {
			s := to(settings.FCI)
			s.Style, s.Background = style, settings.Background(background)
			result := encode(t, src, s)
			if blank := picture.IsBlank(result.Image); blank != hasNote(result.Notes, "hides") {
				t.Errorf("%s on %v: blank is %v, and the notes are %q", style, background, blank, result.Notes)
			}
		}
	}
}

func everyColourOutput() []settings.Settings {
	all := []settings.Settings{to(settings.PNG), to(settings.GIF), to(settings.PIE)}
	for _, layout := range []firmware.LayoutName{"pie", "gray2", "gray4", "rgb565", "rgb565-be", "epaper-red"} {
		s := to(settings.C)
		s.CLayout = layout
		all = append(all, s)
	}
	return all
}

func TestWhatAnUnlitScreenHides(t *testing.T) {
	red := color.NRGBA{R: 255, A: 255}
	withRed := func(area image.Rectangle) image.Image {
		img := logo(picture.Black, color.NRGBA{})
		draw.Draw(img, area, image.NewUniform(red), image.Point{}, draw.Src)
		return img
	}
	s := to(settings.C)
	s.CLayout = "rgb565"
	for name, c := range map[string]struct {
		img  image.Image
		note string
	}{
		"a black icon":             {logo(picture.Black, color.NRGBA{}), "the black background hides the picture"},
		"black words by a red dot": {withRed(image.Rect(0, 0, 8, 20)), "hides part of the picture"},
		"a black outline":          {withRed(image.Rect(11, 6, 29, 14)), ""},
		"an opaque black picture":  {logo(picture.Black, picture.Black), ""},
		"nothing":                  {logo(color.NRGBA{}, color.NRGBA{}), ""},
	} {
		notes := encode(t, source(t, c.img), s).Warnings
		if hasNote(notes, "hides") != (c.note != "") || !hasNote(notes, c.note) {
			t.Errorf("%s: the notes are %q", name, notes)
		}
	}
}

func TestEPaperShadesWhatItHasNoInkFor(t *testing.T) {
	s := to(settings.C)
	s.CLayout = "epaper-red"
	for name, src := range map[string]*Source{
		"green": source(t, logo(color.NRGBA{44, 160, 44, 255}, picture.White)),
		"sky":   load(t, fixture.Sample(t, "colour/blue-sky.png")),
	} {
		got := picture.UsedColors(encode(t, src, s).Image.(*image.Paletted))
		if len(got) != 2 || picture.IsTinted(got[1]) {
			t.Errorf("%s is drawn in %v", name, got)
		}
	}
}
