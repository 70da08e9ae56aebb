package picture

import (
	"image"
	"image/color"
	"slices"
)

// Opaque reports whether img has no transparency at all.
func Opaque(img image.Image) bool {
	return img.(interface{ Opaque() bool }).Opaque()
}

// HasClearPixels reports whether some pixel is fully transparent.
func HasClearPixels(img image.Image) bool {
	if indexed, ok := img.(*image.Paletted); ok {
		return slices.ContainsFunc(UsedColors(indexed), IsClear)
	}
	for pix := NRGBA(img).Pix; len(pix) >= 4; pix = pix[4:] {
		if pix[3] == 0 {
			return true
		}
	}
	return false
}

// Backdrop chooses black or white to go behind img: the one that shows a
// transparent picture best, or that carries on the edges of an opaque one.
func Backdrop(img image.Image) color.NRGBA {
	var lightness int64 // above 0 for white
	if Opaque(img) {
		size := img.Bounds().Size()
		for _, corner := range []image.Point{{0, 0}, {size.X - 1, 0}, {0, size.Y - 1}, {size.X - 1, size.Y - 1}} {
			lightness += int64(Luma(ColorAt(img, corner.X, corner.Y))) - MidGray
		}
	} else {
		// Every pixel counts here: a sample could miss a thin drawing altogether.
		for pix := NRGBA(img).Pix; len(pix) >= 4; pix = pix[4:] {
			lightness += (MidGray - int64(Luma(color.NRGBA{R: pix[0], G: pix[1], B: pix[2]}))) * int64(pix[3])
		}
	}
	if lightness > 0 {
		return White
	}
	return Black
}
