package recolor

import (
	"image/color"
	"slices"

	"smidge/app/internal/picture"
)

// OneClear returns the edit that rounds every alpha to transparent or opaque, and gives
// all transparent pixels one index. The entries that they leave become opaque.
func OneClear(colors []color.NRGBA) Edit {
	e := Remap(colors)
	e.Colors = slices.Clone(colors)
	clearAt := slices.IndexFunc(colors, isMostlyClear)
	for i, c := range colors {
		e.Colors[i].A = 0xFF
		if isMostlyClear(c) {
			e.Moves[i] = uint8(clearAt)
			e.Colors[clearAt] = color.NRGBA{}
		}
	}
	return e
}

func isMostlyClear(c color.NRGBA) bool { return c.A < 0x80 }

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
