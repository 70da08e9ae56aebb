package picture

import (
	"encoding/binary"
	"image"
	"sync/atomic"

	"smidge/app/internal/work"
)

// Shrink is [Resize] with [Average], but several times as fast for a large opaque photograph.
func Shrink(img image.Image, size image.Point) image.Image {
	const leastFactor, mostFactor = 2, 256 // a column's sum has 16 bits
	direct, ok := img.(*image.NRGBA)
	from := img.Bounds().Size()
	if !ok || from.X < leastFactor*size.X || from.Y < leastFactor*size.Y || from.Y > mostFactor*size.Y {
		return Resize(img, size, Average)
	}
	out := image.NewNRGBA(image.Rectangle{Max: size})
	var translucent atomic.Bool
	work.InBands(size.Y, size.Y, func(top, bottom int) {
		sums := make([]uint64, from.X)
		for y := top; y < bottom && !translucent.Load(); y++ {
			first, end := cellEdge(y, size.Y, from.Y), cellEdge(y+1, size.Y, from.Y)
			sumColumns(sums, direct.Pix[first*direct.Stride:end*direct.Stride])
			if !averageCells(out.Pix[y*out.Stride:][:out.Stride], sums, end-first) {
				translucent.Store(true)
			}
		}
	})
	if translucent.Load() {
		return Resize(img, size, Average)
	}
	return out
}

// cellEdge returns the first of length pixels whose centre lies in the given one of count cells.
func cellEdge(cell, count, length int) int { return (2*cell*length + count - 1) / (2 * count) }

// sumColumns adds up whole rows. Each sum holds red, blue, green and alpha in 16 bits apiece, from the lowest.
func sumColumns(sums []uint64, rows []byte) {
	clear(sums)
	for ; len(rows) > 0; rows = rows[4*len(sums):] {
		for x := range sums {
			pixel := uint64(binary.LittleEndian.Uint32(rows[4*x : 4*x+4]))
			sums[x] += (pixel | pixel<<24) & 0x00FF00FF00FF00FF
		}
	}
}

// averageCells fills a row from the sums of columns of the given height. It fails if one is not opaque.
func averageCells(row []byte, sums []uint64, height int) bool {
	cells, first := len(row)/4, 0
	for cell := range cells {
		end := cellEdge(cell+1, cells, len(sums))
		var r, g, b, a uint64
		for _, sum := range sums[first:end] {
			r, b, g, a = r+sum&0xFFFF, b+sum>>16&0xFFFF, g+sum>>32&0xFFFF, a+sum>>48
		}
		count := uint64((end - first) * height)
		if a != 0xFF*count {
			return false
		}
		mean := func(total uint64) byte { return byte((total + count/2) / count) }
		*(*[4]byte)(row[4*cell:]) = [4]byte{mean(r), mean(g), mean(b), 0xFF}
		first = end
	}
	return true
}
