package picture

import (
	"image"
	"image/color"
	"image/draw"
	"slices"

	"github.com/disintegration/imaging"
)

// Centre puts img in the middle of a canvas of the background colour.
func Centre(img image.Image, canvas image.Point, background color.NRGBA) image.Image {
	return Place(img, canvas, canvas.Sub(img.Bounds().Size()).Div(2), background)
}

// Place puts img on a canvas of the background colour.
func Place(img image.Image, canvas, at image.Point, background color.NRGBA) image.Image {
	if img.Bounds().Size() == canvas && at == (image.Point{}) {
		return img
	}
	if indexed, ok := img.(*image.Paletted); ok {
		colors := Colors(indexed)
		if !slices.Contains(colors, background) {
			colors = append(colors, background)
		}
		if len(colors) <= 256 {
			out := image.NewPaletted(image.Rectangle{Max: canvas}, NewPalette(colors))
			fill := image.NewUniform(color.Gray{Y: uint8(slices.Index(colors, background))})
			draw.Draw(indices(out), out.Rect, fill, image.Point{}, draw.Src)
			draw.Draw(indices(out), indexed.Rect.Add(at), indices(indexed), image.Point{}, draw.Src)
			return out
		}
	}
	return imaging.Paste(imaging.New(canvas.X, canvas.Y, background), img, at)
}

func crop(img image.Image, area image.Rectangle) image.Image {
	if area == img.Bounds() {
		return img
	}
	indexed, ok := img.(*image.Paletted)
	if !ok {
		return imaging.Crop(img, area)
	}
	out := image.NewPaletted(image.Rectangle{Max: area.Size()}, indexed.Palette)
	for y := range area.Dy() {
		copy(out.Pix[y*out.Stride:][:area.Dx()], indexed.Pix[indexed.PixOffset(area.Min.X, area.Min.Y+y):])
	}
	return out
}

// Pick returns the pixels of img that lie in the given columns and rows.
func Pick(img image.Image, columns, rows []int) image.Image {
	return movePixels(img, func(img image.Image) *image.NRGBA {
		out := image.NewNRGBA(image.Rect(0, 0, len(columns), len(rows)))
		for y, row := range rows {
			for x, column := range columns {
				out.SetNRGBA(x, y, ColorAt(img, column, row))
			}
		}
		return out
	})
}

var orientations = map[int]transform{
	2: imaging.FlipH, 3: imaging.Rotate180, 4: imaging.FlipV, 5: imaging.Transpose,
	6: imaging.Rotate270, 7: imaging.Transverse, 8: imaging.Rotate90,
}

// Upright undoes an EXIF orientation.
func Upright(img image.Image, orientation int) image.Image {
	if turn, ok := orientations[orientation]; ok {
		return movePixels(img, turn)
	}
	return img
}

type transform func(image.Image) *image.NRGBA

// movePixels applies a transform that moves pixels without mixing them. The
// indices of a paletted picture go through it disguised as greys.
func movePixels(img image.Image, move transform) image.Image {
	indexed, ok := img.(*image.Paletted)
	if !ok {
		return move(img)
	}
	moved := move(indices(indexed))
	out := image.NewPaletted(moved.Rect, indexed.Palette)
	for i := range out.Pix {
		out.Pix[i] = moved.Pix[4*i]
	}
	return out
}

func indices(img *image.Paletted) *image.Gray {
	return &image.Gray{Pix: img.Pix, Stride: img.Stride, Rect: img.Rect}
}
