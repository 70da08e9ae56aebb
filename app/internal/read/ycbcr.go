package read

import (
	"encoding/binary"
	"image"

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
