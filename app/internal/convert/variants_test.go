package convert

import (
	"image"
	"image/color"
	"testing"

	"smidge/app/internal/picture"
	"smidge/app/internal/settings"
)

func TestAVariantIsTooShortOnlyForColoursInUse(t *testing.T) {
	red, blue := color.NRGBA{R: 255, A: 255}, color.NRGBA{B: 255, A: 255}
	padded := image.NewPaletted(image.Rect(0, 0, 2, 1), color.Palette{red, blue, picture.White, color.NRGBA{}})
	padded.Pix[1] = 1
	for tooShort, colors := range map[bool][]color.NRGBA{false: {blue, red}, true: {blue}} {
		s := to(settings.PNG)
		s.Variants = []settings.Palette{{Name: "swapped", Colors: colors}}
		if notes := encode(t, source(t, padded), s).Notes; hasNote(notes, "too short") != tooShort {
			t.Errorf("%d colours give %q", len(colors), notes)
		}
	}
}
