package convert

import (
	"context"
	"fmt"
	"image"
	"image/color"
	"slices"
	"sync"

	"smidge/app/internal/picture"
	"smidge/app/internal/reduce/dither"
	"smidge/app/internal/reduce/onebit"
	"smidge/app/internal/settings"
	"smidge/codec/fci"
)

// renderMono returns the picture that a 1-bit format is to hold, with black at index 0 and white at 1.
func (src *Source) renderMono(ctx context.Context, s settings.Settings) (*rendering, error) {
	selected, err := src.selectFrames(ctx, s)
	if err != nil {
		return nil, err
	}
	key := monoKey{selected, framingOf(s), s.Background, payloadOf(s).MaxSide > 0}
	base, err := src.mono.get(key, func() (*monoBase, error) { return newMonoBase(key) })
	if err != nil {
		return nil, err
	}
	if err := payloadOf(s).checkSize(base.canvas); err != nil {
		return nil, err
	}
	r, err := base.render(ctx, s)
	if err != nil {
		return nil, err
	}
	if s.MaxBytes > 0 {
		search := monoSearch{monoBase: base, s: s}
		search.costOf = func(r *rendering) (int, error) { return src.costOf(ctx, r, s) }
		r, err = search.fit(ctx, r)
		if err != nil {
			return nil, err
		}
	}
	if r.frameSize() == base.canvas {
		r.notes = slices.Concat(base.sizeNotes, r.notes)
	}
	r.notes = slices.Concat(base.notes, r.notes)
	r.backing = base.backing
	if r.Style == onebit.Shapes {
		r.backing.hidden = 0 // it sets shapes apart from the background, whatever their colour
	}
	if !base.pure {
		r.notes = append(r.notes, "lossy: reduced to black and white")
	}
	return r, nil
}

type monoKey struct {
	selected   *selectedFrames
	framing    framing
	background settings.Background
	limited    bool // the format has a largest size
}

// A monoBase is a picture made ready for any 1-bit treatment: cut, opaque, and
// small enough that trying many sizes is quick.
type monoBase struct {
	cropped
	cutSize   image.Point // of the picture before it was made small
	framing   framing
	backdrop  color.NRGBA
	art       bool
	pure      bool // it was black and white to begin with
	byCells   func() *monoBase
	autoStyle func() onebit.Style
	shapes    *shapesSource
	scaled    map[image.Point]frameStack
}

func newMonoBase(key monoKey) (*monoBase, error) {
	b := &monoBase{framing: key.framing, scaled: map[image.Point]frameStack{}}
	if err := b.cutToSize(key); err != nil {
		return nil, err
	}
	img := b.Image
	b.cutSize = b.frameSize()
	b.art = b.cells || picture.IsArt(img)
	b.pure = isBlackAndWhite(img)
	photographic := !b.cells && picture.IsPhotographic(img)

	if b.framing.resample != settings.NearestResample {
		// The same for every FCI size, so a size that the budget picks gives the
		// same pixels as that size asked for outright.
		const ample = 512
		small := image.Pt(min(b.cutSize.X, max(ample, 2*b.content.X)), min(b.cutSize.Y, max(ample, 2*b.content.Y)))
		img = b.resized(small, picture.Average).Image
	}
	b.shapes = newShapesSource(b.frameStack, b.with(img), b.cells)
	b.backdrop = color.NRGBA(key.background)
	if b.backdrop.A == 0 {
		b.backdrop = picture.Backdrop(img)
	}
	b.backdrop.A = 0xFF
	b.backing = backingOf(img, b.backdrop)
	b.Image = picture.Flatten(img, b.backdrop)

	b.byCells = sync.OnceValue(b.findCells)
	b.autoStyle = sync.OnceValue(func() onebit.Style { return b.suitedStyle(b.with(img), photographic) })
	return b, nil
}

// largestDisplay is the longest side of art that is taken to be made for some display.
const largestDisplay = 1024

// cutToSize fits a picture that is too large for FCI into the radio's screen, unless a size
// was given. So it does for a bare bitmap, except of art that was made for some display.
func (b *monoBase) cutToSize(key monoKey) (err error) {
	b.cropped, err = b.framing.cut(key.selected.frameStack)
	side := max(b.canvas.X, b.canvas.Y)
	if err != nil || b.framing.Size != (picture.Size{}) || side <= fci.MaxSide {
		return err
	}
	if !key.limited && (isBlackAndWhite(b.Image) || side <= largestDisplay && !picture.IsPhotographic(b.Image)) {
		return nil
	}
	b.framing.Geometry = picture.Geometry{Size: FreakWANScreen, Fit: b.framing.Fit}
	b.framing.unscale = false
	notes := b.notes
	b.cropped, err = b.framing.cut(b.frameStack)
	b.notes = notes
	fitted := fmt.Sprintf("larger than %dx%[1]d, so fitted into %v", fci.MaxSide, FreakWANScreen)
	b.sizeNotes = slices.Insert(b.sizeNotes, 0, fitted)
	return err
}

func isBlackAndWhite(img image.Image) bool {
	indexed, ok := img.(*image.Paletted)
	isOther := func(c color.NRGBA) bool { return c != picture.Black && c != picture.White }
	return ok && !slices.ContainsFunc(picture.UsedColors(indexed), isOther)
}

func (b *monoBase) scaledTo(size image.Point) frameStack {
	if frames, known := b.scaled[size]; known {
		return frames
	}
	how := picture.Smooth
	if b.art && size.X >= b.cutSize.X && size.Y >= b.cutSize.Y {
		how = picture.Nearest
	} else if b.art {
		how = picture.Average // nearest would drop thin lines
	}
	frames := b.resized(size, resampling(b.framing.resample, how))
	if max(size.X, size.Y) <= fci.MaxSide && b.count == 1 { // a budget search would keep too many larger ones
		b.scaled[size] = frames
	}
	return frames
}

func (b *monoBase) render(ctx context.Context, s settings.Settings) (*rendering, error) {
	switch style := b.style(s); {
	case style == onebit.Shapes:
		return b.renderShapes(ctx, b.layout, s)
	case style != onebit.Plain:
		return b.renderStyled(b.layout, s, onebit.Renderings(style)[0]), nil
	case b.art:
		return b.renderPlain(b.layout, s, dither.None), nil
	}
	return b.renderPlain(b.layout, s, dither.FloydSteinberg), nil
}

func (b *monoBase) renderPlain(l layout, s settings.Settings, auto dither.Method) *rendering {
	frames := b.scaledTo(l.content).toned(s.Tone)
	options := ditherOptions(s, auto)
	threshold := s.Threshold.Or(picture.MidGray)
	if s.Threshold == settings.AutoThreshold && options.Method == dither.None {
		threshold = dither.Otsu(picture.Gray(frames.Image))
	}
	frames = frames.each(func(frame image.Image) image.Image {
		return dither.Mono(picture.Gray(frame), threshold, options)
	}).steadied(frames.Image)
	frames = finish(frames, l, s, b.backdropBit())
	return &rendering{frameStack: frames, Drawing: Drawing{onebit.Plain, options.Method, threshold}}
}

func (b *monoBase) renderStyled(l layout, s settings.Settings, r onebit.Rendering) *rendering {
	frames := finish(b.draw(l.content, s, r), l, s, b.backdropBit())
	return &rendering{frameStack: frames, Drawing: Drawing{r.Style, s.Dither, s.Threshold.Or(picture.MidGray)}}
}

func (b *monoBase) draw(size image.Point, s settings.Settings, r onebit.Rendering) frameStack {
	scaled := b.scaledTo(size)
	threshold := s.Threshold.Or(picture.MidGray)
	toned := prepared(scaled, r).toned(s.Tone)
	drawn := toned.each(func(frame image.Image) image.Image {
		if s.Dither == settings.AutoDither {
			return r.Draw(picture.Gray(frame), threshold)
		}
		return dither.Mono(r.Tones(picture.Gray(frame)), threshold, ditherOptions(s, dither.None))
	})
	if b.count == 1 || r.Style == onebit.Document {
		return drawn.steadied(scaled.Image)
	}
	// This style draws a pixel by those around it too, so what counts is its tone after that.
	tones := toned.each(func(frame image.Image) image.Image { return picture.NRGBA(r.Tones(picture.Gray(frame))) })
	return drawn.steadied(tones.Image)
}

// prepared gives all frames one exposure. Paper is cleaned place by place, and so in each frame by itself.
func prepared(frames frameStack, r onebit.Rendering) frameStack {
	prepare := func(img image.Image) image.Image { return picture.NRGBA(r.Prepare(picture.Gray(img))) }
	if r.Style == onebit.Document {
		return frames.each(prepare)
	}
	return frames.with(prepare(frames.Image))
}

// backdropBit returns 1 if the backdrop is nearer white than black.
func (b *monoBase) backdropBit() uint8 { return picture.Luma(b.backdrop) >> 7 }

// finish pads and inverts. Padding comes after dithering, so that it stays flat and cheap.
func finish(frames frameStack, l layout, s settings.Settings, padding uint8) frameStack {
	blackAndWhite := []color.NRGBA{picture.Black, picture.White}
	frames = frames.centred(l.canvas, blackAndWhite[padding])
	if s.Invert {
		frames.Image = picture.Reindex(frames.Image.(*image.Paletted), []uint8{1, 0}, blackAndWhite)
	}
	return frames
}
