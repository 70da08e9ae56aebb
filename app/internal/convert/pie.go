package convert

import (
	"bytes"
	"image"
	"image/color"
	"slices"

	"smidge/app/internal/read"
	"smidge/app/internal/settings"
	"smidge/codec/pie"
)

var pieFormat = PictureFormat{MaxSide: 1<<16 - 1, Reader: read.PIE, encode: encodePIE, storesRuns: true}

func encodePIE(img image.Image, s settings.Settings) (encoded, error) {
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
