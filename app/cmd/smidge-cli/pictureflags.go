package main

import (
	"cmp"
	"image/color"
	"path/filepath"
	"slices"

	"smidge/app/internal/config"
	"smidge/app/internal/filename"
	"smidge/app/internal/input"
	"smidge/app/internal/picture"
	"smidge/app/internal/reduce/dither"
	"smidge/app/internal/reduce/onebit"
	"smidge/app/internal/settings"
	"smidge/codec/fci"
)

// pictureFlags are pointers so that only those given override a preset.
type pictureFlags struct {
	sizeFlags      `group:"Picture"`
	animationFlags `group:"Frames"`
	adjustFlags    `group:"Adjustments"`
	ditherFlags    `group:"Dithering"`
	monoFlags      `group:"Black and white"`
	colorFlags     `group:"Colour"`
}

type sizeFlags struct {
	Preset      string               `placeholder:"NAME"`
	Size        *picture.Size        `placeholder:"WxH" help:"Resize. One side may be left out, as in 128x."`
	Fit         *picture.Fit         `placeholder:"HOW" help:"contain (default), cover, pad or stretch."`
	Resample    *settings.Resample   `placeholder:"HOW" help:"auto (default), nearest or smooth."`
	Unscale     *bool                `negatable:"" help:"Return enlarged pixel art to its true size."`
	MaxBytes    *int                 `placeholder:"N"`
	Background  *settings.Background `placeholder:"COLOUR"`
	Transparent *settings.ColorKey   `placeholder:"COLOUR" help:"Make this colour transparent."`
	Invert      *bool                `negatable:"" help:"Make a negative."`
}

type animationFlags struct {
	Frames    *settings.Frames `placeholder:"HOW"`
	Tag       *string          `placeholder:"NAME" help:"Use only the frames of this Aseprite tag."`
	Slice     *picture.Size    `placeholder:"WxH" help:"Cut a sheet into frames of this size."`
	Margin    *int             `placeholder:"N" help:"With --slice: the pixels around all the frames."`
	Spacing   *int             `placeholder:"N" help:"With --slice: the pixels between two frames."`
	Range     *picture.Range   `placeholder:"A-B" help:"Use only these frames, counted from 0, as in 4-6 or 4-."`
	FPS       *float64         `name:"fps" placeholder:"N" help:"Play this many frames a second, 0.1 to 1000."`
	Join      *bool            `negatable:"" help:"Take the inputs, in natural order, as the frames of one picture."`
	SheetJSON *bool            `name:"sheet-json" negatable:"" help:"Write NAME.json with a sheet, as Aseprite does."`
}

type adjustFlags struct {
	Crop       *picture.Crop `placeholder:"WxH+X+Y" help:"Keep only this area of the original."`
	Rotate     *int          `placeholder:"DEGREES" help:"Turn clockwise by 90, 180 or 270."`
	Flip       *string       `enum:"none,h,v,hv,horizontal,vertical" placeholder:"h|v|hv"`
	Brightness *float64      `placeholder:"N" help:"-100 to 100."`
	Contrast   *float64      `placeholder:"N" help:"-100 to 100."`
	Gamma      *float64      `placeholder:"N" help:"0.1 to 10; above 1 lightens."`
	Sharpen    *float64      `placeholder:"RADIUS" help:"0 to 10 pixels."`
	AutoLevels *bool         `negatable:"" help:"Stretch the tones from black to white."`
}

type ditherFlags struct {
	Dither         string   `placeholder:"NAME" help:"auto (default), ${methods}."`
	DitherStrength *float64 `placeholder:"PERCENT" help:"0 to 100 (default)."`
	Serpentine     *bool    `negatable:"" help:"Scan rows in alternate directions."`
	LinearLight    *bool    `negatable:"" aliases:"linear"`
}

type monoFlags struct {
	Style     *onebit.Style       `placeholder:"NAME"`
	Threshold *settings.Threshold `placeholder:"N" help:"The least brightness that is white: auto or 0 to 255."`
	FCIFormat *string             `name:"fci-format" enum:"0,1,2,smallest" placeholder:"N"`
}

type colorFlags struct {
	Colors          *int    `placeholder:"N" help:"Reduce to 2 to 256 colours."`
	Palette         string  `placeholder:"NAME|FILE" help:"Remap to this palette, and open PIE files that have none."`
	Recolor         *bool   `negatable:"" aliases:"recolour" help:"Swap --palette in index by index, not by colour."`
	SharedPalette   *bool   `negatable:"" help:"Give all pictures one palette, with the same indices."`
	ExternalPalette *bool   `negatable:"" help:"Share the palette, and write it once beside the PIE files."`
	PIEVersion      *string `name:"pie-version" enum:"auto,1,2" placeholder:"N"`

	TransparentFirst *bool    `negatable:"" help:"Put the transparent colour at index 0."`
	Variant          []string `sep:"none" placeholder:"FILE"`
	WithOriginal     bool     `help:"Save the original colours too, beside the variants."`
}

var fciFormats = map[string]fci.Format{"0": fci.FC0, "1": fci.FC1, "2": fci.FC2, "smallest": fci.Smallest}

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

// startingSettings returns those of a preset, or with no name the defaults.
func startingSettings(store config.Store, name string) (settings.Settings, error) {
	if name == "" {
		return settings.Defaults(), nil
	}
	preset, err := store.Preset(name)
	if err != nil {
		return settings.Settings{}, usageError{err}
	}
	return preset.Settings, nil
}

// namedPalette reads a palette by its name or path. With neither it has no colours.
func namedPalette(store config.Store, name string) (settings.Palette, error) {
	if name == "" {
		return settings.Palette{}, nil
	}
	palette, err := store.Palette(name)
	if err != nil {
		return settings.Palette{}, usageError{err}
	}
	return settings.PaletteOf(palette), nil
}

func (f *pictureFlags) settings(store config.Store) (settings.Settings, error) {
	s, err := startingSettings(store, f.Preset)
	if err != nil {
		return s, err
	}
	override(&s.Frames, f.Frames)
	override(&s.Tag, f.Tag)
	override(&s.Slice, f.Slice)
	override(&s.Margin, f.Margin)
	override(&s.Spacing, f.Spacing)
	override(&s.Range, f.Range)
	override(&s.FPS, f.FPS)
	override(&s.Join, f.Join)
	override(&s.SheetJSON, f.SheetJSON)
	override(&s.Transparent, f.Transparent)
	override(&s.TransparentFirst, f.TransparentFirst)
	override(&s.Size, f.Size)
	override(&s.Fit, f.Fit)
	override(&s.Resample, f.Resample)
	override(&s.Unscale, f.Unscale)
	override(&s.Style, f.Style)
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
	overrideByName(&s.FCIFormat, f.FCIFormat, fciFormats)
	override(&s.MaxBytes, f.MaxBytes)
	override(&s.Colors, f.Colors)
	override(&s.Recolor, f.Recolor)
	override(&s.SharedPalette, f.SharedPalette)
	override(&s.ExternalPalette, f.ExternalPalette)
	overrideByName(&s.PIEVersion, f.PIEVersion, map[string]int{"auto": 0, "1": 1, "2": 2})

	s.Dither = cmp.Or(dither.Method(f.Dither), s.Dither)
	if s.Dither != settings.AutoDither {
		method, err := dither.Parse(string(s.Dither))
		if err != nil {
			return s, usageError{err}
		}
		s.Dither = method
	}
	if f.Palette != "" {
		s.Palette, err = namedPalette(store, f.Palette)
		if err != nil {
			return s, err
		}
	}
	if f.Variant != nil {
		s.Variants, err = readVariants(store, f.Variant)
		if err != nil {
			return s, err
		}
	}
	if f.WithOriginal && len(s.Variants) > 0 && !slices.ContainsFunc(s.Variants, settings.Palette.IsOriginal) {
		s.Variants = append([]settings.Palette{{}}, s.Variants...)
	}
	switch {
	case f.WithOriginal && len(s.Variants) == 0:
		return s, usage("--with-original needs --variant")
	case f.Colors != nil && s.Colors == 0:
		return s, errColorsRange
	case f.FPS != nil && s.FPS == 0:
		return s, usage("--fps must be from 0.1 to 1000")
	case (f.Margin != nil || f.Spacing != nil) && s.Slice == picture.Size{}:
		return s, usage("--margin and --spacing need --slice")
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
func withPalette(items []input.Item, colors []color.NRGBA) []input.Item {
	for i := range items {
		items[i].Palette = colors
	}
	return items
}

// readVariants calls each after its file, or after the built-in or saved palette that it is.
func readVariants(store config.Store, names []string) ([]settings.Palette, error) {
	variants := make([]settings.Palette, len(names))
	for i, name := range names {
		palette, err := namedPalette(store, name)
		if err != nil {
			return nil, err
		}
		palette.Name = filename.Split(filepath.Base(name)).Stem
		variants[i] = palette
	}
	return variants, nil
}

var errColorsRange = usage("--colors must be from 2 to 256")
