package picture

import (
	"bytes"
	"image"
	"math"
	"slices"
)

// Sheet lays frames of one size in rows. Frames that share a palette keep it, and cells
// that are left over are transparent if it allows.
func Sheet(frames []image.Image, columns int) image.Image {
	if len(frames) == 1 {
		return frames[0]
	}
	cell := frames[0].Bounds()
	bounds := image.Rectangle{Max: SheetSize(cell.Size(), len(frames), columns)}
	place := func(i int) image.Rectangle { return Cells{Size: cell.Size()}.At(i%columns, i/columns) }
	if !haveOnePalette(frames) {
		sheet := image.NewNRGBA(bounds)
		for i, frame := range frames {
			paste(sheet, frame, place(i).Min)
		}
		return Compact(sheet)
	}

	first := frames[0].(*image.Paletted)
	blank := first.Pix[0]
	if clearAt := slices.IndexFunc(Colors(first), IsClear); clearAt >= 0 {
		blank = uint8(clearAt)
	}
	sheet := &image.Paletted{Pix: bytes.Repeat([]byte{blank}, bounds.Dx()*bounds.Dy()), Stride: bounds.Dx()}
	sheet.Rect, sheet.Palette = bounds, first.Palette
	for i, frame := range frames {
		pix, at := frame.(*image.Paletted).Pix, place(i).Min
		for y := range cell.Dy() {
			copy(sheet.Pix[sheet.PixOffset(at.X, at.Y+y):], pix[y*cell.Dx():][:cell.Dx()])
		}
	}
	return sheet
}

func paste(sheet *image.NRGBA, frame image.Image, at image.Point) {
	size := frame.Bounds().Size()
	row := func(y int) []uint8 { return sheet.Pix[sheet.PixOffset(at.X, at.Y+y):][:4*size.X] }
	indexed, ok := frame.(*image.Paletted)
	if !ok {
		pix := NRGBA(frame).Pix
		for y := range size.Y {
			copy(row(y), pix[4*y*size.X:])
		}
		return
	}
	var colors [256][4]uint8
	for i, c := range Colors(indexed) {
		colors[i] = [4]uint8{c.R, c.G, c.B, c.A}
	}
	for y := range size.Y {
		to := row(y)
		for x, index := range indexed.Pix[y*indexed.Stride:][:size.X] {
			*(*[4]uint8)(to[4*x:]) = colors[index]
		}
	}
}

func haveOnePalette(frames []image.Image) bool {
	first, ok := frames[0].(*image.Paletted)
	return ok && !slices.ContainsFunc(frames, func(frame image.Image) bool {
		indexed, ok := frame.(*image.Paletted)
		return !ok || !slices.Equal(indexed.Palette, first.Palette)
	})
}

// Unstack cuts a picture into n frames of equal height, which share its pixels.
func Unstack(img image.Image, n int) []image.Image {
	if n == 1 {
		return []image.Image{img}
	}
	cell := image.Rect(0, 0, img.Bounds().Dx(), img.Bounds().Dy()/n)
	frames := make([]image.Image, n)
	for i := range frames {
		if indexed, ok := img.(*image.Paletted); ok {
			pix := nthPart(indexed.Pix, i, n)
			frames[i] = &image.Paletted{Pix: pix, Stride: indexed.Stride, Rect: cell, Palette: indexed.Palette}
		} else {
			frames[i] = &image.NRGBA{Pix: nthPart(NRGBA(img).Pix, i, n), Stride: 4 * cell.Dx(), Rect: cell}
		}
	}
	return frames
}

func nthPart(pix []byte, i, n int) []byte { return slices.Clip(pix[i*len(pix)/n : (i+1)*len(pix)/n]) }

// SheetSize returns the size of the [Sheet] of so many frames.
func SheetSize(frame image.Point, count, columns int) image.Point {
	rows := (count + columns - 1) / columns
	return image.Pt(columns*frame.X, rows*frame.Y)
}

// SquareColumns returns how many columns make a sheet of n frames about square.
func SquareColumns(n int) int { return int(math.Ceil(math.Sqrt(float64(n)))) }
