package dither

import (
	"image"
	"image/color"

	"smidge/app/internal/picture"
)

// Mono returns src in black (index 0) and white (index 1).
//
// Without dithering, a pixel is white when it is at least threshold. With it,
// threshold is the grey that comes out as 128 otherwise would, so a higher one
// darkens the picture; pure black and pure white are never changed.
func Mono(src *image.Gray, threshold uint8, o Options) *image.Paletted {
	dst := image.NewPaletted(src.Rect, color.Palette{picture.Black, picture.White})
	r := o.recipe()
	if r.method == None {
		paint(dst, src, func(_, _ int, v uint8) bool { return v >= threshold })
		return dst
	}

	space, strength := o.space(), o.strength()
	tones := toneCurve(threshold, space)
	// As the strength falls, every cut closes in on the plain threshold.
	plain := float32(space.decode(0.5))
	weaken := func(cut float32) float32 { return plain + (cut-plain)*strength }
	if r.mask != nil {
		mask := r.mask()
		paint(dst, src, func(x, y int, v uint8) bool { return tones[v] > weaken(mask.at(x, y)) })
		return dst
	}

	cut := weaken(0.5)
	r.kernel.diffuse(src.Rect, o, func(x, y int, carried rgb) rgb {
		v := src.Pix[y*src.Stride+x]
		tone := tones[v]
		if v != 0 && v != 255 { // stray dots would spoil a clean background
			tone += carried.g
		}
		if tone > cut {
			dst.Pix[y*dst.Stride+x] = 1
			tone--
		}
		return grey(tone)
	})
	return dst
}

func paint(dst *image.Paletted, src *image.Gray, white func(x, y int, v uint8) bool) {
	for y := range src.Rect.Dy() {
		for x := range src.Rect.Dx() {
			if white(x, y, src.Pix[y*src.Stride+x]) {
				dst.Pix[y*dst.Stride+x] = 1
			}
		}
	}
}

// toneCurve returns the share of white for each grey. Error diffusion would
// cancel out a mere shift of the cut, so threshold bends the curve instead.
func toneCurve(threshold uint8, s *space) *[256]float32 {
	tones := [256]float32{255: 1}
	t := float64(threshold)
	for i := 1; i < 255; i++ {
		v := float64(i)
		if v < t {
			v *= picture.MidGray / t
		} else {
			v = picture.MidGray + (v-t)*(255-picture.MidGray)/(255-t)
		}
		tones[i] = float32(s.decode(v / 255))
	}
	return &tones
}

// Otsu returns the threshold for Mono that best parts src into dark and light,
// by Otsu's method. It lies midway between the two groups' nearest greys, and
// is 128 for a picture of one grey.
func Otsu(src *image.Gray) uint8 {
	var counts [256]int64
	for y := range src.Rect.Dy() {
		for x := range src.Rect.Dx() {
			counts[src.Pix[y*src.Stride+x]]++
		}
	}
	var dark, darkSum, light, lightSum float64
	for v, n := range counts {
		light += float64(n)
		lightSum += float64(int64(v) * n)
	}
	threshold, best, lastDark := picture.MidGray, 0.0, 0
	for v, n := range counts {
		if n == 0 {
			continue
		}
		if dark > 0 {
			gap := lightSum/light - darkSum/dark
			if variance := dark * light * gap * gap; variance > best {
				threshold, best = (lastDark+v+1)/2, variance
			}
		}
		count, sum := float64(n), float64(int64(v)*n)
		dark, darkSum, light, lightSum, lastDark = dark+count, darkSum+sum, light-count, lightSum-sum, v
	}
	return uint8(threshold)
}
