package convert

import (
	"context"
	"fmt"
	"image"
	"image/color"
	"slices"

	"smidge/app/internal/dither"
	"smidge/app/internal/onebit"
	"smidge/app/internal/picture"
	"smidge/codec/fci"
)

// renderMono returns the picture that a 1-bit format is to hold, with black at index 0 and white at 1.
func (src *Source) renderMono(ctx context.Context, s Settings) (*Result, error) {
	key := monoKey{s.framing(), s.Background}
	base, err := src.mono.get(key, func() (*monoBase, error) { return newMonoBase(src.Image, key) })
	if err != nil {
		return nil, err
	}
	if err := s.Payload().checkSize(base.canvas); err != nil {
		return nil, err
	}
	result := base.render(s)
	if s.MaxBytes > 0 {
		search := budgetSearch{monoBase: base, s: s}
		search.cost = func(img image.Image) (int, error) { return src.cost(ctx, img, s) }
		result, err = search.fit(ctx, result)
		if err != nil {
			return nil, err
		}
	}
	if result.Image.Bounds().Size() == base.canvas {
		result.Notes = slices.Concat(base.notes, result.Notes)
	}
	if !base.pure {
		result.Notes = append(result.Notes, "lossy: reduced to black and white")
	}
	return result, nil
}

type monoKey struct {
	framing    framing
	background Background
}

// A monoBase is a picture made ready for any 1-bit treatment: cut, opaque, and
// small enough that trying many sizes is quick.
type monoBase struct {
	cutout
	cutSize   image.Point // of the picture before it was made small
	framing   framing
	backdrop  color.NRGBA
	art       bool
	pure      bool // it was black and white to begin with
	autoStyle onebit.Style
	scaled    map[image.Point]image.Image
}

func newMonoBase(original image.Image, key monoKey) (*monoBase, error) {
	b := &monoBase{framing: key.framing, scaled: map[image.Point]image.Image{}}
	if err := b.cutToSize(original); err != nil {
		return nil, err
	}
	img := b.image
	b.cutSize = img.Bounds().Size()
	b.art = b.cells || picture.IsArt(img)
	b.pure = isBlackAndWhite(img)
	photographic := !b.cells && picture.IsPhotographic(img)

	if b.framing.resample != NearestResample {
		// The same for every FCI size, so a size that the budget picks gives the
		// same pixels as that size asked for outright.
		const ample = 512
		small := image.Pt(min(b.cutSize.X, max(ample, 2*b.content.X)), min(b.cutSize.Y, max(ample, 2*b.content.Y)))
		img = picture.Resize(img, small, picture.Average)
	}
	b.backdrop = color.NRGBA(key.background)
	if b.backdrop.A == 0 {
		b.backdrop = picture.Backdrop(img)
	}
	b.backdrop.A = 0xFF
	b.image = picture.Flatten(img, b.backdrop)

	switch {
	case !photographic:
		b.autoStyle = onebit.Plain
	case onebit.IsDocument(picture.Gray(b.image)):
		b.autoStyle = onebit.Document
	default:
		b.autoStyle = onebit.Photo
	}
	return b, nil
}

// cutToSize fits a picture that is too large for FCI into the radio's screen, unless a size was given.
func (b *monoBase) cutToSize(original image.Image) (err error) {
	b.cutout, err = b.framing.cut(original)
	if err != nil || b.framing.Size != (picture.Size{}) || max(b.canvas.X, b.canvas.Y) <= fci.MaxSide {
		return err
	}
	b.framing.Frame = picture.Frame{Size: FreakWANScreen, Fit: b.framing.Fit}
	b.framing.unscale = false
	notes := append(b.notes, fmt.Sprintf("larger than 255x255, so fitted into %v", FreakWANScreen))
	b.cutout, err = b.framing.cut(b.image)
	b.notes = append(notes, b.notes...)
	return err
}

func isBlackAndWhite(img image.Image) bool {
	indexed, ok := img.(*image.Paletted)
	isOther := func(c color.NRGBA) bool { return c != picture.Black && c != picture.White }
	return ok && !slices.ContainsFunc(picture.UsedColors(indexed), isOther)
}

func (b *monoBase) scaledTo(size image.Point) image.Image {
	if b.scaled[size] != nil {
		return b.scaled[size]
	}
	how := picture.Smooth
	if b.art && size.X >= b.cutSize.X && size.Y >= b.cutSize.Y {
		how = picture.Nearest
	} else if b.art {
		how = picture.Average // nearest would drop thin lines
	}
	img := picture.Resize(b.image, size, b.framing.resample.or(how))
	if max(size.X, size.Y) <= fci.MaxSide { // a budget search would keep too many larger ones
		b.scaled[size] = img
	}
	return img
}

// style returns the style to draw in, which is never Auto.
func (b *monoBase) style(s Settings) onebit.Style {
	switch {
	case b.pure && b.content.X >= b.cutSize.X && b.content.Y >= b.cutSize.Y:
		return onebit.Plain // there is nothing to draw
	case s.Style != onebit.Auto:
		return s.Style
	case s.tunesDithering():
		return onebit.Plain
	}
	return b.autoStyle
}

// tunesDithering reports whether s names a dither or a threshold, or says how to dither.
func (s Settings) tunesDithering() bool {
	return s.Dither != AutoDither || s.Threshold != AutoThreshold ||
		s.DitherStrength != 100 || s.Serpentine || s.LinearLight
}

func (b *monoBase) render(s Settings) *Result {
	switch style := b.style(s); {
	case style != onebit.Plain:
		return b.renderStyled(b.layout, s, onebit.Renderings(style)[0])
	case b.art:
		return b.renderPlain(b.layout, s, dither.None)
	}
	return b.renderPlain(b.layout, s, dither.FloydSteinberg)
}

const middleThreshold = 128

func (b *monoBase) renderPlain(l layout, s Settings, auto dither.Method) *Result {
	gray := picture.Gray(s.Apply(b.scaledTo(l.content)))
	options := s.ditherOptions(auto)
	threshold := s.Threshold.or(middleThreshold)
	if s.Threshold == AutoThreshold && options.Method == dither.None {
		threshold = dither.Otsu(gray)
	}
	img := b.finish(dither.Mono(gray, threshold, options), l, s)
	return &Result{Image: img, Style: onebit.Plain, Dither: options.Method, Threshold: threshold}
}

func (b *monoBase) renderStyled(l layout, s Settings, r onebit.Rendering) *Result {
	img := b.finish(b.draw(l.content, s, r), l, s)
	return &Result{Image: img, Style: r.Style, Dither: s.Dither, Threshold: s.Threshold.or(middleThreshold)}
}

func (b *monoBase) draw(size image.Point, s Settings, r onebit.Rendering) *image.Paletted {
	gray := r.Prepare(picture.Gray(b.scaledTo(size)))
	if s.Tone != picture.Neutral {
		gray = picture.Gray(s.Apply(picture.NRGBA(gray)))
	}
	threshold := s.Threshold.or(middleThreshold)
	if s.Dither == AutoDither {
		return r.Draw(gray, threshold)
	}
	return dither.Mono(r.Tones(gray), threshold, s.ditherOptions(dither.None))
}

// finish pads and inverts. Padding comes after dithering, so that it stays flat and cheap.
func (b *monoBase) finish(img *image.Paletted, l layout, s Settings) *image.Paletted {
	blackAndWhite := []color.NRGBA{picture.Black, picture.White}
	img = picture.Centre(img, l.canvas, blackAndWhite[picture.Luma(b.backdrop)>>7]).(*image.Paletted)
	if s.Invert {
		img = picture.Reindex(img, []uint8{1, 0}, blackAndWhite)
	}
	return img
}
