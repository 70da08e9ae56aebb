package picture

import (
	"image"
	"image/color"
	"math"
	"slices"

	"github.com/disintegration/imaging"
)

// Tone holds the adjustments that change colours rather than move them.
type Tone struct {
	AutoLevels bool    `json:"autoLevels"`
	Brightness float64 `json:"brightness"` // -100 to 100
	Contrast   float64 `json:"contrast"`   // -100 to 100
	Gamma      float64 `json:"gamma"`      // above 1 lightens
	Sharpen    float64 `json:"sharpen"`    // radius in pixels of the result
}

// Neutral is the Tone that changes nothing.
var Neutral = Tone{Gamma: 1}

// Apply adjusts img.
func (t Tone) Apply(img image.Image) image.Image {
	if t.Sharpen > 0 {
		img, t.Sharpen = imaging.Sharpen(img, t.Sharpen), 0
	}
	if t == Neutral {
		return img
	}
	low, high := 0.0, 255.0
	if t.AutoLevels {
		low, high = levels(img)
	}
	slope := math.Tan((t.Contrast*0.99 + 100) / 400 * math.Pi) // flat at -100, nearly a step at 100
	var curve [256]uint8
	for i := range curve {
		v := (float64(i)-low)/(high-low) + t.Brightness/100
		v = min(max((v-0.5)*slope+0.5, 0), 1)
		curve[i] = uint8(math.Round(255 * math.Pow(v, 1/t.Gamma)))
	}
	return mapColors(img, func(c color.NRGBA) color.NRGBA {
		return color.NRGBA{R: curve[c.R], G: curve[c.G], B: curve[c.B], A: c.A}
	})
}

// levels finds the darkest and lightest tones, ignoring half a percent of strays at each end.
func levels(img image.Image) (low, high float64) {
	var counts [256]int
	total := 0
	for c := range samples(img) {
		if c.A > 0 {
			counts[Luma(c)]++
			total++
		}
	}
	seen := 0
	for level, count := range counts {
		if seen <= total/200 {
			low = float64(level)
		}
		if seen < total-total/200 {
			high = float64(level)
		}
		seen += count
	}
	if low >= high {
		return 0, 255
	}
	return low, high
}

// Invert makes a negative.
func Invert(img image.Image) image.Image {
	return mapColors(img, func(c color.NRGBA) color.NRGBA { return color.NRGBA{R: ^c.R, G: ^c.G, B: ^c.B, A: c.A} })
}

// Flatten lays img over a background.
func Flatten(img image.Image, background color.NRGBA) image.Image {
	if background.A == 0 || Opaque(img) {
		return img
	}
	return mapColors(img, func(c color.NRGBA) color.NRGBA { return Over(c, background) })
}

// Over lays c over a background that is not clear.
func Over(c, background color.NRGBA) color.NRGBA {
	front, back := 255*int(c.A), int(background.A)*int(255-c.A)
	mix := func(f, b uint8) uint8 { return uint8((int(f)*front + int(b)*back + (front+back)/2) / (front + back)) }
	alpha := uint8((front + back) / 255)
	return color.NRGBA{R: mix(c.R, background.R), G: mix(c.G, background.G), B: mix(c.B, background.B), A: alpha}
}

// Gray returns the brightness of an opaque picture.
func Gray(img image.Image) *image.Gray {
	pix := NRGBA(img).Pix
	gray := image.NewGray(img.Bounds())
	for i := range gray.Pix {
		gray.Pix[i] = Luma(color.NRGBA{R: pix[4*i], G: pix[4*i+1], B: pix[4*i+2]})
	}
	return gray
}

// Luma returns the brightness of c, whatever its alpha.
func Luma(c color.NRGBA) uint8 {
	return uint8((299*int(c.R) + 587*int(c.G) + 114*int(c.B) + 500) / 1000)
}

func mapColors(img image.Image, change func(color.NRGBA) color.NRGBA) image.Image {
	indexed, ok := img.(*image.Paletted)
	if !ok {
		return imaging.AdjustFunc(img, change)
	}
	colors := Colors(indexed)
	for i, c := range colors {
		colors[i] = change(c)
	}
	return WithColors(indexed, colors)
}

// KeyOut makes every pixel of a colour fully transparent. It reports whether there was any.
func KeyOut(img image.Image, key color.NRGBA) (keyed image.Image, found bool) {
	keyed = mapColors(img, func(c color.NRGBA) color.NRGBA {
		if c.R == key.R && c.G == key.G && c.B == key.B {
			c.A = 0
		}
		return c
	})
	return keyed, !slices.Equal(NRGBA(keyed).Pix, NRGBA(img).Pix)
}
