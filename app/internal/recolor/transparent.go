package recolor

import (
	"image/color"
	"slices"

	"smidge/app/internal/picture"
)

// MergeClear returns the edit that leaves one of the fully transparent entries of colors.
func MergeClear(colors []color.NRGBA) Edit {
	e := Edit{Match: colors, Moves: make([]uint8, len(colors))}
	for i, c := range colors {
		if clearAt := slices.IndexFunc(e.Colors, picture.IsClear); clearAt >= 0 && picture.IsClear(c) {
			e.Moves[i] = uint8(clearAt)
			continue
		}
		e.Moves[i] = uint8(len(e.Colors))
		e.Colors = append(e.Colors, c)
	}
	return e
}

// ClearFirst returns the edit that gives every fully transparent pixel index 0, which it adds if need be.
func ClearFirst(colors []color.NRGBA) Edit {
	e := Edit{Match: colors, Moves: make([]uint8, len(colors)), Colors: []color.NRGBA{{}}}
	if clearAt := slices.IndexFunc(colors, picture.IsClear); clearAt >= 0 {
		e.Colors[0] = colors[clearAt]
	}
	for i, c := range colors {
		if !picture.IsClear(c) {
			e.Moves[i] = uint8(len(e.Colors))
			e.Colors = append(e.Colors, c)
		}
	}
	return e
}
