package main

import (
	"image"
	"image/color"
	"math"

	"github.com/disintegration/imaging"
)

// camp is a round badge of a tent below mountains. Its colours differ more in hue than in
// lightness, so a threshold would lose most of it.
func camp() image.Image {
	const side, samples = 256, 4
	fine := paint(side*samples, side*samples, func(x, y int) color.NRGBA {
		return campAt(100*(float64(x)+0.5)/(side*samples), 100*(float64(y)+0.5)/(side*samples))
	})
	return imaging.Resize(fine, side, side, imaging.Box)
}

// campAt takes a place in hundredths of the badge's side.
func campAt(x, y float64) color.NRGBA {
	// under reports whether the place is under a peak whose sides have the given slope.
	under := func(peakX, peakY, slope float64) bool { return y > peakY+slope*math.Abs(x-peakX) }
	snowLine := 33 + math.Abs(math.Mod(x, 8)-4)
	switch radius := math.Hypot(x-50, y-50); {
	case radius > 48:
		return color.NRGBA{}
	case radius > 43:
		return rgb(0xFFC857)
	case y < 80 && under(50, 65, 2.4):
		return rgb(0x4A1D2E)
	case y < 80 && under(50, 53, 1.4):
		return rgb(0xF2542D)
	case y > 70+(x-50)*(x-50)/300:
		return rgb(0x3FAE49)
	case under(36, 21, 1.25) && y < snowLine:
		return rgb(0xFFFFFF)
	case under(36, 21, 1.25):
		return rgb(0x8367C7)
	case under(71, 44, 1.1):
		return rgb(0x1B9AAA)
	case math.Hypot(x-66, y-28) < 8.5:
		return rgb(0xFFC857)
	}
	return color.NRGBA{R: uint8(20 + y/2), G: uint8(100 + y), B: 235, A: 255}
}
