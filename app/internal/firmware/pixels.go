// Package firmware lays pictures out as displays want them, and writes arrays as source code.
package firmware

import (
	"encoding/binary"
	"image"
	"image/color"
	"math/bits"
)

// The indices of a picture for [Planes].
const (
	White = iota
	Black
	Red
)

// InkColors are the colours of black, white and red e-paper.
var InkColors = []color.NRGBA{
	White: {R: 0xFF, G: 0xFF, B: 0xFF, A: 0xFF},
	Black: {A: 0xFF},
	Red:   {R: 0xFF, A: 0xFF},
}

// Grays returns the even steps from black to white that the given number of bits hold.
func Grays(bits int) []color.NRGBA {
	grays := make([]color.NRGBA, 1<<bits)
	for i := range grays {
		v := uint8(0xFF * i / (len(grays) - 1))
		grays[i] = color.NRGBA{R: v, G: v, B: v, A: 0xFF}
	}
	return grays
}

// Rows packs indices of 1, 2 or 4 bits, with the first pixel in the top bits. Each row is
// padded to whole bytes.
func Rows(img *image.Paletted, bits int) []byte {
	width := img.Rect.Dx()
	rowSize := (width*bits + 7) / 8
	data := make([]byte, rowSize*img.Rect.Dy())
	for i, index := range img.Pix {
		offset := i % width * bits
		data[i/width*rowSize+offset/8] |= index << (8 - bits - offset%8)
	}
	return data
}

// XBM is [Rows] for one bit a pixel, with the first pixel in the low bit.
func XBM(img *image.Paletted) []byte {
	data := Rows(img, 1)
	for i, b := range data {
		data[i] = bits.Reverse8(b)
	}
	return data
}

// Pages packs one bit a pixel in columns of eight rows, with the top one in the low bit.
func Pages(img *image.Paletted) []byte {
	width := img.Rect.Dx()
	data := make([]byte, width*((img.Rect.Dy()+7)/8))
	for i, bit := range img.Pix {
		x, y := i%width, i/width
		data[y/8*width+x] |= bit << (y % 8)
	}
	return data
}

// Planes returns the [Rows] of the black pixels, followed by those of the red ones.
func Planes(img *image.Paletted) (data []byte) {
	plane := image.NewPaletted(img.Rect, nil)
	for _, ink := range []uint8{Black, Red} {
		for i, index := range img.Pix {
			plane.Pix[i] = 0
			if index == ink {
				plane.Pix[i] = 1
			}
		}
		data = append(data, Rows(plane, 1)...)
	}
	return data
}

// RGB565 returns 16 bits for each pixel of an opaque picture, and the picture that they show.
func RGB565(img *image.NRGBA, order binary.AppendByteOrder) (data []byte, shown *image.NRGBA) {
	shown = image.NewNRGBA(img.Rect)
	data = make([]byte, 0, len(img.Pix)/2)
	for i := 0; i < len(img.Pix); i += 4 {
		var word uint16
		for channel, depth := range [3]int{5, 6, 5} {
			top := 1<<depth - 1
			level := (int(img.Pix[i+channel])*top + 0x7F) / 0xFF
			word = word<<depth | uint16(level)
			shown.Pix[i+channel] = uint8((level*0xFF + top/2) / top)
		}
		shown.Pix[i+3] = 0xFF
		data = order.AppendUint16(data, word)
	}
	return data, shown
}
