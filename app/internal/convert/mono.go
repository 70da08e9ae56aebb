package convert

import (
	"context"
	"fmt"
	"image"
	"image/color"

	"smidge/app/internal/dither"
	"smidge/app/internal/picture"
	"smidge/codec/fci"
)

// renderMono returns the picture that a 1-bit format is to hold, with black at index 0 and white at 1.
func (src *Source) renderMono(ctx context.Context, s Settings) (*Result, error) {
	key := monoKey{s.Frame, s.Background}
	base, err := src.mono.get(key, func() (*monoBase, error) { return newMonoBase(src.Image, key) })
	if err != nil {
		return nil, err
	}
	if err := s.Payload().checkSize(base.full.canvas); err != nil {
		return nil, err
	}
	auto := dither.FloydSteinberg
	if base.art {
		auto = dither.None
	}
	result := base.render(base.full, s, auto)
	if s.MaxBytes > 0 {
		cost := func(img image.Image) (int, error) { return src.cost(ctx, img, s) }
		result, err = base.fitBudget(ctx, result, s, cost)
		if err != nil {
			return nil, err
		}
	}
	if base.fittedByDefault && len(result.Notes) == 0 {
		result.Notes = append(result.Notes, fmt.Sprintf("larger than 255x255, so fitted into %v", FreakWANScreen))
	}
	if !base.pure {
		result.Notes = append(result.Notes, "lossy: reduced to black and white")
	}
	return result, nil
}

type monoKey struct {
	frame      picture.Frame
	background Background
}

// A monoBase is a picture made ready for any 1-bit treatment: cut, opaque, and
// small enough that trying many sizes is quick.
type monoBase struct {
	image           image.Image
	cutSize         image.Point // of image before it was made small
	frame           picture.Frame
	full            layout // what frame asks for
	backdrop        color.NRGBA
	art             bool
	pure            bool // it was black and white to begin with
	fittedByDefault bool
	scaled          map[image.Point]image.Image
}

type layout struct{ content, canvas image.Point }

func newMonoBase(original image.Image, key monoKey) (*monoBase, error) {
	img, err := key.frame.Cut(original)
	if err != nil {
		return nil, err
	}
	b := &monoBase{frame: key.frame, scaled: map[image.Point]image.Image{}}
	if size := img.Bounds().Size(); b.frame.Size == (picture.Size{}) && max(size.X, size.Y) > fci.MaxSide {
		b.frame, b.fittedByDefault = picture.Frame{Size: FreakWANScreen, Fit: b.frame.Fit}, true
		img, err = b.frame.Cut(img)
		if err != nil {
			return nil, err
		}
	}
	b.cutSize, b.art, b.pure = img.Bounds().Size(), picture.IsArt(img), isBlackAndWhite(img)
	b.full.content, b.full.canvas = b.frame.Layout(b.cutSize)
	if err := picture.CheckSize(b.full.canvas); err != nil {
		return nil, err
	}

	// The same for every FCI size, so a size that the budget picks gives the
	// same pixels as that size asked for outright.
	const ample = 512
	small := image.Pt(
		min(b.cutSize.X, max(ample, 2*b.full.content.X)),
		min(b.cutSize.Y, max(ample, 2*b.full.content.Y)))
	img = picture.Resize(img, small, picture.Average)

	b.backdrop = color.NRGBA(key.background)
	if b.backdrop.A == 0 {
		b.backdrop = picture.Backdrop(img)
	}
	b.backdrop.A = 0xFF
	b.image = picture.Flatten(img, b.backdrop)
	return b, nil
}

func isBlackAndWhite(img image.Image) bool {
	indexed, ok := img.(*image.Paletted)
	if !ok {
		return false
	}
	for _, c := range picture.UsedColors(indexed) {
		if c != picture.Black && c != picture.White {
			return false
		}
	}
	return true
}

func (b *monoBase) scaledTo(size image.Point) image.Image {
	if b.scaled[size] == nil {
		how := picture.Smooth
		if b.art && size.X >= b.cutSize.X && size.Y >= b.cutSize.Y {
			how = picture.Nearest
		} else if b.art {
			how = picture.Average // nearest would drop thin lines
		}
		img := picture.Resize(b.image, size, how)
		if max(size.X, size.Y) > fci.MaxSide {
			return img // a budget search would keep too many of these
		}
		b.scaled[size] = img
	}
	return b.scaled[size]
}

func (b *monoBase) render(l layout, s Settings, auto dither.Method) *Result {
	gray := picture.Gray(s.Apply(b.scaledTo(l.content)))
	options, threshold := s.ditherOptions(auto), uint8(s.Threshold)
	if s.Threshold == AutoThreshold {
		threshold = 128
		if options.Method == dither.None {
			threshold = dither.Otsu(gray)
		}
	}
	blackAndWhite := []color.NRGBA{picture.Black, picture.White}
	img := dither.Mono(gray, threshold, options)
	// Padding comes after dithering, so that it stays flat and cheap.
	img = picture.Centre(img, l.canvas, blackAndWhite[picture.Luma(b.backdrop)>>7]).(*image.Paletted)
	if s.Invert {
		img = picture.Reindex(img, []uint8{1, 0}, blackAndWhite)
	}
	return &Result{Image: img, Dither: options.Method, Threshold: threshold}
}
