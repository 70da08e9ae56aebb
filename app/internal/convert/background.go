package convert

import (
	"fmt"
	"image"
	"image/color"

	"smidge/app/internal/picture"
	"smidge/palettes"
)

// A backing is what was put behind a transparent picture. It is zero if nothing was.
type backing struct {
	color  color.NRGBA
	hidden float64 // the share of the picture that is lost on it
}

// backingOf is given the picture before it is flattened.
func backingOf(img image.Image, background color.NRGBA) backing {
	if background.A < 0xFF || picture.Opaque(img) || hasOneAlpha(img) {
		return backing{}
	}
	return backing{background, picture.HiddenShare(img, background)}
}

// hasOneAlpha reports whether img has no outline that could be lost.
func hasOneAlpha(img image.Image) bool {
	pix := picture.NRGBA(img).Pix
	for i := 3; i < len(pix); i += 4 {
		if pix[i] != pix[3] {
			return false
		}
	}
	return true
}

// warnings says whether the background hides the picture. Colours that differ from it can
// still become the same in a result that has few.
func (b backing) warnings(result image.Image) []string {
	const nearlyAll, some = 0.9, 0.05
	var what string
	switch {
	case b == backing{}:
		return nil
	case b.hidden >= nearlyAll || picture.IsBlank(result):
		what = "the picture"
	case b.hidden >= some:
		what = "part of the picture"
	default:
		return nil
	}
	name := palettes.FormatColor(b.color)
	switch b.color {
	case picture.Black:
		name = "black"
	case picture.White:
		name = "white"
	}
	return []string{fmt.Sprintf("the %s background hides %s; choose another background", name, what)}
}
