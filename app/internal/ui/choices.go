package ui

import (
	"encoding"
	"fmt"
	"image/color"
	"strconv"
	"strings"

	"smidge/app/internal/firmware"
	"smidge/app/internal/picture"
	"smidge/app/internal/reduce/onebit"
	"smidge/app/internal/settings"
	"smidge/app/internal/ui/form"
	"smidge/codec/fci"
)

// How the values of settings read in the window.
var (
	fitChoices = form.Choice(picture.Contain, "Fit inside").
			Or(picture.Cover, "Fill and trim").Or(picture.Pad, "Fit and pad").Or(picture.Stretch, "Stretch")
	resampleChoices = form.Choice(settings.AutoResample, "Automatic").
			Or(settings.NearestResample, "Nearest pixel").Or(settings.SmoothResample, "Smooth")
	styleChoices     = form.Choices[onebit.Style]{}.OrEach(onebit.Styles, onebit.Style.Label)
	applyChoices     = form.Choice(false, "Nearest colour").Or(true, "Index (recolour)")
	rotateChoices    = form.Choice(0, "None").Or(90, "Right").Or(180, "Half turn").Or(270, "Left")
	layoutChoices    = form.Choices[firmware.LayoutName]{}.OrEach(firmware.LayoutNames(), firmware.LayoutName.Label)
	arrayFileChoices = form.Choices[settings.ArrayFile]{}.OrEach(settings.ArrayFiles, settings.ArrayFile.Label)
	versionChoices   = form.Choice(0, "1 if possible").Or(1, "1").Or(2, "2")
	lzwChoices       = form.Choice(2, "LZW/2").Or(1, "LZW/1 (older)")
	tablesChoices    = form.Choice(false, "Current").Or(true, "Version 0.14")
	codingChoices    = form.Choice(fci.FC0, "FC0, for FreakWAN").
				Or(fci.FC1, "FC1").Or(fci.FC2, "FC2").Or(fci.Smallest, "Smallest")
	packChoices = form.Choice(settings.Target(""), "No").OrEach(
		settings.Targets(settings.Formats((*settings.Format).Compresses)),
		func(t settings.Target) string { return t.Format().Label })
)

var (
	cropSyntax       = optional("drag on the original", picture.Crop.String)
	sliceSyntax      = optional("cuts a sheet, as 16x16", picture.Size.String)
	rangeSyntax      = optional("all, or such as 0-3", picture.Range.String)
	keySyntax        = optional("click the original", settings.ColorKey.String)
	backgroundSyntax = optional("auto, white, #ff8800", func(b settings.Background) string {
		return form.Hex(color.NRGBA(b))
	})
)

var speedSyntax = form.Syntax[float64]{
	Placeholder: "as it is",
	Format: func(fps float64) string {
		if fps == 0 {
			return ""
		}
		return strconv.FormatFloat(fps, 'f', -1, 64)
	},
	Parse: func(text string) (fps float64, err error) {
		if text == "" {
			return 0, nil
		}
		fps, err = strconv.ParseFloat(strings.Replace(strings.TrimSpace(text), ",", ".", 1), 64)
		if err == nil && fps >= settings.MinFPS && fps <= settings.MaxFPS {
			return fps, nil
		}
		return 0, fmt.Errorf("from %v to %v", settings.MinFPS, settings.MaxFPS)
	},
}

// optional is the syntax of a value whose zero is an empty field.
func optional[T comparable, P interface {
	*T
	encoding.TextUnmarshaler
}](placeholder string, format func(T) string) form.Syntax[T] {
	return form.Syntax[T]{
		Placeholder: placeholder,
		Format: func(value T) string {
			if value == *new(T) {
				return ""
			}
			return format(value)
		},
		Parse: func(text string) (value T, err error) {
			if text != "" {
				err = P(&value).UnmarshalText([]byte(text))
			}
			return value, err
		},
	}
}
