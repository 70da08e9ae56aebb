// Package firmware lays pictures out as displays want them, and writes arrays as source code.
package firmware

import (
	"encoding/binary"
	"image"
	"image/color"
)

// The indices of a picture for [planes].
const (
	white = iota
	black
	red
)

// inkColors are the colours of black, white and red e-paper.
var inkColors = []color.NRGBA{
	white: {R: 0xFF, G: 0xFF, B: 0xFF, A: 0xFF},
	black: {A: 0xFF},
	red:   {R: 0xFF, A: 0xFF},
}

// grays returns the even steps from black to white that the given number of bits hold.
func grays(bits int) []color.NRGBA {
	steps := make([]color.NRGBA, 1<<bits)
	for i := range steps {
		v := uint8(0xFF * i / (len(steps) - 1))
		steps[i] = color.NRGBA{R: v, G: v, B: v, A: 0xFF}
	}
	return steps
}

// rows packs indices of 1, 2 or 4 bits, with the first pixel in the top bits.
func rows(img *image.Paletted, bits int) []byte {
	return packRows(img, bits, func(offset int) int { return 8 - bits - offset })
}

// lowFirstRows is [rows] with the first pixel in the low bits.
func lowFirstRows(img *image.Paletted, bits int) []byte {
	return packRows(img, bits, func(offset int) int { return offset })
}

// packRows asks shift where a pixel goes that comes after so many bits of its byte.
func packRows(img *image.Paletted, bits int, shift func(offset int) int) []byte {
	width := img.Rect.Dx()
	stride := rowSize(width, bits)
	data := make([]byte, stride*img.Rect.Dy())
	for i, index := range img.Pix {
		offset := i % width * bits
		data[i/width*stride+offset/8] |= index << shift(offset%8)
	}
	return data
}

// rowSize returns the bytes of a row, which is padded to whole ones.
func rowSize(width, bits int) int { return (width*bits + 7) / 8 }

// pages packs one bit a pixel in columns of eight rows, with the top one in the low bit.
func pages(img *image.Paletted) []byte {
	width := img.Rect.Dx()
	data := make([]byte, width*((img.Rect.Dy()+7)/8))
	for i, bit := range img.Pix {
		x, y := i%width, i/width
		data[y/8*width+x] |= bit << (y % 8)
	}
	return data
}

// planes returns the [rows] of the black pixels, followed by those of the red ones.
func planes(img *image.Paletted) (data []byte) {
	plane := image.NewPaletted(img.Rect, nil)
	for _, ink := range []uint8{black, red} {
		for i, index := range img.Pix {
			plane.Pix[i] = 0
			if index == ink {
				plane.Pix[i] = 1
			}
		}
		data = append(data, rows(plane, 1)...)
	}
	return data
}

// rgb565 returns 16 bits for each pixel of an opaque picture, and the picture that they show.
func rgb565(img *image.NRGBA, order binary.AppendByteOrder) (data []byte, shown *image.NRGBA) {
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
