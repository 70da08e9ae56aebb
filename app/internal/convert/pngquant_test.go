package convert

import (
	"bytes"
	"fmt"
	"image"
	"testing"

	"github.com/disintegration/imaging"

	"smidge/app/internal/reduce/dither"
	"smidge/app/internal/settings"
	"smidge/testdata/fixture"
)

func TestDitheredQualityBeatsPngquant(t *testing.T) {
	paths := fixture.Samples(t, "images/photos/*.png")
	for _, colors := range []int{8, 32} {
		var ours, theirs float64
		for _, path := range paths {
			src := load(t, fixture.Read(t, path))
			seen := imaging.Blur(src.Image, 1.2)
			psnr := func(img image.Image) float64 {
				return fixture.PSNR(seen, imaging.Blur(img, 1.2)) / float64(len(paths))
			}
			s := to(settings.PIE)
			s.Colors, s.Dither = colors, dither.FloydSteinberg
			ours += psnr(encode(t, src, s).Image)

			peer := fixture.Command(t, "pngquant", fmt.Sprint(colors), "-")
			peer.Stdin = bytes.NewReader(fixture.Read(t, path))
			file, err := peer.Output()
			fixture.Must(t, err)
			theirs += psnr(fixture.Decode(t, file))
		}
		t.Logf("%d colours: %.2f dB, and pngquant %.2f", colors, ours, theirs)
		if ours <= theirs {
			t.Fail()
		}
	}
}
