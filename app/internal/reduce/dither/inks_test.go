package dither

import (
	"image/color"
	"math"
	"testing"

	"github.com/disintegration/imaging"

	"smidge/app/internal/picture"
	"smidge/palettes"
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

func hexColors(values ...uint32) (colors []color.NRGBA) {
	for _, v := range values {
		colors = append(colors, color.NRGBA{uint8(v >> 16), uint8(v >> 8), uint8(v), 255})
	}
	return colors
}

func TestAnInkIsForColoursOfItsHue(t *testing.T) {
	const black, white = 0x000000, 0xFFFFFF
	for _, c := range []struct{ palette, inked, grey []color.NRGBA }{
		{
			hexColors(black, white, 0xFF0000), hexColors(0xC80000, 0xFF6000, 0xE02060),
			hexColors(0x0A84FF, 0x0000FF, 0x00A000, 0x00C850, 0x8000C8, 0x008080, 0xFFFF00),
		},
		{hexColors(black, white, 0xFFFF00), hexColors(0xFFC200), hexColors(0xFF0000, 0x00FF00, 0x80C0FF)},
		{hexColors(black, white, 0x0000FF, 0x808080), hexColors(0x1050E0), hexColors(0xC80000, 0x00A000)},
		{hexColors(black, white, 0xFF0000, 0xFFFF00), hexColors(0xFF8C00), hexColors(0x0A84FF, 0x00A000)},
		{hexColors(0x191E21, 0xE8E4D2, 0x964646, 0xC8BE46), hexColors(0xC80000), hexColors(0x0A84FF, 0x00A000)},
	} {
		for _, method := range Methods() {
			inkOf := func(pixel color.NRGBA) (pixels int) {
				out := Remap(flat(32, pixel), c.palette, Options{Method: method, Strength: 1})
				for i, count := range picture.Usage(out) {
					if !isGreyEntry(c.palette[i]) {
						pixels += count
					}
				}
				return pixels
			}
			for _, pixel := range c.inked {
				if got := inkOf(pixel); got < 32*32/4 {
					t.Errorf("%s in %v: %v has only %d pixels of ink", method, c.palette, pixel, got)
				}
			}
			for _, pixel := range c.grey {
				edge := color.NRGBA{pixel.R, pixel.G, pixel.B, 200}
				if got := inkOf(pixel) + inkOf(edge); got > 0 {
					t.Errorf("%s in %v: %v has %d pixels of ink", method, c.palette, pixel, got)
				}
			}
		}
	}
}

func TestAColourWithNoInkKeepsItsLightness(t *testing.T) {
	green := color.NRGBA{44, 160, 44, 255}
	options := []Options{{Method: FloydSteinberg, Strength: 1}, {Method: Bayer8, Strength: 1, OnlyInkless: true}}
	for _, o := range options {
		got := meanColor(Remap(flat(64, green), hexColors(0, 0xFFFFFF, 0xFF0000), o), o)[1]
		if want := float64(picture.Luma(green)); math.Abs(got-want) > 5 {
			t.Errorf("%+v: the mean is %.0f, want %.0f", o, got, want)
		}
	}
}

func TestPaleAreasOfADrawingAreShadedAndItsSoftEdgesAreNot(t *testing.T) {
	o, inks := Options{Method: Bayer4, Strength: 1, OnlyInkless: true}, hexColors(0, 0xFFFFFF, 0xFF0000)
	for _, pale := range hexColors(0x999999, 0xDDE5EA, 0xFFCC80) {
		if got := meanColor(Remap(flat(16, pale), inks, o), o)[1]; got > 240 || got < 140 {
			t.Errorf("an area of %v has the mean green %.0f", pale, got)
		}
		line := flat(16, picture.White)
		for x := range 16 {
			line.SetNRGBA(x, 7, pale)
			line.SetNRGBA(x, 8, picture.Black)
		}
		if !picture.Equal(Remap(line, inks, o), Remap(line, inks, Options{})) {
			t.Errorf("an edge of %v is dithered", pale)
		}
	}
}

func TestOrdinaryPalettesServeEveryHue(t *testing.T) {
	pico, _ := palettes.Lookup("pico-8")
	src := opaqueNoise(40)
	for name, colors := range map[string][]color.NRGBA{
		"PICO-8":          pico.Colors(),
		"Game Boy":        hexColors(0x0F380F, 0x306230, 0x8BAC0F, 0x9BBC0F),
		"paler Game Boy":  hexColors(0x081820, 0x346856, 0x88C070, 0xE0F8D0),
		"sepia":           hexColors(0x000000, 0x704214, 0xC0A080, 0xFFFFFF),
		"with no white":   hexColors(0x000000, 0xFF0000, 0xFFFF00),
		"with only greys": greys(0, 100, 255),
	} {
		got, free := Remap(src, colors, Options{}), Mix(src, colors, Options{})
		for i := range got.Pix {
			if pixel := src.NRGBAAt(i%40, i/40); got.Pix[i] != free.Pix[i] && chroma(pixel) > greyPixel {
				t.Fatalf("%s: %v took %v, not the nearest", name, pixel, colors[got.Pix[i]])
			}
		}
	}
}
