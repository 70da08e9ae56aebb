package convert

import (
	"bytes"
	"context"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"slices"

	"smidge/app/internal/dither"
	"smidge/app/internal/picture"
	"smidge/app/internal/quantize"
	"smidge/codec/pie"
)

func encodePIE(_ context.Context, src *Source, s Settings, _ finisher) (*Result, error) {
	img, notes, err := src.indexed(s)
	if err != nil {
		return nil, err
	}
	var file bytes.Buffer
	encoder := pie.Encoder{Version: s.PIEVersion, ExternalPalette: s.ExternalPalette}
	if err := encoder.Encode(&file, img); err != nil {
		return nil, err
	}
	if s.PIEVersion == 0 {
		if header, err := pie.DecodeHeader(bytes.NewReader(file.Bytes())); err == nil && header.Version == 2 {
			notes = append(notes, "written as PIE version 2, since version 1 holds only 65,535 runs")
		}
	}
	return &Result{Data: file.Bytes(), PayloadSize: file.Len(), Image: img, Notes: notes}, nil
}

// EmbeddedPaletteSize returns the bytes that a palette takes in each PIE file
// that embeds it.
func EmbeddedPaletteSize(colors []color.NRGBA) int {
	if slices.ContainsFunc(colors, func(c color.NRGBA) bool { return c.A < 0xFF }) {
		return 4 * len(colors)
	}
	return 3 * len(colors)
}

func encodePNG(_ context.Context, src *Source, s Settings, _ finisher) (*Result, error) {
	img, err := src.shape(s)
	if err != nil {
		return nil, err
	}
	var notes []string
	if s.Colors > 0 || len(s.edits()) > 0 {
		if img, notes, err = src.indexed(s); err != nil {
			return nil, err
		}
	}
	encoder, stored := png.Encoder{}, img
	if indexed, ok := img.(*image.Paletted); ok {
		if len(indexed.Pix) <= 1<<20 { // beyond that it takes many seconds to gain little
			encoder.CompressionLevel = png.BestCompression
		}
		// A palette that the user chose or edited is kept whole.
		if used := withoutUnused(indexed); len(s.edits()) == 0 && pngDepth(used) < pngDepth(indexed) {
			stored = used
		}
	}
	var file bytes.Buffer
	err = encoder.Encode(&file, stored)
	return &Result{Data: file.Bytes(), PayloadSize: file.Len(), Image: img, Notes: notes}, err
}

func pngDepth(img *image.Paletted) int {
	depth := 1
	for 1<<depth < len(img.Palette) {
		depth *= 2
	}
	return depth
}

type (
	resizeKey struct {
		frame      picture.Frame
		background Background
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
	resized, err := src.resized.get(resizeKey{s.Frame, s.Background}, func() (image.Image, error) {
		img, err := s.Cut(src.Image)
		if err != nil {
			return nil, err
		}
		content, canvas := s.Layout(img.Bounds().Size())
		if err := picture.CheckSize(canvas); err != nil {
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
		notes = append(notes, fmt.Sprintf("lossy: %s %s", verb, Count(len(img.Palette), "colour")))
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
