// Package recolor changes palettes by recipes that can apply to any picture, and makes
// one palette for a set of pictures.
package recolor

import (
	"errors"
	"image"
	"image/color"
	"slices"

	"smidge/app/internal/picture"
	"smidge/codec/pie"
)

// An Edit gives a picture a palette in two steps. First each pixel takes the
// nearest colour in Match. Then those that took Match[i] become index Moves[i]
// of Colors. Remapping needs only the first step; recolouring, reordering and
// merging need only the second. The slices are never changed once in use.
type Edit struct {
	Match  []color.NRGBA // nil swaps Colors into the picture's own palette, index by index
	Moves  []uint8
	Colors []color.NRGBA
	// Own says that Match was the picture's own palette. While it still is, the
	// picture keeps its indices rather than being matched anew.
	Own bool
}

// Remap returns the edit that gives each pixel the nearest of colors.
func Remap(colors []color.NRGBA) Edit {
	moves := make([]uint8, len(colors))
	for i := range moves {
		moves[i] = uint8(i)
	}
	return Edit{Match: colors, Moves: moves, Colors: colors}
}

// ErrNoRoomForClear means that a palette needs a transparent entry, and is full.
var ErrNoRoomForClear = errors.New("the picture has transparent pixels, and all 256 colours of the palette are " +
	"visible; remove one, or choose a background")

// Arrange does the second step of e, to a picture whose palette is e.Match and perhaps one
// transparent entry more.
func (e Edit) Arrange(matched *image.Paletted) (*image.Paletted, error) {
	if e.Match == nil {
		colors, _ := Swap(picture.Colors(matched), e.Colors)
		return picture.WithColors(matched, colors), nil
	}
	moves, colors := e.Moves, e.Colors
	if len(matched.Palette) > len(e.Match) {
		clearAt := slices.IndexFunc(colors, picture.IsClear)
		if clearAt < 0 {
			clearAt = len(colors)
			colors = append(slices.Clip(colors), color.NRGBA{})
		}
		if clearAt >= pie.MaxColors {
			return nil, ErrNoRoomForClear
		}
		moves = append(slices.Clip(moves), uint8(clearAt))
	}
	return picture.Reindex(matched, moves, colors), nil
}
