package aseprite

import "math"

// A pixel is red, green, blue and alpha, not premultiplied.
type pixel [4]uint8

// A blendMode is one of the W3C's compositing modes, or one of three more.
// The arithmetic is in whole numbers where Aseprite's is, so that it rounds alike.
type blendMode uint16

const (
	normal blendMode = iota
	multiplying
	screen
	overlay
	darken
	lighten
	colorDodge
	colorBurn
	hardLight
	softLight
	difference
	exclusion
	hue
	saturation
	colorize
	luminosity
	addition
	subtract
	divide
	modeCount
)

// draw lays front over back.
func (m blendMode) draw(back *pixel, front pixel, opacity uint8) {
	if front == (pixel{}) {
		return
	}
	plain := over(*back, front, opacity)
	if m == normal || m >= modeCount || back[3] == 0 {
		*back = plain
		return
	}
	// The mode takes effect only as far as there is something behind.
	blended := over(*back, m.mix(*back, front), opacity)
	overlap := multiply(int(back[3]), multiply(int(front[3]), int(opacity)))
	*back = between(between(plain, blended, int(back[3])), blended, overlap)
}

func over(back, front pixel, opacity uint8) pixel {
	frontAlpha, backAlpha := multiply(int(front[3]), int(opacity)), int(back[3])
	if backAlpha == 0 {
		front[3] = uint8(frontAlpha)
		return front
	}
	alpha := frontAlpha + backAlpha - multiply(backAlpha, frontAlpha)
	for i := range 3 {
		back[i] += uint8((int(front[i]) - int(back[i])) * frontAlpha / alpha)
	}
	back[3] = uint8(alpha)
	return back
}

// between goes from one colour towards another by share in 255.
func between(from, to pixel, share int) pixel {
	for i := range from {
		from[i] += uint8(multiply(int(to[i])-int(from[i]), share))
	}
	return from
}

// multiply returns a×b/255, rounded.
func multiply(a, b int) int {
	product := a*b + 128
	return (product>>8 + product) >> 8
}

// quotient returns 255×a/b, rounded, and at most 255. Nothing divided by anything is nothing.
func quotient(a, b int) int {
	switch {
	case a == 0:
		return 0
	case a >= b:
		return 255
	}
	return (255*a + b/2) / b
}

// mix returns front with the colour that the mode gives it.
func (m blendMode) mix(back, front pixel) pixel {
	if hue <= m && m <= luminosity {
		for i, v := range m.mixColors(newShade(back), newShade(front)) {
			front[i] = uint8(255 * min(max(v, 0), 1))
		}
		return front
	}
	for i := range 3 {
		front[i] = uint8(m.mixChannel(int(back[i]), int(front[i])))
	}
	return front
}

func (m blendMode) mixChannel(back, front int) int {
	switch m {
	case multiplying:
		return multiply(back, front)
	case screen:
		return back + front - multiply(back, front)
	case overlay:
		return hardLight.mixChannel(front, back)
	case darken:
		return min(back, front)
	case lighten:
		return max(back, front)
	case colorDodge:
		return quotient(back, 255-front)
	case colorBurn:
		return 255 - quotient(255-back, front)
	case hardLight:
		if front < 128 {
			return multiply(back, 2*front)
		}
		return screen.mixChannel(back, 2*front-255)
	case softLight:
		return int(math.Round(255 * soften(float64(back)/255, float64(front)/255)))
	case difference:
		return max(back-front, front-back)
	case exclusion:
		return back + front - 2*multiply(back, front)
	case addition:
		return min(back+front, 255)
	case subtract:
		return max(back-front, 0)
	case divide:
		return quotient(back, front)
	}
	return front
}

func soften(back, front float64) float64 {
	if front <= 0.5 {
		return back - (1-2*front)*back*(1-back)
	}
	lightest := math.Sqrt(back)
	if back <= 0.25 {
		lightest = ((16*back-12)*back + 4) * back
	}
	return back + (2*front-1)*(lightest-back)
}

func (m blendMode) mixColors(back, front shade) shade {
	switch m {
	case hue:
		return front.withSaturation(back.saturation()).withLuminosity(back.luminosity())
	case saturation:
		return back.withSaturation(front.saturation()).withLuminosity(back.luminosity())
	case colorize:
		return front.withLuminosity(back.luminosity())
	}
	return back.withLuminosity(front.luminosity())
}

// A shade is red, green and blue from 0 to 1.
type shade [3]float64

func newShade(p pixel) shade {
	return shade{float64(p[0]) / 255, float64(p[1]) / 255, float64(p[2]) / 255}
}

func (s shade) least() float64      { return min(s[0], s[1], s[2]) }
func (s shade) most() float64       { return max(s[0], s[1], s[2]) }
func (s shade) saturation() float64 { return s.most() - s.least() }
func (s shade) luminosity() float64 { return 0.3*s[0] + 0.59*s[1] + 0.11*s[2] }

// stretched scales the channels' distances from one level, and measures them from another.
func (s shade) stretched(from, factor, to float64) shade {
	for i := range s {
		s[i] = to + (s[i]-from)*factor
	}
	return s
}

func (s shade) withSaturation(wanted float64) shade {
	if s.saturation() == 0 {
		return shade{}
	}
	return s.stretched(s.least(), wanted/s.saturation(), 0)
}

// withLuminosity gives up saturation if the colour would otherwise be out of range.
func (s shade) withLuminosity(wanted float64) shade {
	s = s.stretched(s.luminosity(), 1, wanted)
	if s.least() < 0 {
		s = s.stretched(wanted, wanted/(wanted-s.least()), wanted)
	}
	if s.most() > 1 {
		s = s.stretched(wanted, (1-wanted)/(s.most()-wanted), wanted)
	}
	return s
}
