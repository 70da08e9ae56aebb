package runs

import (
	"image"
	"image/color"
	"math"
	"testing"

	"pgregory.net/rapid"

	"smidge/app/internal/picture"
)

func TestNoOtherIndicesCostLess(t *testing.T) {
	const pixels, entries = 7, 3
	rapid.Check(t, func(t *rapid.T) {
		red := func() color.NRGBA { return color.NRGBA{R: rapid.Uint8().Draw(t, "red"), A: 255} }
		want := image.NewNRGBA(image.Rect(0, 0, pixels, 1))
		for x := range pixels {
			want.SetNRGBA(x, 0, red())
		}
		img := image.NewPaletted(want.Rect, picture.NewPalette([]color.NRGBA{red(), red(), red()}))
		price := rapid.Int64Range(0, 20000).Draw(t, "price")
		cost := func(img *image.Paletted) float64 {
			total := math.Round(MeanError(want, img) * 3 * pixels)
			for x := 1; x < pixels; x++ {
				if img.Pix[x] != img.Pix[x-1] {
					total += float64(price)
				}
			}
			return total
		}
		got := cost(Lengthen(want, img, price))
		for n := range int(math.Pow(entries, pixels)) {
			for x := range pixels {
				img.Pix[x] = uint8(n % entries)
				n /= entries
			}
			if cost(img) < got {
				t.Fatalf("%v costs %v, less than %v", img.Pix, cost(img), got)
			}
		}
	})
}
