package convert

import (
	"reflect"
	"slices"

	"smidge/app/internal/picture"
	"smidge/app/internal/reduce/dither"
	"smidge/app/internal/reduce/onebit"
	"smidge/codec/fci"
)

// An Option is one field of [Settings], as something that a format may have.
type Option struct {
	Name string // as it reads in a list of what is on
	// PerJob says that it suits one job rather than one machine, so the window
	// starts without it.
	PerJob bool

	copy func(to, from *Settings)
	same func(a, b *Settings) bool
}

func option[T any](name string, field func(*Settings) *T) *Option {
	return &Option{
		Name: name,
		copy: func(to, from *Settings) { *field(to) = *field(from) },
		same: func(a, b *Settings) bool { return reflect.DeepEqual(field(a), field(b)) },
	}
}

func perJob(o *Option) *Option {
	o.PerJob = true
	return o
}

// The options of every picture format.
var (
	CropOption       = perJob(option("crop", func(s *Settings) *picture.Crop { return &s.Crop }))
	RotateOption     = perJob(option("rotation", func(s *Settings) *int { return &s.Rotate }))
	FlipAcrossOption = perJob(option("flip across", func(s *Settings) *bool { return &s.FlipH }))
	FlipDownOption   = perJob(option("flip down", func(s *Settings) *bool { return &s.FlipV }))
	BrightnessOption = perJob(option("brightness", func(s *Settings) *float64 { return &s.Brightness }))
	ContrastOption   = perJob(option("contrast", func(s *Settings) *float64 { return &s.Contrast }))
	GammaOption      = perJob(option("gamma", func(s *Settings) *float64 { return &s.Gamma }))
	SharpenOption    = perJob(option("sharpening", func(s *Settings) *float64 { return &s.Sharpen }))
	AutoLevelsOption = perJob(option("auto levels", func(s *Settings) *bool { return &s.AutoLevels }))
	UnscaleOption    = perJob(option("true size", func(s *Settings) *bool { return &s.Unscale }))

	SizeOption        = option("size", func(s *Settings) *picture.Size { return &s.Size })
	FitOption         = option("fit", func(s *Settings) *picture.Fit { return &s.Fit })
	ResampleOption    = option("resampling", func(s *Settings) *Resample { return &s.Resample })
	BackgroundOption  = option("background", func(s *Settings) *Background { return &s.Background })
	InvertOption      = option("invert", func(s *Settings) *bool { return &s.Invert })
	DitherOption      = option("dither", func(s *Settings) *dither.Method { return &s.Dither })
	StrengthOption    = option("dither strength", func(s *Settings) *float64 { return &s.DitherStrength })
	SerpentineOption  = option("alternate directions", func(s *Settings) *bool { return &s.Serpentine })
	LinearLightOption = option("linear light", func(s *Settings) *bool { return &s.LinearLight })

	FramesOption   = option("frames", func(s *Settings) *Frames { return &s.Frames })
	TagOption      = perJob(option("tag", func(s *Settings) *string { return &s.Tag }))
	SliceOption    = perJob(option("slicing", func(s *Settings) *picture.Size { return &s.Slice }))
	ColorKeyOption = perJob(option("colour key", func(s *Settings) *ColorKey { return &s.Transparent }))

	pictureOptions = []*Option{
		FramesOption, TagOption, SliceOption, ColorKeyOption,
		CropOption, RotateOption, FlipAcrossOption, FlipDownOption,
		BrightnessOption, ContrastOption, GammaOption, SharpenOption, AutoLevelsOption,
		UnscaleOption, SizeOption, FitOption, ResampleOption, BackgroundOption, InvertOption,
	}
	ditheredOptions = slices.Concat(pictureOptions, []*Option{
		DitherOption, StrengthOption, SerpentineOption, LinearLightOption,
	})
)

// The options of every 1-bit format.
var (
	StyleOption     = option("style", func(s *Settings) *onebit.Style { return &s.Style })
	ThresholdOption = option("threshold", func(s *Settings) *Threshold { return &s.Threshold })
	BudgetOption    = option("byte limit", func(s *Settings) *int { return &s.MaxBytes })

	oneBitOptions = slices.Concat(ditheredOptions, []*Option{StyleOption, ThresholdOption, BudgetOption})
)

// The options of every indexed format.
var (
	ColorsOption        = option("colours", func(s *Settings) *int { return &s.Colors })
	PaletteOption       = option("palette", func(s *Settings) *Palette { return &s.Palette })
	RecolorOption       = option("recolour", func(s *Settings) *bool { return &s.Recolor })
	SharedPaletteOption = perJob(option("one palette", func(s *Settings) *bool { return &s.SharedPalette }))
	ColorBudgetOption   = option("byte limit", func(s *Settings) *int { return &s.ColorMaxBytes })
	ClearFirstOption    = option("transparent first", func(s *Settings) *bool { return &s.TransparentFirst })
	VariantsOption      = perJob(option("variants", func(s *Settings) *[]Palette { return &s.Variants }))

	colorOptions = slices.Concat(ditheredOptions, []*Option{
		ColorsOption, PaletteOption, RecolorOption, SharedPaletteOption, ColorBudgetOption,
		ClearFirstOption, VariantsOption,
	})
)

// The options of single formats.
var (
	CodingOption          = option("coding", func(s *Settings) *fci.Format { return &s.FCIFormat })
	ExternalPaletteOption = perJob(option("palette file", func(s *Settings) *bool { return &s.ExternalPalette }))
	PIEVersionOption      = option("version", func(s *Settings) *int { return &s.PIEVersion })
	PackOption            = option("packing", func(s *Settings) *Target { return &s.Pack })
	LayoutOption          = option("layout", func(s *Settings) *CLayout { return &s.CLayout })
	ArrayFileOption       = option("kind of file", func(s *Settings) *ArrayFile { return &s.ArrayFile })
	LZWOption             = option("method", func(s *Settings) *int { return &s.LZW })
	WholeFoldersOption    = option("whole folders", func(s *Settings) *bool { return &s.WholeFolders })
	TablesOption          = option("tables", func(s *Settings) *bool { return &s.OldTables })
	PreserveTypesOption   = option("file types", func(s *Settings) *bool { return &s.PreserveTypes })
	KeepTypesOption       = option("needed file types", func(s *Settings) *bool { return &s.KeepTypes })
	ToAppleOption         = option("Apple II conversion", func(s *Settings) *bool { return &s.ToApple })
	FromAppleOption       = option("text conversion", func(s *Settings) *bool { return &s.FromApple })
	KeepDamagedOption     = option("damaged files", func(s *Settings) *bool { return &s.KeepDamaged })
)

// Copy gives to the option's value in from.
func (o *Option) Copy(to *Settings, from Settings) { o.copy(to, &from) }

// Same reports whether the option has one value in a and b.
func (o *Option) Same(a, b Settings) bool { return o.same(&a, &b) }

// AllOptions lists the options that some format has.
func AllOptions() []*Option { return slices.Clone(allOptions) }

var allOptions = listOptions()

func listOptions() (all []*Option) {
	for _, f := range formats {
		for _, o := range f.Options {
			if !slices.Contains(all, o) {
				all = append(all, o)
			}
		}
	}
	return all
}

// Has reports whether an option bears on the result: whether the format has it, or
// the format that it wraps, or the compressor that it goes on through.
func (s Settings) Has(option *Option) bool {
	switch {
	case s.Format().Has(option):
		return true
	case s.Packs():
		return option != WholeFoldersOption && option != ToAppleOption && s.Pack.Format().Has(option)
	}
	return option != PackOption && s.Payload().Has(option)
}

// Heeded returns s with the options that have no bearing on the result at their defaults.
func (s Settings) Heeded() Settings {
	heeded := s
	for _, o := range allOptions {
		if !s.Has(o) {
			o.Copy(&heeded, Defaults())
		}
	}
	if !s.Color() {
		heeded.Edits = nil
	}
	if !s.SharesPalette() {
		heeded.SharedEdits = nil
	}
	return heeded
}

// Equivalent reports whether s and other differ only in what has no bearing on the result.
func (s Settings) Equivalent(other Settings) bool {
	return reflect.DeepEqual(s.Heeded(), other.Heeded())
}
