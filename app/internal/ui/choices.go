package ui

import (
	"image/color"

	"smidge/app/internal/convert"
	"smidge/app/internal/dither"
	"smidge/app/internal/picture"
	"smidge/palettes"
)

// This file says how the values of settings read in the window.

var fitChoices = []choice[picture.Fit]{
	{picture.Contain, "Fit inside"}, {picture.Cover, "Fill and trim"}, {picture.Pad, "Fit and pad"}, {picture.Stretch, "Stretch"},
}

var applyChoices = []choice[bool]{{false, "Nearest colour"}, {true, "Index (recolour)"}}

func ditherChoices() []choice[dither.Method] {
	choices := []choice[dither.Method]{{convert.AutoDither, "Automatic"}}
	for _, method := range dither.Methods() {
		choices = append(choices, choice[dither.Method]{method, method.Label()})
	}
	return choices
}

func layoutChoices() (choices []choice[convert.CLayout]) {
	for _, layout := range convert.CLayouts {
		choices = append(choices, choice[convert.CLayout]{layout, layout.Label()})
	}
	return choices
}

func packChoices() []choice[convert.Target] {
	choices := []choice[convert.Target]{{"", "No"}}
	for _, target := range convert.Compressors() {
		choices = append(choices, choice[convert.Target]{target, target.Format().Label})
	}
	return choices
}

// An empty field stands for no crop, and for the automatic background.

func formatCrop(crop picture.Crop) string {
	if crop == (picture.Crop{}) {
		return ""
	}
	return crop.String()
}

func parseCrop(text string) (crop picture.Crop, err error) {
	if text != "" {
		err = crop.UnmarshalText([]byte(text))
	}
	return crop, err
}

func formatBackground(b convert.Background) string {
	if b.A == 0 {
		return ""
	}
	return formatColor(color.NRGBA(b))
}

func parseBackground(text string) (b convert.Background, err error) {
	if text != "" {
		err = b.UnmarshalText([]byte(text))
	}
	return b, err
}

// formatColor leaves out the alpha of an opaque colour.
func formatColor(c color.NRGBA) string {
	if c.A < 0xFF {
		return palettes.FormatColor(c)
	}
	return palettes.FormatColor(c)[:6]
}
