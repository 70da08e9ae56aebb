package read

import (
	"context"
	"image"
	"image/color"
	"slices"
	"time"

	"smidge/app/internal/picture"

	"github.com/disintegration/imaging"
)

// A patch is a frame as GIF, APNG and WebP store it: a change to part of the picture.
type patch struct {
	area   image.Rectangle
	delay  time.Duration
	blends bool // with what is there, rather than replacing it
	// After it is shown, its area may be cleared, or restored to what was there before.
	clears, restores bool
	decode           func() (image.Image, error)
}

func (p patch) pixels() (image.Image, error) {
	img, err := p.decode()
	if err != nil {
		return nil, err
	}
	return normalize(img)
}

func lengthOf(patches []patch) (length time.Duration) {
	for _, p := range patches {
		length += p.delay
	}
	return length
}

// alone returns the patch on a clear canvas.
func (p patch) alone(size image.Point) (image.Image, error) {
	img, err := p.pixels()
	if err != nil {
		return nil, err
	}
	return picture.Place(img, size, p.area.Min, color.NRGBA{}), nil
}

// compose plays patches, of which the first lies within size.
func compose(ctx context.Context, size image.Point, patches []patch, plays int) (*picture.Animation, error) {
	largest := size // a GIF's later frames may overhang
	for _, p := range patches {
		if p.area.Dx()*p.area.Dy() > largest.X*largest.Y {
			largest = p.area.Size()
		}
	}
	if err := picture.CheckFrames(largest, len(patches)); err != nil {
		return nil, err
	}
	a := &picture.Animation{Plays: plays}
	var base image.Image // what the next patch is drawn on
	for i, p := range patches {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		frame, err := p.over(base, size)
		if err != nil {
			return nil, err
		}
		a.Frames, a.Delays = append(a.Frames, frame), append(a.Delays, p.delay)
		switch {
		case p.clears || p.restores && i == 0:
			base = cleared(frame, p.area)
		case !p.restores:
			base = frame
		}
	}
	sharePalette(a.Frames)
	return a, nil
}

// over returns a new picture: the patch drawn on base, or on nothing.
func (p patch) over(base image.Image, size image.Point) (image.Image, error) {
	if base == nil {
		return p.alone(size)
	}
	img, err := p.pixels()
	if err != nil {
		return nil, err
	}
	return drawn(base, img, p.area.Min, p.blends), nil
}

func cleared(img image.Image, area image.Rectangle) image.Image {
	blank := image.NewPaletted(image.Rectangle{Max: area.Size()}, color.Palette{color.NRGBA{}})
	return drawn(img, blank, area.Min, false)
}

// drawn returns a copy of base with top on it.
func drawn(base, top image.Image, at image.Point, blends bool) image.Image {
	area := top.Bounds().Add(at).Intersect(base.Bounds())
	indexedBase, baseOK := base.(*image.Paletted)
	indexedTop, topOK := top.(*image.Paletted)
	if baseOK && topOK {
		if out, ok := drawnIndexed(indexedBase, indexedTop, at, blends); ok {
			return out
		}
	}
	out, front := imaging.Clone(base), picture.NRGBA(top)
	for y := area.Min.Y; y < area.Max.Y; y++ {
		for x := area.Min.X; x < area.Max.X; x++ {
			c := front.NRGBAAt(x-at.X, y-at.Y)
			if blends {
				c = blend(out.NRGBAAt(x, y), c)
			}
			out.SetNRGBA(x, y, c)
		}
	}
	return picture.Compact(out)
}

// drawnIndexed keeps the indices of both pictures where their palettes agree,
// and adds the colours that base lacks. It fails if they do not fit, or must be mixed.
func drawnIndexed(base, top *image.Paletted, at image.Point, blends bool) (*image.Paletted, bool) {
	const unchanged = -1
	colors, counts := picture.Colors(base), picture.Usage(top)
	var moves [256]int
	for i, c := range picture.Colors(top) {
		switch {
		case counts[i] == 0 || blends && c.A == 0:
			moves[i] = unchanged
		case blends && c.A < 0xFF:
			return nil, false
		case i < len(colors) && colors[i] == c:
			moves[i] = i
		case slices.Contains(colors, c):
			moves[i] = slices.Index(colors, c)
		default:
			moves[i], colors = len(colors), append(colors, c)
		}
	}
	if len(colors) > 256 {
		return nil, false
	}
	out := picture.WithColors(base, colors)
	out.Pix = slices.Clone(base.Pix)
	area := top.Rect.Add(at).Intersect(base.Rect)
	for y := area.Min.Y; y < area.Max.Y; y++ {
		row := out.Pix[out.PixOffset(area.Min.X, y):]
		for x, index := range top.Pix[top.PixOffset(area.Min.X-at.X, y-at.Y):][:area.Dx()] {
			if moves[index] != unchanged {
				row[x] = uint8(moves[index])
			}
		}
	}
	return out, true
}

func blend(back, front color.NRGBA) color.NRGBA {
	switch front.A {
	case 0:
		return back
	case 0xFF:
		return front
	}
	frontShare, backShare := 255*int(front.A), int(back.A)*int(255-front.A)
	total := frontShare + backShare
	mix := func(b, f uint8) uint8 { return uint8((int(b)*backShare + int(f)*frontShare + total/2) / total) }
	alpha := uint8((total + 127) / 255)
	return color.NRGBA{R: mix(back.R, front.R), G: mix(back.G, front.G), B: mix(back.B, front.B), A: alpha}
}

// sharePalette gives the longest palette to every frame whose own is the start of it.
func sharePalette(frames []image.Image) {
	var longest color.Palette
	for _, frame := range frames {
		if indexed, ok := frame.(*image.Paletted); ok && len(indexed.Palette) > len(longest) {
			longest = indexed.Palette
		}
	}
	for _, frame := range frames {
		indexed, ok := frame.(*image.Paletted)
		if ok && slices.Equal(indexed.Palette, longest[:len(indexed.Palette)]) {
			indexed.Palette = longest
		}
	}
}
