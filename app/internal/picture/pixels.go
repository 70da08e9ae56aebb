package picture

import (
	"bytes"
	"encoding/binary"
	"image"
	"image/color"
	"slices"

	"github.com/disintegration/imaging"
)

// NRGBA returns img as plain pixels, sharing its memory where it can.
func NRGBA(img image.Image) *image.NRGBA {
	size := img.Bounds().Size()
	packed := func(pix []uint8) bool { return img.Bounds().Min == image.Point{} && len(pix) == 4*size.X*size.Y }
	switch img := img.(type) {
	case *image.NRGBA:
		if packed(img.Pix) {
			return img
		}
	case *image.RGBA:
		if packed(img.Pix) && img.Opaque() {
			return &image.NRGBA{Pix: img.Pix, Stride: img.Stride, Rect: img.Rect}
		}
	}
	return imaging.Clone(img)
}

// Compact returns img as a paletted picture, with its colours in order of
// appearance, or img itself if it has more than 256.
func Compact(img *image.NRGBA) image.Image {
	// An open-addressed table: a map would cost more than decoding the file.
	const tableBits = 10
	var table [1 << tableBits]struct {
		color uint32
		place uint16 // in the palette, counted from 1
	}
	var palette color.Palette
	find := func(c uint32) (slot uint32) {
		slot = c * 0x9E3779B1 >> (32 - tableBits)
		for table[slot].color != c && table[slot].place != 0 {
			slot = (slot + 1) % uint32(len(table))
		}
		return slot
	}
	// The colours are counted first, so that nothing is allocated if they are too many.
	for rest := img.Pix; len(rest) >= 4; rest = rest[runBytes(rest):] {
		c := binary.LittleEndian.Uint32(rest)
		if slot := find(c); table[slot].place == 0 {
			if len(palette) == 256 {
				return img
			}
			palette = append(palette, color.NRGBA{R: rest[0], G: rest[1], B: rest[2], A: rest[3]})
			table[slot].color, table[slot].place = c, uint16(len(palette))
		}
	}
	pix := make([]uint8, len(img.Pix)/4)
	for i := range pix {
		pix[i] = uint8(table[find(binary.LittleEndian.Uint32(img.Pix[4*i:]))].place - 1)
	}
	return &image.Paletted{Pix: pix, Stride: img.Rect.Dx(), Rect: img.Rect, Palette: palette}
}

// runBytes returns the length of some pixels at the start of pix that are all the same.
func runBytes(pix []uint8) int {
	const stretch = 4 * 16
	if len(pix) >= stretch && [4]byte(pix) == [4]byte(pix[stretch-4:]) && bytes.Equal(pix[:stretch-4], pix[4:stretch]) {
		return stretch
	}
	return 4
}

// Colors returns the palette of img.
func Colors(img *image.Paletted) []color.NRGBA {
	colors := make([]color.NRGBA, len(img.Palette))
	for i, c := range img.Palette {
		colors[i] = color.NRGBAModel.Convert(c).(color.NRGBA)
	}
	return colors
}

// NewPalette is the reverse of [Colors].
func NewPalette(colors []color.NRGBA) color.Palette {
	palette := make(color.Palette, len(colors))
	for i, c := range colors {
		palette[i] = c
	}
	return palette
}

// WithColors returns a picture that shares the indices of img.
func WithColors(img *image.Paletted, colors []color.NRGBA) *image.Paletted {
	return &image.Paletted{Pix: img.Pix, Stride: img.Stride, Rect: img.Rect, Palette: NewPalette(colors)}
}

// Reindex returns a picture in which index i has become moves[i].
func Reindex(img *image.Paletted, moves []uint8, colors []color.NRGBA) *image.Paletted {
	out := image.NewPaletted(img.Rect, NewPalette(colors))
	for i, index := range img.Pix {
		out.Pix[i] = moves[index]
	}
	return out
}

// Usage counts the pixels of each palette entry.
func Usage(img *image.Paletted) []int {
	counts := make([]int, 256)
	for _, index := range img.Pix {
		counts[index]++
	}
	return counts[:len(img.Palette)]
}

// UsedColors returns the distinct colours that some pixel has, in palette order.
func UsedColors(img *image.Paletted) (used []color.NRGBA) {
	colors := Colors(img)
	for i, count := range Usage(img) {
		if count > 0 && !slices.Contains(used, colors[i]) {
			used = append(used, colors[i])
		}
	}
	return used
}

// Equal reports whether a and b have exactly the same pixels.
func Equal(a, b image.Image) bool {
	if a == b {
		return true
	}
	bounds := a.Bounds()
	if bounds != b.Bounds() {
		return false
	}
	if sameIndices(a, b) {
		return true
	}
	// In strips, so that a difference is found without expanding both pictures.
	for y := 0; y < bounds.Dy(); y += 64 {
		strip := image.Rect(0, y, bounds.Dx(), y+64)
		if !bytes.Equal(imaging.Crop(a, strip).Pix, imaging.Crop(b, strip).Pix) {
			return false
		}
	}
	return true
}

func sameIndices(a, b image.Image) bool {
	first, ok := a.(*image.Paletted)
	second, alsoOK := b.(*image.Paletted)
	return ok && alsoOK && bytes.Equal(first.Pix, second.Pix) && slices.Equal(first.Palette, second.Palette)
}

// ColorAt returns one pixel of img.
func ColorAt(img image.Image, x, y int) color.NRGBA {
	return color.NRGBAModel.Convert(img.At(x, y)).(color.NRGBA)
}
