package dither

import (
	"image/color"

	"smidge/app/internal/picture"
	"smidge/app/internal/reduce/quantize/nearest"
)

// Red is nearer to mid-grey than black or white is, yet a grey picture drawn in red is
// wrong. So grey pixels keep to the palette's greys, where it has a dark and a light one.

func spread(r, g, b uint8) uint8 { return max(r, g, b) - min(r, g, b) }

// isGrey allows for the colour noise of a scan or a JPEG.
func isGrey(c nearest.Color) bool { return spread(uint8(c), uint8(c>>8), uint8(c>>16)) <= 16 }

// isGreyEntry allows for a palette's warm or cool greys, and for the tint of e-paper.
func isGreyEntry(c color.NRGBA) bool { return spread(c.R, c.G, c.B) <= 40 }

func anyColor(color.NRGBA) bool { return true }

// hasGreyScale reports whether palette has colours, and greys enough to do without them.
func hasGreyScale(palette []color.NRGBA) bool {
	const leastRange = 100
	darkest, lightest, colored := 255, 0, false
	for _, c := range palette {
		switch {
		case !isGreyEntry(c):
			colored = true
		case c.A == 0xFF:
			darkest = min(darkest, int(picture.Luma(c)))
			lightest = max(lightest, int(picture.Luma(c)))
		}
	}
	return colored && lightest-darkest >= leastRange
}
