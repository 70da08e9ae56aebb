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

// Between returns the edit that turns from into to. It keeps to indices if the pixels
// of each have stayed together, and otherwise goes by the nearest colour.
func Between(from, to *image.Paletted) Edit {
	colors := picture.Colors(to)
	if from.Rect != to.Rect {
		return Remap(colors)
	}
	e := Edit{Match: picture.Colors(from), Moves: make([]uint8, len(from.Palette)), Colors: colors, Own: true}
	var seen [pie.MaxColors]bool
	for at, index := range from.Pix {
		if seen[index] && e.Moves[index] != to.Pix[at] {
			return Remap(colors)
		}
		seen[index], e.Moves[index] = true, to.Pix[at]
	}
	for i, c := range e.Match {
		switch {
		case seen[i]:
		case i < len(colors) && colors[i] == c:
			e.Moves[i] = uint8(i)
		default:
			e.Moves[i] = uint8(to.Palette.Index(c))
		}
	}
	return e
}

// Equal reports whether two edits are the same.
func (e Edit) Equal(other Edit) bool {
	sameMatch := e.Own == other.Own && slices.Equal(e.Match, other.Match)
	return sameMatch && slices.Equal(e.Moves, other.Moves) && slices.Equal(e.Colors, other.Colors)
}

// ErrNoRoomForClear means that a palette needs a transparent entry, and is full.
var ErrNoRoomForClear = errors.New("the picture has transparent pixels, and all 256 colours of the palette are " +
	"visible; remove one, or choose a background")

// Arrange does the second step of e, to a picture whose palette starts with e.Match.
// Any further entries are added to the colours, while there is room.
func (e Edit) Arrange(matched *image.Paletted) (*image.Paletted, error) {
	if e.Match == nil {
		colors, _ := Swap(picture.Colors(matched), e.Colors)
		return picture.WithColors(matched, colors), nil
	}
	moves, colors := slices.Clip(e.Moves), slices.Clip(e.Colors)
	for _, extra := range picture.Colors(matched)[len(e.Match):] {
		at := len(colors)
		switch {
		case picture.IsClear(extra) && slices.ContainsFunc(colors, picture.IsClear):
			at = slices.IndexFunc(colors, picture.IsClear)
		case len(colors) < pie.MaxColors:
			colors = append(colors, extra)
		case picture.IsClear(extra):
			return nil, ErrNoRoomForClear
		default:
			at = picture.NewPalette(colors).Index(extra)
		}
		moves = append(moves, uint8(at))
	}
	return picture.Reindex(matched, moves, colors), nil
}
