package fci

import (
	"image"
	"iter"
	"math/bits"
)

const blockSide = 8

// A block is 8x8 pixels: the top row in the top byte, leftmost pixel highest.
type block uint64

func pixelAt(x, y int) block { return 1 << (63 - blockSide*y - x) }

// shifted moves every pixel right by dx and down by dy, wrapping around.
func (b block) shifted(dx, dy int) block {
	staying := block(0xFF>>dx) * 0x0101010101010101
	b = b>>dx&staying | b<<(blockSide-dx)&^staying
	return block(bits.RotateLeft64(uint64(b), -blockSide*dy))
}

// blockAreas yields the area of each block in file order, clipped to the picture.
func (m bitmap) blockAreas() iter.Seq[image.Rectangle] {
	return func(yield func(image.Rectangle) bool) {
		for y := 0; y < m.height; y += blockSide {
			for x := 0; x < m.width; x += blockSide {
				if !yield(image.Rect(x, y, min(x+blockSide, m.width), min(y+blockSide, m.height))) {
					return
				}
			}
		}
	}
}

// block returns the pixels in area, and a mask of those that are not padding.
func (m bitmap) block(area image.Rectangle) (pixels, visible block) {
	for y := range area.Dy() {
		for x, bit := range m.pix[(area.Min.Y+y)*m.width+area.Min.X:][:area.Dx()] {
			pixels |= block(bit) * pixelAt(x, y)
			visible |= pixelAt(x, y)
		}
	}
	return pixels, visible
}

func (m bitmap) setBlock(area image.Rectangle, pixels block) {
	for y := range area.Dy() {
		row := m.pix[(area.Min.Y+y)*m.width+area.Min.X:][:area.Dx()]
		for x := range row {
			if pixels&pixelAt(x, y) != 0 {
				row[x] = 1
			}
		}
	}
}
