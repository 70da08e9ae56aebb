package ui

import (
	"image/color"

	"smidge/app/internal/convert"
	"smidge/app/internal/onebit"
	"smidge/app/internal/picture"
	"smidge/app/internal/ui/form"
	"smidge/codec/fci"
)

// How the values of settings read in the window.
var (
	fitChoices = form.Choice(picture.Contain, "Fit inside").
			Or(picture.Cover, "Fill and trim").Or(picture.Pad, "Fit and pad").Or(picture.Stretch, "Stretch")
	resampleChoices = form.Choice(convert.AutoResample, "Automatic").
			Or(convert.NearestResample, "Nearest pixel").Or(convert.SmoothResample, "Smooth")
	styleChoices   = form.Choices[onebit.Style]{}.OrEach(onebit.Styles, onebit.Style.Label)
	applyChoices   = form.Choice(false, "Nearest colour").Or(true, "Index (recolour)")
	rotateChoices  = form.Choice(0, "None").Or(90, "Right").Or(180, "Half turn").Or(270, "Left")
	layoutChoices  = form.Choices[convert.CLayout]{}.OrEach(convert.CLayouts, convert.CLayout.Label)
	versionChoices = form.Choice(0, "Automatic").Or(1, "1").Or(2, "2")
	lzwChoices     = form.Choice(2, "LZW/2").Or(1, "LZW/1 (older)")
	tablesChoices  = form.Choice(false, "Current").Or(true, "Version 0.14")
	codingChoices  = form.Choice(fci.FC0, "FC0, for FreakWAN").
			Or(fci.FC1, "FC1").Or(fci.FC2, "FC2").Or(fci.Smallest, "Smallest")
	packChoices = form.Choice(convert.Target(""), "No").OrEach(
		convert.Targets(convert.Formats((*convert.Format).Compresses)),
		func(t convert.Target) string { return t.Format().Label })
)

var cropSyntax = form.Syntax[picture.Crop]{
	Placeholder: "drag on the original",
	Format: func(crop picture.Crop) string {
		if crop == (picture.Crop{}) {
			return ""
		}
		return crop.String()
	},
	Parse: func(text string) (crop picture.Crop, err error) {
		if text != "" {
			err = crop.UnmarshalText([]byte(text))
		}
		return crop, err
	},
}

var backgroundSyntax = form.Syntax[convert.Background]{
	Placeholder: "auto, white, #ff8800",
	Format: func(b convert.Background) string {
		if b.A == 0 {
			return ""
		}
		return form.Hex(color.NRGBA(b))
	},
	Parse: func(text string) (b convert.Background, err error) {
		if text != "" {
			err = b.UnmarshalText([]byte(text))
		}
		return b, err
	},
}
