package convert

import (
	"bytes"
	"image"
	"image/png"

	"smidge/app/internal/picture"
)

// PNG is the target for Portable Network Graphics.
const PNG Target = "png"

var pngFormat = Format{
	Target:     PNG,
	Label:      "PNG",
	Summary:    "Opens anywhere. Indexed when the colours fit.",
	Extensions: []string{".png"},
	Kind:       Indexed,
	Options:    colorOptions,
	Variants:   []Variant{{"png", "Indexed PNG", func(s *Settings) { s.Colors = s.colorLimit() }}},
	FullColor:  true,
	Common:     true,
	Reader:     picture.PNG,
	encode:     encodePNG,
}

func encodePNG(img image.Image, s Settings) (encoded, error) {
	var encoder png.Encoder
	stored := img
	if indexed, ok := img.(*image.Paletted); ok {
		if len(indexed.Pix) <= 1<<20 { // beyond that it takes many seconds to gain little
			encoder.CompressionLevel = png.BestCompression
		}
		// A palette that the user chose or edited is kept whole.
		tight := withoutUnused(indexed)
		if !s.setsPalette() && pngDepth(tight) < pngDepth(indexed) {
			stored = tight
		}
	}
	var file bytes.Buffer
	err := encoder.Encode(&file, stored)
	return encoded{data: file.Bytes(), image: img}, err
}

func pngDepth(img *image.Paletted) int {
	depth := 1
	for 1<<depth < len(img.Palette) {
		depth *= 2
	}
	return depth
}
