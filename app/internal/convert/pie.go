package convert

import (
	"bytes"
	"image"
	"image/color"
	"slices"

	"smidge/app/internal/read"
	"smidge/codec/pie"
)

// PIE is the target for Pixel Indexed Encoding.
const PIE Target = "pie"

var pieFormat = Format{
	Target:     PIE,
	Label:      "PIE",
	Summary:    "Pixel art in up to 256 colours, with a palette that can be swapped.",
	Extensions: []string{".pie"},
	Kind:       Indexed,
	Options:    slices.Concat(colorOptions, []*Option{ExternalPaletteOption, PIEVersionOption, PackOption}),
	Bars: []Bar{
		{"pie", "PIE", (*Settings).EmbedPalette},
		{"pie-external", "PIE, external palette", func(s *Settings) { s.ExternalPalette = true }},
	},
	MaxSide: 1<<16 - 1,
	Reader:  read.PIE,
	encode:  encodePIE,
}

func encodePIE(img image.Image, s Settings) (encoded, error) {
	var file bytes.Buffer
	encoder := pie.Encoder{Version: s.PIEVersion, ExternalPalette: s.ExternalPalette}
	if err := encoder.Encode(&file, img.(*image.Paletted)); err != nil {
		return encoded{}, err
	}
	result := encoded{data: file.Bytes(), image: img}
	header, err := pie.DecodeHeader(&file)
	if err == nil && s.PIEVersion == 0 && header.Version == 2 {
		result.notes = []string{"written as PIE version 2, since version 1 holds only 65,535 runs"}
	}
	return result, err
}

// EmbeddedPaletteSize returns the bytes that a palette takes in each PIE file
// that embeds it.
func EmbeddedPaletteSize(colors []color.NRGBA) int {
	if slices.ContainsFunc(colors, func(c color.NRGBA) bool { return c.A < 0xFF }) {
		return 4 * len(colors)
	}
	return 3 * len(colors)
}
