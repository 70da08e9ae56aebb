package convert

import (
	"context"
	"fmt"
	"image"
	"image/color"
	"slices"

	"smidge/app/internal/dither"
	"smidge/app/internal/picture"
	"smidge/app/internal/quantize"
	"smidge/app/internal/words"
	"smidge/codec/pie"
)

// renderColor returns the picture that an indexed format is to hold.
func (src *Source) renderColor(ctx context.Context, s Settings) (*Result, error) {
	resized, err := src.resize(s)
	if err != nil {
		return nil, err
	}
	result := new(Result)
	if s.Payload().FullColor && s.Colors == 0 && !s.setsPalette() {
		result.Image, err = src.shape(s)
	} else {
		result.Image, result.Notes, err = src.indexed(s)
	}
	if err == nil && s.ColorMaxBytes > 0 {
		result, err = src.fitColorBudget(ctx, result, s)
	}
	if err != nil {
		return nil, err
	}
	result.Notes = slices.Concat(resized.notes, result.Notes)
	return result, nil
}

type (
	resizeKey struct {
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
	}
)

// resize returns a colour picture at its final size, on its background.
func (src *Source) resize(s Settings) (*cutout, error) {
	key := resizeKey{s.framing(), s.Background, s.Payload()}
	return src.resized.get(key, func() (*cutout, error) {
		c, err := key.framing.cut(src.Image)
		if err != nil {
			return nil, err
		}
		if err := s.Payload().checkSize(c.canvas); err != nil {
			return nil, err
		}
		if c.content != c.image.Bounds().Size() {
			c.image = picture.Resize(c.image, c.content, s.Resample.or(c.colorResampling()))
		}
		background := color.NRGBA(s.Background)
		c.image = picture.Centre(picture.Flatten(c.image, background), c.canvas, background)
		return &c, nil
	})
}

// shape does everything to a colour picture that comes before its palette is chosen.
func (src *Source) shape(s Settings) (image.Image, error) {
	resized, err := src.resize(s)
	if err != nil {
		return nil, err
	}
	return src.shaped.get(shapeKey{resized.image, s.Tone, s.Invert}, func() (image.Image, error) {
		img := s.Apply(resized.image)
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
func (src *Source) indexed(s Settings) (img *image.Paletted, notes []string, err error) {
	shaped, err := src.shape(s)
	if err != nil {
		return nil, nil, err
	}
	edits := s.edits()
	if len(edits) == 0 {
		img, err = src.reduce(shaped, s)
	} else {
		img, notes, err = src.applyEdits(shaped, edits, s)
	}
	if err != nil {
		return nil, nil, err
	}
	if !picture.Equal(img, shaped) {
		verb := "reduced to"
		if len(edits) > 0 {
			verb = "changed to a palette of"
		}
		notes = append(notes, fmt.Sprintf("lossy: %s %s", verb, words.Count(len(img.Palette), "colour")))
	}
	return img, notes, nil
}

// reduce gives img a palette of its own, of at most s.Colors.
func (src *Source) reduce(img image.Image, s Settings) (*image.Paletted, error) {
	key := reduceKey{img, s.colorLimit(), s.ditherOptions(dither.None)}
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
		return dither.Reduce(plain, histogram.Palette(key.colors, nil), key.options), nil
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
