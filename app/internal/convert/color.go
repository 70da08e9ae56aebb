package convert

import (
	"cmp"
	"context"
	"fmt"
	"image"
	"image/color"

	"smidge/app/internal/dither"
	"smidge/app/internal/picture"
	"smidge/app/internal/quantize"
	"smidge/app/internal/words"
	"smidge/codec/pie"
)

// renderColor returns the picture that an indexed format is to hold.
func (src *Source) renderColor(_ context.Context, s Settings) (*Result, error) {
	if s.Payload().FullColor && s.Colors == 0 && !s.setsPalette() {
		img, err := src.shape(s)
		return &Result{Image: img}, err
	}
	img, notes, err := src.indexed(s)
	return &Result{Image: img, Notes: notes}, err
}

type (
	resizeKey struct {
		frame      picture.Frame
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

// shape does everything to a colour picture that comes before its palette is chosen.
func (src *Source) shape(s Settings) (image.Image, error) {
	key := resizeKey{s.Frame, s.Background, s.Payload()}
	resized, err := src.resized.get(key, func() (image.Image, error) {
		img, err := s.Cut(src.Image)
		if err != nil {
			return nil, err
		}
		content, canvas := s.Layout(img.Bounds().Size())
		if err := cmp.Or(picture.CheckSize(canvas), s.Payload().checkSize(canvas)); err != nil {
			return nil, err
		}
		if content != img.Bounds().Size() {
			how := picture.Smooth
			if picture.IsPixelArt(img) {
				how = picture.Nearest
			}
			img = picture.Resize(img, content, how)
		}
		background := color.NRGBA(s.Background)
		return picture.Centre(picture.Flatten(img, background), canvas, background), nil
	})
	if err != nil {
		return nil, err
	}
	return src.shaped.get(shapeKey{resized, s.Tone, s.Invert}, func() (image.Image, error) {
		img := s.Apply(resized)
		if s.Invert {
			img = picture.Invert(img)
		}
		if plain, ok := img.(*image.NRGBA); ok && img != src.Image {
			img = picture.Compact(plain)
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
		reduced := quantize.Reduce(plain, key.colors)
		if key.options.Method != dither.None {
			reduced = dither.Remap(plain, picture.Colors(reduced), key.options)
		}
		return reduced, nil
	})
}

func (s Settings) colorLimit() int {
	if s.Colors == 0 {
		return pie.MaxColors
	}
	return s.Colors
}

func withoutUnused(img *image.Paletted) *image.Paletted {
	compact, _ := matchExactly(img, picture.UsedColors(img))
	return compact
}
