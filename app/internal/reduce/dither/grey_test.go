package dither

import (
	"image/color"
	"testing"

	"github.com/disintegration/imaging"

	"smidge/app/internal/picture"
	"smidge/testdata/fixture"
)

func TestGreysStayGrey(t *testing.T) {
	photo := imaging.Grayscale(fixture.Photo(120, 80))
	for i := 0; i < len(photo.Pix); i += 12 {
		photo.Pix[i] = max(photo.Pix[i], min(photo.Pix[i], 250)+5) // a scanner's colour noise
	}
	red, yellow, blue := color.NRGBA{R: 255, A: 255}, color.NRGBA{R: 255, G: 255, A: 255}, color.NRGBA{B: 255, A: 255}
	ink, paper := color.NRGBA{R: 25, G: 30, B: 33, A: 255}, color.NRGBA{R: 232, G: 228, B: 210, A: 255}
	for _, palette := range [][]color.NRGBA{
		{picture.Black, picture.White, red},
		{picture.Black, picture.White, yellow, red, blue},
		{ink, paper, {R: 150, G: 70, B: 70, A: 255}},
	} {
		for _, method := range Methods() {
			usage := picture.Usage(Remap(photo, palette, Options{Method: method, Strength: 1}))
			if usage[0] == 0 || usage[1] == 0 || usage[0]+usage[1] != 120*80 {
				t.Errorf("%s used %v this often: %v", method, palette, usage)
			}
		}
	}
}
