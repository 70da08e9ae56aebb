package picture

import (
	"encoding/binary"
	"image"
	"sync/atomic"

	"smidge/app/internal/work"
)

// fromYCbCr gives the colours of package image/color, several times as fast as package imaging.
func fromYCbCr(img *image.YCbCr) *image.NRGBA {
	// Levels overshoot by less than 256 each way, so ten bits of one tell what it clamps to.
	var clamped [1024]uint8
	for level := range 512 {
		clamped[level] = uint8(min(level, 0xFF))
	}
	out, width := image.NewNRGBA(img.Rect), img.Rect.Dx()
	shift := 0 // from a pixel's column to its chroma's
	for img.COffset(1<<shift, 0) == 0 {
		shift++
	}
	work.InBands(img.Rect.Dy(), img.Rect.Dy(), func(top, bottom int) {
		offsets := make([][3]int32, (width-1)>>shift+1) // what chroma adds to red, green and blue
		for y := top; y < bottom; y++ {
			start := img.COffset(0, y)
			if y == top || start != img.COffset(0, y-1) {
				for i := range offsets {
					cb, cr := int32(img.Cb[start+i])-128, int32(img.Cr[start+i])-128
					offsets[i] = [3]int32{91881 * cr, -22554*cb - 46802*cr, 116130 * cb}
				}
			}
			row := out.Pix[y*out.Stride:]
			for x, luma := range img.Y[y*img.YStride:][:width] {
				light, offset := int32(luma)*0x10101, &offsets[x>>(shift&3)]
				r := uint32(clamped[(light+offset[0])>>16&1023])
				g := uint32(clamped[(light+offset[1])>>16&1023])
				b := uint32(clamped[(light+offset[2])>>16&1023])
				binary.LittleEndian.PutUint32(row[4*x:], r|g<<8|b<<16|0xFF<<24)
			}
		}
	})
	return out
}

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
