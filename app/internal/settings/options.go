package settings

import (
	"smidge/app/internal/apple2"
	"smidge/app/internal/firmware"
	"smidge/app/internal/picture"
	"smidge/app/internal/reduce/dither"
	"smidge/app/internal/reduce/onebit"
	"smidge/codec/fci"
	"smidge/codec/pie"
)

// A group is a set of options. An option is in one group, and a format has several.
type group uint

const (
	anyPicture group = 1 << iota
	dithering
	oneBit
	indexed
	packable // the result can go on through a compressor
	arrays
	rawPixels
	unpacking
	fciOnly
	pieOnly
	shrinkItOnly
	squeezeOnly
)

// The limits of a sheet's margin and spacing, and of an animation's speed.
const (
	MaxGap = 9999
	MinFPS = 0.1
	MaxFPS = 1000
)

var checkBudget = within("the byte budget", 0, apple2.MaxFileSize)

// The options of every picture format.
var (
	FramesOption = option(anyPicture, "frames", func(s *Settings) *Frames { return &s.Frames },
		oneOf("the frames", FrameChoices...))
	TagOption    = option(anyPicture, "tag", func(s *Settings) *string { return &s.Tag }).perJob()
	SliceOption  = option(anyPicture, "slicing", func(s *Settings) *picture.Size { return &s.Slice }).perJob()
	MarginOption = option(anyPicture, "margin", func(s *Settings) *int { return &s.Margin },
		within("the margin", 0, MaxGap)).perJob()
	SpacingOption = option(anyPicture, "spacing", func(s *Settings) *int { return &s.Spacing },
		within("the spacing", 0, MaxGap)).perJob()
	RangeOption = option(anyPicture, "range", func(s *Settings) *picture.Range { return &s.Range }).perJob()
	FPSOption   = option(anyPicture, "speed", func(s *Settings) *float64 { return &s.FPS },
		ifSet(within("frames a second", MinFPS, MaxFPS))).perJob()
	JoinOption      = option(anyPicture, "joining", func(s *Settings) *bool { return &s.Join }).perJob()
	SheetJSONOption = option(anyPicture, "sheet JSON", func(s *Settings) *bool { return &s.SheetJSON })
	ColorKeyOption  = option(anyPicture, "colour key", func(s *Settings) *ColorKey { return &s.Transparent }).perJob()
	CropOption      = option(anyPicture, "crop", func(s *Settings) *picture.Crop { return &s.Crop }).perJob()
	RotateOption    = option(anyPicture, "rotation", func(s *Settings) *int { return &s.Rotate },
		oneOf("the rotation", 0, 90, 180, 270)).perJob()
	FlipAcrossOption = option(anyPicture, "flip across", func(s *Settings) *bool { return &s.FlipH }).perJob()
	FlipDownOption   = option(anyPicture, "flip down", func(s *Settings) *bool { return &s.FlipV }).perJob()
	BrightnessOption = option(anyPicture, "brightness", func(s *Settings) *float64 { return &s.Brightness },
		within("brightness", -100.0, 100)).perJob()
	ContrastOption = option(anyPicture, "contrast", func(s *Settings) *float64 { return &s.Contrast },
		within("contrast", -100.0, 100)).perJob()
	GammaOption = option(anyPicture, "gamma", func(s *Settings) *float64 { return &s.Gamma },
		within("gamma", 0.1, 10)).perJob()
	SharpenOption = option(anyPicture, "sharpening", func(s *Settings) *float64 { return &s.Sharpen },
		within("sharpening", 0.0, 10)).perJob()
	AutoLevelsOption = option(anyPicture, "auto levels", func(s *Settings) *bool { return &s.AutoLevels }).perJob()
	UnscaleOption    = option(anyPicture, "true size", func(s *Settings) *bool { return &s.Unscale }).perJob()
	SizeOption       = option(anyPicture, "size", func(s *Settings) *picture.Size { return &s.Size })
	FitOption        = option(anyPicture, "fit", func(s *Settings) *picture.Fit { return &s.Fit },
		oneOf("the fit", picture.Fits...))
	ResampleOption = option(anyPicture, "resampling", func(s *Settings) *Resample { return &s.Resample },
		oneOf("the resampling", Resamples...))
	BackgroundOption = option(anyPicture, "background", func(s *Settings) *Background { return &s.Background })
	InvertOption     = option(anyPicture, "invert", func(s *Settings) *bool { return &s.Invert })
)

// The options of formats with few colours.
var (
	DitherOption = option(dithering, "dither", func(s *Settings) *dither.Method { return &s.Dither },
		oneOf("the dither method", append(dither.Methods(), AutoDither)...))
	StrengthOption = option(dithering, "dither strength", func(s *Settings) *float64 { return &s.DitherStrength },
		within("dither strength", 0.0, 100))
	SerpentineOption  = option(dithering, "alternate directions", func(s *Settings) *bool { return &s.Serpentine })
	LinearLightOption = option(dithering, "linear light", func(s *Settings) *bool { return &s.LinearLight })

	StyleOption = option(oneBit, "style", func(s *Settings) *onebit.Style { return &s.Style },
		oneOf("the style", onebit.Styles...))
	ThresholdOption = option(oneBit, "threshold", func(s *Settings) *Threshold { return &s.Threshold })
	BudgetOption    = option(oneBit, "byte limit", func(s *Settings) *int { return &s.MaxBytes },
		checkBudget)

	ColorsOption = option(indexed, "colours", func(s *Settings) *int { return &s.Colors },
		ifSet(within("the number of colours", 2, pie.MaxColors)))
	PaletteOption       = option(indexed, "palette", func(s *Settings) *Palette { return &s.Palette })
	RecolorOption       = option(indexed, "recolour", func(s *Settings) *bool { return &s.Recolor })
	SharedPaletteOption = option(indexed, "one palette", func(s *Settings) *bool { return &s.SharedPalette }).perJob()
	ColorBudgetOption   = option(indexed, "byte limit", func(s *Settings) *int { return &s.ColorMaxBytes },
		checkBudget)
	ClearFirstOption = option(indexed, "transparent first", func(s *Settings) *bool { return &s.TransparentFirst })
	VariantsOption   = option(indexed, "variants", func(s *Settings) *[]Palette { return &s.Variants },
		checkVariants).perJob()
)

// The options of single picture formats.
var (
	CodingOption = option(fciOnly, "coding", func(s *Settings) *fci.Format { return &s.FCIFormat },
		oneOf("the FCI format", fci.FC0, fci.FC1, fci.FC2, fci.Smallest))

	ExternalPaletteOption = option(pieOnly, "palette file",
		func(s *Settings) *bool { return &s.ExternalPalette }).perJob()
	PIEVersionOption = option(pieOnly, "version", func(s *Settings) *int { return &s.PIEVersion },
		oneOf("the PIE version", 0, 1, 2))

	PackOption = option(packable, "packing", func(s *Settings) *Target { return &s.Pack },
		ifSet(oneOf("the compressor", Targets(Formats((*Format).Compresses))...)))

	LayoutOption = option(arrays, "layout", func(s *Settings) *firmware.LayoutName { return &s.CLayout },
		oneOf("the C layout", firmware.LayoutNames()...))
	ArrayFileOption = option(arrays, "kind of file", func(s *Settings) *ArrayFile { return &s.ArrayFile },
		oneOf("the kind of array file", ArrayFiles...))
	InvertBitsOption = option(rawPixels, "inverted bits", func(s *Settings) *bool { return &s.InvertBits })
)

// The options of packing and unpacking.
var (
	LZWOption = option(shrinkItOnly, "method", func(s *Settings) *int { return &s.LZW },
		oneOf("the LZW version", 1, 2))
	WholeFoldersOption = option(shrinkItOnly, "whole folders", func(s *Settings) *bool { return &s.WholeFolders })
	ToAppleOption      = option(shrinkItOnly, "Apple II conversion", func(s *Settings) *bool { return &s.ToApple })

	TablesOption = option(squeezeOnly, "tables", func(s *Settings) *bool { return &s.OldTables })

	PreserveTypesOption = option(unpacking, "file types", func(s *Settings) *bool { return &s.PreserveTypes })
	KeepTypesOption     = option(unpacking, "needed file types", func(s *Settings) *bool { return &s.KeepTypes })
	FromAppleOption     = option(unpacking, "text conversion", func(s *Settings) *bool { return &s.FromApple })
	KeepDamagedOption   = option(unpacking, "damaged files", func(s *Settings) *bool { return &s.KeepDamaged })
)
