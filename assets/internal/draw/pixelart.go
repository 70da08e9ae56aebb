package main

import (
	"image"
	"image/color"
	"math"
	"slices"
	"strings"
)

func rgb(hex uint32) color.NRGBA {
	return color.NRGBA{R: uint8(hex >> 16), G: uint8(hex >> 8), B: uint8(hex), A: 255}
}

// paint makes a picture from the colour of each pixel.
func paint(width, height int, at func(x, y int) color.NRGBA) *image.NRGBA {
	img := image.NewNRGBA(image.Rect(0, 0, width, height))
	for i := range width * height {
		img.SetNRGBA(i%width, i/width, at(i%width, i/width))
	}
	return img
}

// icon is a blocky S whose tail crumbles into single pixels.
func icon() image.Image {
	letter := strings.Fields(`
		..#####.+.
		.######..+
		.##.......
		.##.......
		.#######..
		..#######.
		.......##.
		.......##.
		+..######.
		.+.#####..`)
	return paint(256, 256, func(x, y int) color.NRGBA {
		if column, row := (x-48)/16, (y-48)/16; x >= 48 && y >= 48 && column < 10 && row < 10 && letter[row][column] != '.' {
			return map[byte]color.NRGBA{'#': rgb(0xFFFFFF), '+': rgb(0xFFC857)}[letter[row][column]]
		}
		outside := func(v int) float64 { return max(math.Abs(float64(v)-127.5)-68, 0) }
		tile := color.NRGBA{R: uint8(96 - y/8), G: uint8(104 - y/6), B: uint8(240 - y/7)}
		tile.A = uint8(255 * min(max(52-math.Hypot(outside(x), outside(y)), 0), 1))
		return tile
	})
}

// robots is a sheet of one sprite in four poses and three colour schemes.
func robots() image.Image {
	body := strings.Fields(`
		.......yy.......
		.......oo.......
		....oooooooo....
		...ollllllllo...
		...olooooooDo...
		...oloeooeoDo...
		...olooooooDo...
		...obbbbbbbDo...
		....oooooooo....
		..ooollbbbDooo..
		.ogoolbyybDoogo.
		.ogoobbbbbDoogo.
		..o.oDDDDDDo.o..`)
	legs := [][]string{
		{"....ogoooogo....", "....ogo..ogo....", "....ooo..ooo...."},
		{"....ogoooogo....", "....ooo..ogo....", ".........ooo...."},
		{"...oggooooggo...", "..oggo....oggo..", "..ooo......ooo.."},
		{"....ogoooogo....", "....ogo..ooo....", "....ooo........."},
	}
	schemes := [][3]uint32{{0x8FD3FF, 0x4D9BE6, 0x4D65B4}, {0xFCA790, 0xE8553B, 0xAE2334}, {0xB8EE83, 0x3EBC73, 0x237063}}
	return paint(18*len(legs), 18*len(schemes), func(x, y int) color.NRGBA {
		rows, scheme := append(slices.Clip(body), legs[x/18]...), schemes[y/18]
		if x, y = x%18-1, y%18-1; x < 0 || y < 0 || x > 15 || y > 15 || rows[y][x] == '.' {
			return color.NRGBA{}
		}
		return rgb(map[byte]uint32{
			'o': 0x2E222F, 'y': 0xF9C22B, 'e': 0x8FF8E2, 'g': 0x9BABB2, 'l': scheme[0], 'b': scheme[1], 'D': scheme[2],
		}[rows[y][x]])
	})
}

// beacon is a black logo on nothing: a mast, and its waves.
func beacon() image.Image {
	return paint(48, 32, func(x, y int) color.NRGBA {
		dx, dy := math.Abs(float64(x)-23.5), float64(y)-11.5
		radius := math.Hypot(dx, dy)
		wave := radius > 7 && radius < 22 && math.Mod(radius-7, 6) < 2.5 && math.Abs(dy) < dx*0.6
		if mast := dy > 0 && dx < 0.6+dy/6; radius < 3.6 || wave || mast {
			return rgb(0)
		}
		return color.NRGBA{}
	})
}
