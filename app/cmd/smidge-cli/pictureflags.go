package main

import (
	"cmp"
	"image/color"

	"smidge/app/internal/batch"
	"smidge/app/internal/config"
	"smidge/app/internal/convert"
	"smidge/app/internal/dither"
	"smidge/app/internal/picture"
	"smidge/codec/fci"
)

// pictureFlags are pointers so that only those given override a preset.
type pictureFlags struct {
	Preset string `group:"Picture" placeholder:"NAME" help:"Start from freakwan, oled-128x64, oled-128x32, pixel-art or a preset of your own."`

	Size       *picture.Size       `group:"Picture" placeholder:"WxH" help:"Resize. One side may be left out, as in 128x."`
	Fit        *picture.Fit        `group:"Picture" placeholder:"HOW" help:"contain (default), cover, pad or stretch."`
	Background *convert.Background `group:"Picture" placeholder:"COLOUR" help:"Behind transparency and in padding: auto (default), a name or hex."`
	Invert     *bool               `group:"Picture" negatable:"" help:"Make a negative."`

	Crop       *picture.Crop `group:"Adjustments" placeholder:"WxH+X+Y" help:"Keep only this area of the original."`
	Rotate     *int          `group:"Adjustments" placeholder:"DEGREES" help:"Turn clockwise by 90, 180 or 270."`
	Flip       *string       `group:"Adjustments" enum:"none,h,v,hv,horizontal,vertical" placeholder:"h|v|hv" help:"Mirror left to right, top to bottom, or both."`
	Brightness *float64      `group:"Adjustments" placeholder:"N" help:"-100 to 100."`
	Contrast   *float64      `group:"Adjustments" placeholder:"N" help:"-100 to 100."`
	Gamma      *float64      `group:"Adjustments" placeholder:"N" help:"0.1 to 10; above 1 lightens."`
	Sharpen    *float64      `group:"Adjustments" placeholder:"RADIUS" help:"0 to 10 pixels."`
	AutoLevels *bool         `group:"Adjustments" negatable:"" help:"Stretch the tones from black to white."`

	Dither         string   `group:"Dithering" placeholder:"NAME" help:"auto (default), ${methods}."`
	DitherStrength *float64 `group:"Dithering" placeholder:"PERCENT" help:"0 to 100 (default)."`
	Serpentine     *bool    `group:"Dithering" negatable:"" help:"Scan rows in alternate directions."`
	LinearLight    *bool    `group:"Dithering" negatable:"" aliases:"linear" help:"Dither in linear light: darker, and true to how screens mix."`

	Threshold *convert.Threshold `group:"Black and white" placeholder:"N" help:"The least brightness that is white: auto (default) or 0 to 255."`
	FCIFormat *string            `group:"Black and white" name:"fci-format" enum:"0,1,2,smallest" placeholder:"N" help:"0 (default), 1, 2 or smallest. FreakWAN shows only 0."`
	MaxBytes  *int               `group:"Black and white" placeholder:"N" help:"Shrink the picture until it fits. A FreakWAN message holds 200."`

	Colors          *int    `group:"Colour" placeholder:"N" help:"Reduce to 2 to 256 colours."`
	Palette         string  `group:"Colour" placeholder:"NAME|FILE" help:"Remap to this palette. It also opens PIE files that have none."`
	Recolor         *bool   `group:"Colour" negatable:"" aliases:"recolour" help:"Swap --palette in index by index, instead of remapping."`
	SharedPalette   *bool   `group:"Colour" negatable:"" help:"Give all pictures one palette, with the same indices."`
	ExternalPalette *bool   `group:"Colour" negatable:"" help:"Share the palette, and write it once beside the PIE files."`
	PIEVersion      *string `group:"Colour" name:"pie-version" enum:"auto,1,2" placeholder:"N" help:"auto (default), 1 or 2."`
}

func override[T any](setting, flag *T) {
	if flag != nil {
		*setting = *flag
	}
}

func overrideByName[T any](setting *T, flag *string, values map[string]T) {
	if flag != nil {
		*setting = values[*flag]
	}
}

func (f *pictureFlags) settings(store config.Store) (convert.Settings, error) {
	s := convert.Defaults()
	if f.Preset != "" {
		preset, err := store.Preset(f.Preset)
		if err != nil {
			return s, usageError{err}
		}
		s = preset.Settings
	}
	override(&s.Size, f.Size)
	override(&s.Fit, f.Fit)
	override(&s.Background, f.Background)
	override(&s.Invert, f.Invert)
	override(&s.Crop, f.Crop)
	override(&s.Rotate, f.Rotate)
	overrideByName(&s.FlipH, f.Flip, map[string]bool{"h": true, "horizontal": true, "hv": true})
	overrideByName(&s.FlipV, f.Flip, map[string]bool{"v": true, "vertical": true, "hv": true})
	override(&s.Brightness, f.Brightness)
	override(&s.Contrast, f.Contrast)
	override(&s.Gamma, f.Gamma)
	override(&s.Sharpen, f.Sharpen)
	override(&s.AutoLevels, f.AutoLevels)
	override(&s.DitherStrength, f.DitherStrength)
	override(&s.Serpentine, f.Serpentine)
	override(&s.LinearLight, f.LinearLight)
	override(&s.Threshold, f.Threshold)
	overrideByName(&s.FCIFormat, f.FCIFormat, map[string]fci.Format{"0": fci.FC0, "1": fci.FC1, "2": fci.FC2, "smallest": fci.Smallest})
	override(&s.MaxBytes, f.MaxBytes)
	override(&s.Colors, f.Colors)
	override(&s.Recolor, f.Recolor)
	override(&s.SharedPalette, f.SharedPalette)
	override(&s.ExternalPalette, f.ExternalPalette)
	overrideByName(&s.PIEVersion, f.PIEVersion, map[string]int{"auto": 0, "1": 1, "2": 2})

	var err error
	if s.Dither = cmp.Or(dither.Method(f.Dither), s.Dither); s.Dither != convert.AutoDither {
		if s.Dither, err = dither.Parse(string(s.Dither)); err != nil {
			return s, usageError{err}
		}
	}
	if f.Palette != "" {
		palette, err := store.Palette(f.Palette)
		if err != nil {
			return s, usageError{err}
		}
		s.Palette = convert.PaletteOf(palette)
	}
	switch {
	case f.Colors != nil && s.Colors == 0:
		return s, usage("--colors must be from 2 to 256")
	case f.MaxBytes != nil && s.MaxBytes == 0:
		return s, usage("--max-bytes must be at least 1")
	case s.Recolor && len(s.Palette.Colors) == 0 && f.Recolor != nil:
		return s, usage("--recolor needs --palette")
	case f.Colors != nil && f.Palette != "" && !s.Recolor:
		return s, usage("--palette sets the colours, so --colors cannot; reduce the palette with the palette command")
	}
	return s, nil
}

// withPalette gives every item the palette for PIE files that have none.
func withPalette(items []batch.Item, colors []color.NRGBA) []batch.Item {
	for i := range items {
		items[i].Palette = colors
	}
	return items
}
