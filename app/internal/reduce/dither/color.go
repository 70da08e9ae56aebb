package dither

import (
	"image/color"
	"math"
	"sync"

	"smidge/app/internal/reduce/quantize/nearest"
)

// An rgb is a colour, or a difference of colours, in the space where they are
// mixed: sRGB values or linear light, from 0 to 1.
type rgb struct{ r, g, b float32 }

func grey(v float32) rgb { return rgb{v, v, v} }

func (c rgb) plus(d rgb) rgb      { return rgb{c.r + d.r, c.g + d.g, c.b + d.b} }
func (c rgb) minus(d rgb) rgb     { return rgb{c.r - d.r, c.g - d.g, c.b - d.b} }
func (c rgb) times(k float32) rgb { return rgb{c.r * k, c.g * k, c.b * k} }
func (c rgb) luma() float32       { return 0.2126*c.r + 0.7152*c.g + 0.0722*c.b }
func (c rgb) chroma() rgb         { return c.minus(grey(c.luma())) }

// dot is an inner product that weighs the channels roughly as the eye does.
func (c rgb) dot(d rgb) float32 { return 0.3*c.r*d.r + 0.59*c.g*d.g + 0.11*c.b*d.b }

// farOutOfRange reports whether some channel is well below 0 or above 1.
func (c rgb) farOutOfRange() bool {
	const low, high = -0.25, 1.25
	return c.r < low || c.g < low || c.b < low || c.r > high || c.g > high || c.b > high
}

// clamp is quicker than min and max, which take care over NaN.
func clamp(v, low, high float32) float32 {
	if v < low {
		return low
	}
	if v > high {
		return high
	}
	return v
}

// A space converts between 8-bit sRGB and the values that are mixed.
type space struct {
	decode func(float64) float64 // from sRGB, 0 to 1
	values [256]float32
	levels [spaceSteps + 1]uint8
}

const spaceSteps = 1 << 13 // fine enough to tell the darkest levels apart in linear light

var (
	gammaSpace  = sync.OnceValue(func() *space { return newSpace(func(v float64) float64 { return v }) })
	linearSpace = sync.OnceValue(func() *space { return newSpace(linearise) })
)

func (o Options) space() *space {
	if o.Linear {
		return linearSpace()
	}
	return gammaSpace()
}

func linearise(v float64) float64 {
	if v <= 0.04045 {
		return v / 12.92
	}
	return math.Pow((v+0.055)/1.055, 2.4)
}

func newSpace(decode func(float64) float64) *space {
	s := &space{decode: decode}
	step := 0
	for level := range s.values {
		s.values[level] = float32(decode(float64(level) / 255))
		for end := decode((float64(level)+0.5)/255) * spaceSteps; step <= spaceSteps && float64(step) < end; step++ {
			s.levels[step] = uint8(level)
		}
	}
	return s
}

func (s *space) rgb(c nearest.Color) rgb {
	return rgb{s.values[uint8(c)], s.values[uint8(c>>8)], s.values[uint8(c>>16)]}
}

func (s *space) level(v float32) uint8 { return s.levels[int(clamp(v, 0, 1)*spaceSteps+0.5)] }

// color returns the displayable colour closest to c.
func (s *space) color(c rgb, alpha uint8) nearest.Color {
	return nearest.Pack(color.NRGBA{R: s.level(c.r), G: s.level(c.g), B: s.level(c.b), A: alpha})
}

// oklab places c, in linear light, in Björn Ottosson's Oklab. The range of
// alpha counts as much as that from black to white.
func oklab(c rgb, alpha uint8) nearest.Point {
	const scale = 255 << 8
	l := scale * cbrt(0.4122214708*c.r+0.5363325363*c.g+0.0514459929*c.b)
	m := scale * cbrt(0.2119034982*c.r+0.6806995451*c.g+0.1073969566*c.b)
	s := scale * cbrt(0.0883024619*c.r+0.2817188376*c.g+0.6299787005*c.b)
	return nearest.Point{
		X: int32(0.2104542553*l + 0.7936177850*m - 0.0040720468*s),
		Y: int32(1.9779984951*l - 2.4285922050*m + 0.4505937099*s),
		Z: int32(0.0259040371*l + 0.7827717662*m - 0.8086757660*s),
		W: int32(alpha) << 8,
	}
}

// cbrt is a quick cube root for 0 to 1, good to about 1 part in 40,000. A third
// of the exponent makes a first guess, and a step of Halley's method refines it.
func cbrt(v float32) float32 {
	if v == 0 {
		return 0
	}
	guess := math.Float32frombits(math.Float32bits(v)/3 + 0x2A5119F2)
	cube := guess * guess * guess
	return guess * (cube + 2*v) / (2*cube + v)
}
