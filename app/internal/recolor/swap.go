package recolor

import (
	"image/color"
	"slices"

	"smidge/app/internal/picture"
	"smidge/codec/pie"
)

// Swap puts replacement into own, in order. Entries past its end keep their colours, and
// are counted as missed. Transparent ones stay. They use up none of it, unless it is opaque and
// as long as own. If it has transparency and another number of visible colours, it goes in index for index.
func Swap(own, replacement []color.NRGBA) (colors []color.NRGBA, missed int) {
	visible := func(colors []color.NRGBA) []color.NRGBA {
		return slices.DeleteFunc(slices.Clone(colors), picture.IsClear)
	}
	if len(replacement) == 0 {
		return own, 0
	}
	unused := visible(replacement)
	opaque := len(unused) == len(replacement)
	if !opaque && len(unused) != len(visible(own)) {
		kept := own[min(len(replacement), len(own)):]
		return slices.Concat(replacement, kept), len(kept)
	}

	// Such as own's own file, in a format without alpha.
	hasSlotsForClear := opaque && len(replacement) == len(own)
	colors = slices.Clone(own)
	for i, c := range own {
		switch {
		case picture.IsClear(c) && hasSlotsForClear:
			unused = unused[1:]
		case picture.IsClear(c):
		case len(unused) == 0:
			missed++
		default:
			colors[i], unused = unused[0], unused[1:]
		}
	}
	return append(colors, unused[:min(len(unused), pie.MaxColors-len(colors))]...), missed
}
