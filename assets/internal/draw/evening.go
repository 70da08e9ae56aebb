package main

import (
	"image"
	"image/color"
	"math"

	"github.com/disintegration/imaging"
	colorful "github.com/lucasb-eyer/go-colorful"
)

const horizon = 0.64

// evening stands in for a photograph: sun, hills and a boat, in smooth tones.
func evening() image.Image {
	const width, height = 1920, 960
	large := paint(width, height, func(px, py int) color.NRGBA {
		x, y := float64(px)/height, float64(py)/height
		c := landscape(x, y)
		if depth := y - horizon; depth > 0 {
			ripple := math.Sin(60*math.Sqrt(depth)*3+3*math.Sin(x*9)) * depth * 0.09
			c = landscape(x+ripple, horizon-depth*1.1).BlendRgb(tone(0x1B2447), 0.22+depth*0.9)
		}
		if boat(x-0.62, y-0.76) {
			c = tone(0x15122B)
		}
		r, g, b := c.Clamped().RGB255()
		return color.NRGBA{R: r, G: g, B: b, A: 255}
	})
	return imaging.Resize(large, width/2, height/2, imaging.Box)
}

func tone(hex uint32) colorful.Color {
	c, _ := colorful.MakeColor(rgb(hex))
	return c
}

func landscape(x, y float64) colorful.Color {
	for i, hex := range []uint32{0x221C44, 0x4A3268, 0x8A4F82} {
		n := float64(i)
		ridge := 0.05*math.Sin(x*(3+n)+n*2.3) + 0.02*math.Sin(x*11+n*5) + 0.006*math.Sin(x*37+n)
		if top := horizon - 0.02 - 0.055*n - (0.16*math.Abs(x-1.15)+ridge)*(0.5+n/4); y > top {
			return tone(hex).BlendRgb(tone(0xE88A7A), (y-top)*0.3*n)
		}
	}
	sun := math.Hypot(x-1.2, y-0.33)
	if sun < 0.13 {
		return tone(0xFFF8DC)
	}
	sky := tone(0x2B2F77).BlendOkLab(tone(0xFF9E6B), min(y/0.55, 1))
	return sky.BlendRgb(tone(0xFFE3A3), 0.85*math.Exp(-(sun-0.13)*5))
}

func boat(x, y float64) bool {
	hull := y > 0 && y < 0.04 && math.Abs(x) < 0.15-y*1.2
	mainsail := y < -0.012 && x > 0 && x < (y+0.36)*0.36
	jib := y < -0.012 && x < -0.012 && -x < (y+0.3)*0.42
	return hull || mainsail || jib || math.Abs(x) < 0.004 && y > -0.38 && y <= 0
}
