package picture

import (
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"slices"

	"github.com/disintegration/imaging"
)

// A Frame says which part of a picture is wanted, which way up and how large.
// Its steps happen in the order of the fields.
type Frame struct {
	Crop   Crop `json:"crop,omitzero"`
	Rotate int  `json:"rotate"` // degrees clockwise: 0, 90, 180 or 270
	FlipH  bool `json:"flipH"`
	FlipV  bool `json:"flipV"`
	Size   Size `json:"size,omitzero"`
	Fit    Fit  `json:"fit"`
}

// Fit says what to do when a picture has another shape than the size asked for.
type Fit string

// The ways to fit.
const (
	Contain Fit = "contain" // keep the shape, and be smaller on one side
	Cover   Fit = "cover"   // fill the size, and cut what sticks out
	Pad     Fit = "pad"     // contain, then fill the rest with the background
	Stretch Fit = "stretch"
)

// Fits lists the ways to fit.
var Fits = []Fit{Contain, Cover, Pad, Stretch}

// Cut crops, rotates and flips img, and for [Cover] trims it to the shape of Size.
func (f Frame) Cut(img image.Image) (image.Image, error) {
	if f.Crop != (Crop{}) {
		area := image.Rectangle(f.Crop).Intersect(img.Bounds())
		if area.Empty() {
			return nil, fmt.Errorf("the crop %v lies outside this %v picture", f.Crop, Size(img.Bounds().Size()))
		}
		img = crop(img, area)
	}
	img = Upright(img, map[int]int{90: 6, 180: 3, 270: 8}[f.Rotate])
	if f.FlipH {
		img = mirror(img)
	}
	if f.FlipV {
		img = movePixels(img, imaging.FlipV)
	}
	return crop(img, f.Kept(img.Bounds().Size())), nil
}

// CutSize returns the size that [Frame.Cut] gives a picture of the given size.
func (f Frame) CutSize(size image.Point) image.Point {
	if f.Crop != (Crop{}) {
		size = image.Rectangle(f.Crop).Intersect(image.Rectangle{Max: size}).Size()
	}
	return f.Kept(f.Turned(size)).Size()
}

// Kept returns what [Cover] leaves of a picture that has been cropped and turned.
func (f Frame) Kept(size image.Point) image.Rectangle {
	if f.Fit != Cover || f.Size.X == 0 || f.Size.Y == 0 {
		return image.Rectangle{Max: size}
	}
	kept := Within(image.Point(f.Size), size)
	return image.Rectangle{Max: kept}.Add(size.Sub(kept).Div(2))
}

// Layout returns the size that a cut picture is scaled to, and the size of the
// result, which is larger only for [Pad].
func (f Frame) Layout(cut image.Point) (content, canvas image.Point) {
	box := image.Point(f.Size)
	if box.X == 0 || box.Y == 0 || f.Fit == Contain {
		content = Within(cut, box)
		return content, content
	}
	if f.Fit == Pad {
		return Within(cut, box), box
	}
	return box, box
}

// Within scales size, up or down, to the largest of its shape that fits in box.
// A side of 0 in box sets no limit.
func Within(size, box image.Point) image.Point {
	scaled := func(side, numerator, denominator int) int {
		return max(1, (side*numerator+denominator/2)/denominator)
	}
	switch {
	case box == image.Point{}:
		return size
	case box.Y == 0 || box.X > 0 && box.X*size.Y <= box.Y*size.X:
		return image.Pt(box.X, scaled(size.Y, box.X, size.X))
	}
	return image.Pt(scaled(size.X, box.Y, size.Y), box.Y)
}

// Resampling is a way to resize.
type Resampling int

// The ways to resize.
const (
	Nearest Resampling = iota // makes no new colours
	Average                   // keeps flat areas flat
	Smooth                    // best for photographs
)

// Resize scales img to size.
func Resize(img image.Image, size image.Point, how Resampling) image.Image {
	with := func(filter imaging.ResampleFilter) transform {
		return func(img image.Image) *image.NRGBA { return imaging.Resize(img, size.X, size.Y, filter) }
	}
	switch {
	case img.Bounds().Size() == size:
		return img
	case how == Nearest:
		return movePixels(img, with(imaging.NearestNeighbor))
	case how == Average:
		return with(imaging.Box)(img)
	}
	return with(imaging.Lanczos)(img)
}

// Centre puts img in the middle of a canvas of the background colour.
func Centre(img image.Image, canvas image.Point, background color.NRGBA) image.Image {
	return Place(img, canvas, canvas.Sub(img.Bounds().Size()).Div(2), background)
}

// Place puts img on a canvas of the background colour.
func Place(img image.Image, canvas, at image.Point, background color.NRGBA) image.Image {
	if img.Bounds().Size() == canvas {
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

type transform func(image.Image) *image.NRGBA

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

// mirror flips img across. Sprites are flipped often and by the hundred, so indices are moved as they are.
func mirror(img image.Image) image.Image {
	if indexed, ok := img.(*image.Paletted); ok {
		out := *indexed
		out.Pix = slices.Clone(indexed.Pix)
		for row := range slices.Chunk(out.Pix, out.Stride) {
			slices.Reverse(row)
		}
		return &out
	}
	in := NRGBA(img)
	out := image.NewNRGBA(in.Rect)
	for start := 0; start < len(in.Pix); start += in.Stride {
		from, to := in.Pix[start:][:in.Stride], out.Pix[start:][:in.Stride]
		for at := 0; at < len(from); at += 4 {
			*(*[4]byte)(to[len(to)-4-at:]) = [4]byte(from[at:])
		}
	}
	return out
}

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

// Turned returns size as it is after the rotation, or before it.
func (f Frame) Turned(size image.Point) image.Point {
	if f.Rotate%180 != 0 {
		return image.Pt(size.Y, size.X)
	}
	return size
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
