package convert

import (
	"context"
	"errors"
	"fmt"
	"image"
	"image/color"
	"slices"

	"smidge/app/internal/picture"
	"smidge/app/internal/recolor"
	"smidge/app/internal/reduce/dither"
	"smidge/app/internal/reduce/quantize"
	"smidge/app/internal/settings"
	"smidge/app/internal/words"
	"smidge/codec/pie"
)

// renderColor returns the picture that an indexed format is to hold.
func (src *Source) renderColor(ctx context.Context, s settings.Settings) (*rendering, error) {
	resized, err := src.resize(ctx, s)
	if err != nil {
		return nil, err
	}
	r := &rendering{frameStack: resized.frameStack, backing: resized.backing}
	if src.needsNoPalette(ctx, s) {
		r.Image, err = src.adjust(ctx, s)
	} else {
		r.Image, r.notes, err = src.indexed(ctx, s)
	}
	if err == nil && s.ColorMaxBytes > 0 {
		err = src.fitColorBudget(ctx, r, s)
	}
	if err != nil {
		return nil, err
	}
	r.notes = slices.Concat(resized.notes, resized.sizeNotes, r.notes)
	return r, nil
}

type (
	resizeKey struct {
		selected   *selectedFrames
		framing    framing
		background settings.Background
		format     *PictureFormat // which may limit the size
	}
	adjustKey struct {
		resized image.Image
		tone    picture.Tone
		invert  bool
	}
	reduceKey struct {
		input   image.Image
		colors  int
		options dither.Options
		frames  int
	}
)

// resize returns a colour picture at its final size, on its background.
func (src *Source) resize(ctx context.Context, s settings.Settings) (*cropped, error) {
	selected, err := src.selectFrames(ctx, s)
	if err != nil {
		return nil, err
	}
	key := resizeKey{selected, framingOf(s), s.Background, payloadOf(s)}
	return src.resized.get(key, func() (*cropped, error) {
		c, err := key.framing.cut(selected.frameStack)
		if err != nil {
			return nil, err
		}
		if err := payloadOf(s).checkSize(c.canvas); err != nil {
			return nil, err
		}
		if c.content != c.frameSize() {
			c.frameStack = c.resized(c.content, resampling(s.Resample, c.colorResampling()))
		}
		background := color.NRGBA(s.Background)
		c.backing = backingOf(c.Image, background)
		c.frameStack = c.with(picture.Flatten(c.Image, background)).centred(c.canvas, background)
		return &c, nil
	})
}

// adjust does everything to a colour picture that comes before its palette is chosen.
func (src *Source) adjust(ctx context.Context, s settings.Settings) (image.Image, error) {
	resized, err := src.resize(ctx, s)
	if err != nil {
		return nil, err
	}
	return src.adjusted.get(adjustKey{resized.Image, s.Tone, s.Invert}, func() (image.Image, error) {
		img := resized.toned(s.Tone).Image
		if s.Invert {
			img = picture.Invert(img)
		}
		if img != src.Image {
			img = compact(img)
		}
		return img, nil
	})
}

// indexed returns the picture with its final palette.
func (src *Source) indexed(ctx context.Context, s settings.Settings) (img *image.Paletted, notes []string, err error) {
	img, notes, err = src.edited(ctx, s)
	if err != nil {
		return nil, nil, err
	}
	img, err = orderPalette(s, img)
	return img, notes, err
}

func (src *Source) edited(ctx context.Context, s settings.Settings) (img *image.Paletted, notes []string, err error) {
	adjusted, err := src.adjustedFrames(ctx, s)
	if err != nil {
		return nil, nil, err
	}
	edits := editsOf(s)
	verb := "reduced to"
	if len(edits) == 0 {
		img, err = src.reduce(adjusted, s)
	} else {
		verb = "changed to a palette of"
		img, notes, err = src.applyEdits(adjusted, edits, s)
	}
	if err != nil {
		return nil, nil, err
	}
	if !picture.Equal(img, adjusted.Image) {
		notes = append(notes, fmt.Sprintf("lossy: %s %s", verb, words.Count(len(img.Palette), "colour")))
	}
	return img, notes, nil
}

func orderPalette(s settings.Settings, img *image.Paletted) (*image.Paletted, error) {
	if !s.TransparentFirst {
		return img, nil
	}
	e := recolor.ClearFirst(picture.Colors(img))
	if len(e.Colors) > pie.MaxColors {
		return nil, errors.New("all 256 colours of the palette are visible, which leaves no room for a transparent one")
	}
	return picture.Reindex(img, e.Moves, e.Colors), nil
}

func (src *Source) adjustedFrames(ctx context.Context, s settings.Settings) (frameStack, error) {
	selected, err := src.selectFrames(ctx, s)
	if err != nil {
		return frameStack{}, err
	}
	adjusted, err := src.adjust(ctx, s)
	return selected.with(adjusted), err
}

func reduceKeyOf(s settings.Settings, frames frameStack) reduceKey {
	colors := s.ColorLimit()
	if s.TransparentFirst && !picture.HasClearPixels(frames.Image) {
		colors = max(colors-1, 2) // to leave room
	}
	return reduceKey{frames.Image, colors, ditherOptions(s, dither.None), frames.count}
}

// reduce gives the frames a palette of their own, of at most s.Colors.
func (src *Source) reduce(frames frameStack, s settings.Settings) (*image.Paletted, error) {
	img, key := frames.Image, reduceKeyOf(s, frames)
	return src.reduced.get(key, func() (*image.Paletted, error) {
		if indexed, ok := img.(*image.Paletted); ok {
			if len(indexed.Palette) > key.colors {
				indexed = withoutUnused(indexed)
			}
			if len(indexed.Palette) <= key.colors {
				return indexed, nil
			}
		}
		plain := picture.NRGBA(img)
		if key.options.Method == dither.None {
			return quantize.Reduce(plain, key.colors), nil
		}
		var histogram quantize.Histogram
		histogram.Add(plain)
		palette := dither.Spread(plain, histogram.Palette(key.colors, nil), key.options)
		return frames.remapped(dither.Mix, palette, key.options), nil
	})
}

func withoutUnused(img *image.Paletted) *image.Paletted {
	tight, _ := matchExactly(img, picture.UsedColors(img))
	return tight
}

type remapper func(*image.NRGBA, []color.NRGBA, dither.Options) *image.Paletted

// remapped dithers so that what stays still keeps its pattern.
func (s frameStack) remapped(remap remapper, colors []color.NRGBA, o dither.Options) *image.Paletted {
	if o.Method == dither.None {
		return remap(picture.NRGBA(s.Image), colors, o)
	}
	remapFrame := func(frame image.Image) image.Image { return remap(picture.NRGBA(frame), colors, o) }
	return s.each(remapFrame).steadied(s.Image).Image.(*image.Paletted)
}

func ditherOptions(s settings.Settings, auto dither.Method) dither.Options {
	method := s.Dither
	if method == settings.AutoDither {
		method = auto
	}
	return dither.Options{
		Method:     method,
		Strength:   s.DitherStrength / 100,
		Serpentine: s.Serpentine,
		Linear:     s.LinearLight,
	}
}
