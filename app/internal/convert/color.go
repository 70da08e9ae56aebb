package convert

import (
	"context"
	"errors"
	"fmt"
	"image"
	"image/color"
	"slices"

	"smidge/app/internal/picture"
	"smidge/app/internal/reduce/dither"
	"smidge/app/internal/reduce/quantize"
	"smidge/app/internal/words"
	"smidge/codec/pie"
)

// renderColor returns the picture that an indexed format is to hold.
func (src *Source) renderColor(ctx context.Context, s Settings) (*rendering, error) {
	resized, err := src.resize(ctx, s)
	if err != nil {
		return nil, err
	}
	r := &rendering{strip: resized.strip}
	if s.Payload().FullColor && s.Colors == 0 && !s.setsPalette() {
		r.Image, err = src.shape(ctx, s)
	} else {
		r.Image, r.notes, err = src.indexed(ctx, s)
	}
	if err == nil && s.ColorMaxBytes > 0 {
		err = src.fitColorBudget(ctx, r, s)
	}
	if err != nil {
		return nil, err
	}
	r.notes = slices.Concat(resized.notes, r.notes)
	return r, nil
}

type (
	resizeKey struct {
		reel       *reel
		framing    framing
		background Background
		format     *Format // which may limit the size
	}
	shapeKey struct {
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
func (src *Source) resize(ctx context.Context, s Settings) (*cutout, error) {
	reel, err := src.reelFor(ctx, s)
	if err != nil {
		return nil, err
	}
	key := resizeKey{reel, s.framing(), s.Background, s.Payload()}
	return src.resized.get(key, func() (*cutout, error) {
		c, err := key.framing.cut(reel.strip)
		if err != nil {
			return nil, err
		}
		if err := s.Payload().checkSize(c.canvas); err != nil {
			return nil, err
		}
		if c.content != c.frameSize() {
			c.strip = c.resized(c.content, s.Resample.or(c.colorResampling()))
		}
		background := color.NRGBA(s.Background)
		c.strip = c.with(picture.Flatten(c.Image, background)).centred(c.canvas, background)
		return &c, nil
	})
}

// shape does everything to a colour picture that comes before its palette is chosen.
func (src *Source) shape(ctx context.Context, s Settings) (image.Image, error) {
	resized, err := src.resize(ctx, s)
	if err != nil {
		return nil, err
	}
	return src.shaped.get(shapeKey{resized.Image, s.Tone, s.Invert}, func() (image.Image, error) {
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
func (src *Source) indexed(ctx context.Context, s Settings) (img *image.Paletted, notes []string, err error) {
	shaped, err := src.shapedStrip(ctx, s)
	if err != nil {
		return nil, nil, err
	}
	edits := s.edits()
	verb := "reduced to"
	if len(edits) == 0 {
		img, err = src.reduce(shaped, s)
	} else {
		verb = "changed to a palette of"
		img, notes, err = src.applyEdits(shaped, edits, s)
	}
	if err != nil {
		return nil, nil, err
	}
	if !picture.Equal(img, shaped.Image) {
		notes = append(notes, fmt.Sprintf("lossy: %s %s", verb, words.Count(len(img.Palette), "colour")))
	}
	img, err = s.orderPalette(img)
	return img, notes, err
}

func (s Settings) orderPalette(img *image.Paletted) (*image.Paletted, error) {
	if !s.TransparentFirst {
		return img, nil
	}
	e := clearFirst(picture.Colors(img))
	if len(e.Colors) > pie.MaxColors {
		return nil, errors.New("all 256 colours of the palette are visible, which leaves no room for a transparent one")
	}
	return picture.Reindex(img, e.Moves, e.Colors), nil
}

func (src *Source) shapedStrip(ctx context.Context, s Settings) (strip, error) {
	reel, err := src.reelFor(ctx, s)
	if err != nil {
		return strip{}, err
	}
	shaped, err := src.shape(ctx, s)
	return reel.with(shaped), err
}

func (s Settings) reduceKey(frames strip) reduceKey {
	colors := s.colorLimit()
	if s.TransparentFirst && !picture.HasClearPixels(frames.Image) {
		colors = max(colors-1, 2) // to leave room
	}
	return reduceKey{frames.Image, colors, s.ditherOptions(dither.None), frames.count}
}

// reduce gives the frames a palette of their own, of at most s.Colors.
func (src *Source) reduce(frames strip, s Settings) (*image.Paletted, error) {
	img, key := frames.Image, s.reduceKey(frames)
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

func (s Settings) colorLimit() int {
	if s.Colors == 0 {
		return pie.MaxColors
	}
	return s.Colors
}

func withoutUnused(img *image.Paletted) *image.Paletted {
	tight, _ := matchExactly(img, picture.UsedColors(img))
	return tight
}

type remapper func(*image.NRGBA, []color.NRGBA, dither.Options) *image.Paletted

// remapped dithers so that what stays still keeps its pattern.
func (s strip) remapped(remap remapper, colors []color.NRGBA, o dither.Options) *image.Paletted {
	if o.Method == dither.None {
		return remap(picture.NRGBA(s.Image), colors, o)
	}
	remapFrame := func(frame image.Image) image.Image { return remap(picture.NRGBA(frame), colors, o) }
	return s.each(remapFrame).steadied(s.Image).Image.(*image.Paletted)
}
