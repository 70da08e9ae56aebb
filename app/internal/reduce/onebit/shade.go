package onebit

import (
	"image"

	"smidge/app/internal/reduce/plane"
)

// pattern is a Bayer matrix, as offsets from the cut. Its sparsest steps are left out:
// lone dots in a sky read as dirt.
var pattern = [4][4]float32{
	{-0.35, 0.03, -0.35, 0.16},
	{0.28, -0.22, 0.35, -0.09},
	{-0.28, 0.22, -0.35, 0.09},
	{0.35, -0.03, 0.35, -0.16},
}

// shade reduces tones to black and white. Calm areas get a regular pattern, which the
// eye takes for a flat grey. Busy ones get part of their error diffused, which keeps
// features whole where a pattern would break them up.
func shade(tones, busy plane.Plane, cut, shading float32) *image.Paletted {
	const diffusion = 0.8
	img := newBitmap(tones.Size())
	// The errors for this row and the next, with a margin at each side.
	here, below := make([]float32, tones.Width+2), make([]float32, tones.Width+2)
	for y := range tones.Height {
		for x := range tones.Width {
			i := y*tones.Width + x
			tone := tones.Values[i] + here[x+1]
			if tone > cut+shading*(1-busy.Values[i])*pattern[y%4][x%4] {
				img.Pix[i] = 1
			}
			missed := min(max(tone-cut+0.5-float32(img.Pix[i]), -0.5), 0.5)
			share := missed * shading * diffusion * busy.Values[i] / 16
			here[x+2] += 7 * share
			below[x] += 3 * share
			below[x+1] += 5 * share
			below[x+2] += share
		}
		here, below = below, here
		clear(below)
	}
	return img
}
