package apple2

import (
	"encoding/binary"
	"image"
	"image/color"
	"slices"
)

// A hi-res screen is a BIN that loads at one of the two pages, or a FOT. A FOT with
// another aux type is packed, or is no screen.
var (
	hiResTypes     = []Type{{0x06, 0x2000}, {0x06, 0x4000}, {0x08, 0}, {0x08, 0x2000}}
	superHiResType = Type{0xC1, 0}
)

// Screen returns the picture in a file that is a copy of the screen's memory, in
// hi-res or super hi-res, or nil if its type and size are not those of one.
func Screen(t Type, data []byte) *image.NRGBA {
	switch {
	case slices.Contains(hiResTypes, t) && 0x1FF8 <= len(data) && len(data) <= 0x2000:
		return hiRes(data)
	case t == superHiResType && len(data) == 0x8000:
		return superHiRes(data)
	}
	return nil
}

// hiRes shows a pixel as white beside another, and otherwise in the colour of its
// column and of its byte's top bit. As on a television, that colour fills a gap of one.
func hiRes(data []byte) *image.NRGBA {
	const width, height = 280, 192
	black, white := color.NRGBA{A: 255}, color.NRGBA{255, 255, 255, 255}
	violet, green := color.NRGBA{255, 68, 253, 255}, color.NRGBA{20, 245, 60, 255}
	blue, orange := color.NRGBA{20, 207, 253, 255}, color.NRGBA{255, 106, 60, 255}
	hues := [2][2]color.NRGBA{{violet, green}, {blue, orange}}

	img := image.NewNRGBA(image.Rect(0, 0, width, height))
	for y := range height {
		row := data[y%8*0x400+y/8%8*0x80+y/64*40:]
		lit := func(x int) bool { return 0 <= x && x < width && row[x/7]>>(x%7)&1 == 1 }
		for x := range width {
			c := black
			switch {
			case lit(x) && (lit(x-1) || lit(x+1)):
				c = white
			case lit(x):
				c = hues[row[x/7]>>7][x%2]
			case lit(x-1) && lit(x+1):
				c = hues[row[x/7]>>7][1-x%2]
			}
			img.SetNRGBA(x, y, c)
		}
	}
	return img
}

// superHiRes doubles rows, and the pixels of 320 mode, as each row has its own mode.
func superHiRes(data []byte) *image.NRGBA {
	const width, rows, rowSize = 640, 200, 160
	const controlsAt, palettesAt, wideMode = 0x7D00, 0x7E00, 0x80
	img := image.NewNRGBA(image.Rect(0, 0, width, 2*rows))
	for y := range rows {
		control := data[controlsAt+y]
		palette := data[palettesAt+32*int(control&15):]
		for x := range width {
			b, place := data[y*rowSize+x/4], x%4
			index := b >> (4 - place/2*4) & 15
			if control&wideMode != 0 { // each place in a byte has its own quarter of the palette
				index = byte(place+2)%4*4 + b>>(6-2*place)&3
			}
			rgb := binary.LittleEndian.Uint16(palette[2*index:])
			c := color.NRGBA{byte(rgb>>8&15) * 17, byte(rgb>>4&15) * 17, byte(rgb&15) * 17, 255}
			img.SetNRGBA(x, 2*y, c)
			img.SetNRGBA(x, 2*y+1, c)
		}
	}
	return img
}
