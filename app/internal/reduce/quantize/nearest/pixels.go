package nearest

import (
	"image"
	"image/color"
	"math/bits"

	"smidge/app/internal/work"
)

// A Color is a color.NRGBA in one word, red in the low byte, as it lies in an
// image.NRGBA. Unlike the struct, it is compared and hashed in one step.
type Color uint32

// Pack returns c as a Color.
func Pack(c color.NRGBA) Color {
	return Color(c.R) | Color(c.G)<<8 | Color(c.B)<<16 | Color(c.A)<<24
}

// At returns pixel x of a row of an image.NRGBA.
func At(row []uint8, x int) Color {
	p := row[4*x : 4*x+4 : 4*x+4]
	return Color(p[0]) | Color(p[1])<<8 | Color(p[2])<<16 | Color(p[3])<<24
}

// NRGBA is the reverse of Pack.
func (c Color) NRGBA() color.NRGBA {
	return color.NRGBA{R: uint8(c), G: uint8(c >> 8), B: uint8(c >> 16), A: c.Alpha()}
}

// Alpha returns c's alpha.
func (c Color) Alpha() uint8 { return uint8(c >> 24) }

// Hash scatters colours over a table of 1<<size slots.
func (c Color) Hash(size uint) uint32 { return uint32(c) * 0x9E3779B1 >> ((32 - size) & 31) }

// A Cache remembers recent results of a function of a colour. It is not safe
// for concurrent use.
type Cache[T any] struct {
	compute func(Color) T
	size    uint
	slots   []cacheSlot[T]
}

type cacheSlot[T any] struct {
	color Color
	value T
}

// NewCache returns a cache of compute, sized for a picture with these bounds.
func NewCache[T any](bounds image.Rectangle, compute func(Color) T) *Cache[T] {
	size := uint(min(max(bits.Len(uint(bounds.Dx()*bounds.Dy()))-2, 8), 16))
	c := &Cache[T]{compute, size, make([]cacheSlot[T], 1<<size)}
	// An unused slot claims to hold colour 0. Only slot 0 is ever asked for it.
	c.slots[0].value = compute(0)
	return c
}

// Get returns compute(key).
func (c *Cache[T]) Get(key Color) T {
	slot := &c.slots[key.Hash(c.size)]
	if slot.color != key {
		slot.color, slot.value = key, c.compute(key)
	}
	return slot.value
}

// Map sets each pixel of dst to the index chosen for that pixel of src, on
// all cores. The choice must not depend on hint, which is an earlier choice.
func Map(dst *image.Paletted, src *image.NRGBA, choose func(c Color, hint uint8) uint8) {
	InBands(src.Rect, func(band image.Rectangle) {
		var last uint8
		cache := NewCache(band, func(c Color) uint8 { return choose(c, last) })
		for y := band.Min.Y; y < band.Max.Y; y++ {
			in, out := src.Pix[y*src.Stride:], dst.Pix[y*dst.Stride:][:band.Dx()]
			for x := range out {
				last = cache.Get(At(in, x))
				out[x] = last
			}
		}
	})
}

// InBands cuts bounds into a horizontal band for each core, and calls do on
// them concurrently.
func InBands(bounds image.Rectangle, do func(band image.Rectangle)) {
	const worthwhile = 1 << 16 // pixels
	w, h := bounds.Dx(), bounds.Dy()
	work.InBands(h, 1+w*h/worthwhile, func(top, bottom int) { do(image.Rect(0, top, w, bottom)) })
}
