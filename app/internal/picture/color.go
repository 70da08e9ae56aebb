package picture

import "image/color"

// MidGray is the level halfway from black to white, and so the threshold that favours neither.
const MidGray = 128

// Black and White are the two colours of a 1-bit picture.
var (
	Black = color.NRGBA{A: 255}
	White = color.NRGBA{R: 255, G: 255, B: 255, A: 255}
)

// IsTinted reports whether c is other than a grey.
func IsTinted(c color.NRGBA) bool { return c.R != c.G || c.G != c.B }

// IsClear reports whether c is fully transparent.
func IsClear(c color.NRGBA) bool { return c.A == 0 }

// ChannelGap returns the most by which two colours differ in red, green or blue.
func ChannelGap(a, b color.NRGBA) uint8 {
	gap := func(a, b uint8) uint8 { return max(a, b) - min(a, b) }
	return max(gap(a.R, b.R), gap(a.G, b.G), gap(a.B, b.B))
}
