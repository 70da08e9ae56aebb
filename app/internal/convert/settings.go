// Package convert turns a picture or a file, and some settings, into bytes. The
// window and the command line both go through it, so a preview is what gets saved.
package convert

import (
	"cmp"
	"fmt"
	"image"
	"slices"

	"smidge/app/internal/picture"
	"smidge/app/internal/reduce/dither"
	"smidge/app/internal/reduce/onebit"
	"smidge/codec/fci"
	"smidge/codec/pie"
)

// Settings is everything that decides an output's bytes. Its JSON form is
// stored in users' settings and presets, so names may be added but not changed.
type Settings struct {
	Target Target `json:"target"`

	// Any picture.
	Frames      Frames       `json:"frames"`
	Tag         string       `json:"tag,omitempty"`
	Slice       picture.Size `json:"slice,omitzero"`
	Transparent ColorKey     `json:"transparent,omitzero"`
	picture.Frame
	picture.Tone
	Resample       Resample      `json:"resample"`
	Unscale        bool          `json:"unscale"`
	Background     Background    `json:"background"`
	Invert         bool          `json:"invert"`
	Dither         dither.Method `json:"dither"`
	DitherStrength float64       `json:"ditherStrength"` // percent
	Serpentine     bool          `json:"serpentine"`
	LinearLight    bool          `json:"linearLight"`
	Pack           Target        `json:"pack,omitempty"` // a compressor to put the result through
	CLayout        CLayout       `json:"cLayout"`
	ArrayFile      ArrayFile     `json:"arrayFile"`
	// PackedName is the output's, once it has one. It may ask for a form of s.Pack; see [Pack].
	PackedName string `json:"-"`

	// One bit a pixel.
	Style     onebit.Style `json:"style"`
	Threshold Threshold    `json:"threshold"`
	FCIFormat fci.Format   `json:"fciFormat"`
	MaxBytes  int          `json:"maxBytes"` // 0 for no limit

	// Colour.
	Colors           int     `json:"colors"` // 0 keeps as many as the format holds
	Palette          Palette `json:"palette,omitzero"`
	Recolor          bool    `json:"recolor"` // Palette replaces the colours index by index
	SharedPalette    bool    `json:"sharedPalette"`
	ExternalPalette  bool    `json:"externalPalette"`
	PIEVersion       int     `json:"pieVersion"` // 0 chooses
	TransparentFirst bool    `json:"transparentFirst"`
	// Variants are recolourings, each of which gets files of its own.
	Variants []Palette `json:"variants,omitempty"`
	// ColorMaxBytes is apart from MaxBytes, so that a radio preset sets no limit on colour.
	ColorMaxBytes int `json:"colorMaxBytes"`
	// Edits belong to one picture. SharedEdits follow them, and give every
	// picture of a set the same palette.
	Edits       []Edit `json:"-"`
	SharedEdits []Edit `json:"-"`

	// Packing and unpacking.
	LZW           int  `json:"lzw"`
	OldTables     bool `json:"oldSqueezeTables"`
	WholeFolders  bool `json:"wholeFolders"` // one ShrinkIt archive for each folder given
	PreserveTypes bool `json:"preserveTypes"`
	KeepTypes     bool `json:"keepTypes"` // as PreserveTypes, but only in the names that need it
	ToApple       bool `json:"convertToApple"`
	FromApple     bool `json:"convertFromApple"`
	KeepDamaged   bool `json:"keepDamaged"`
}

// AutoDither leaves a 1-bit picture to its style, where the plain one thresholds art
// and dithers photographs. It leaves colour undithered.
const AutoDither dither.Method = "auto"

// Defaults returns the settings of a first run.
func Defaults() Settings {
	return Settings{
		Target:         FCI,
		Frame:          picture.Frame{Fit: picture.Contain},
		Tone:           picture.Neutral,
		Resample:       AutoResample,
		Style:          onebit.Auto,
		Dither:         AutoDither,
		DitherStrength: 100,
		CLayout:        LayoutFCI,
		ArrayFile:      SourceFile,
		Frames:         AutoFrames,
		Threshold:      AutoThreshold,
		LZW:            2,
	}
}

// Format returns the row of s.Target.
func (s Settings) Format() *Format { return s.Target.Format() }

// Payload returns the format whose bytes the output carries: for C source, that of the array.
func (s Settings) Payload() *Format {
	format := s.Format()
	if format.Kind == Wrapper {
		return format.payload(s)
	}
	return format
}

// Mono reports whether the output has one bit a pixel.
func (s Settings) Mono() bool { return s.Payload().Kind == OneBit }

// Color reports whether the output is a colour picture.
func (s Settings) Color() bool { return s.Payload().Kind == Indexed }

// Packs reports whether an encoded picture goes on through a compressor.
func (s Settings) Packs() bool { return s.Pack != "" && s.Format().Has(PackOption) }

// WritesPalette reports whether the outputs need a palette file beside them.
func (s Settings) WritesPalette() bool { return s.ExternalPalette && s.Has(ExternalPaletteOption) }

// SharesPalette reports whether all pictures are converted against one palette.
func (s Settings) SharesPalette() bool {
	return s.SharedPalette && s.Has(SharedPaletteOption) || s.WritesPalette()
}

// EmbedPalette puts the palette into each output, and leaves it shared if it was.
func (s *Settings) EmbedPalette() {
	s.SharedPalette = s.SharedPalette || s.ExternalPalette
	s.ExternalPalette = false
}

func (s Settings) ditherOptions(auto dither.Method) dither.Options {
	method := s.Dither
	if method == AutoDither {
		method = auto
	}
	return dither.Options{
		Method:     method,
		Strength:   s.DitherStrength / 100,
		Serpentine: s.Serpentine,
		Linear:     s.LinearLight,
	}
}

var (
	allTargets     = Targets(formats)
	allCompressors = Targets(Formats((*Format).Compresses))
	allDithers     = append(dither.Methods(), AutoDither)
)

// Validate reports the first setting that has an impossible value.
func (s Settings) Validate() error {
	return cmp.Or(
		oneOf("the format", s.Target, allTargets...),
		oneOf("the compressor", cmp.Or(s.Pack, allCompressors[0]), allCompressors...),
		oneOf("the fit", s.Fit, picture.Fits...),
		oneOf("the resampling", s.Resample, Resamples...),
		oneOf("the style", s.Style, onebit.Styles...),
		oneOf("the rotation", s.Rotate, 0, 90, 180, 270),
		oneOf("the dither method", s.Dither, allDithers...),
		oneOf("the C layout", s.CLayout, CLayouts()...),
		oneOf("the kind of array file", s.ArrayFile, ArrayFiles...),
		oneOf("the frames", s.Frames, FrameChoices...),
		s.checkVariants(),
		oneOf("the FCI format", s.FCIFormat, fci.FC0, fci.FC1, fci.FC2, fci.Smallest),
		oneOf("the PIE version", s.PIEVersion, 0, 1, 2),
		oneOf("the LZW version", s.LZW, 1, 2),
		within("brightness", s.Brightness, -100, 100),
		within("contrast", s.Contrast, -100, 100),
		within("gamma", s.Gamma, 0.1, 10),
		within("sharpening", s.Sharpen, 0, 10),
		within("dither strength", s.DitherStrength, 0, 100),
		within("the number of colours", cmp.Or(s.Colors, 2), 2, pie.MaxColors),
		within("the byte budget", s.MaxBytes, 0, MaxFileSize),
		within("the byte budget", s.ColorMaxBytes, 0, MaxFileSize),
	)
}

// Check is [Settings.Validate], and also refuses what the target cannot hold.
func (s Settings) Check() error {
	if err := s.Validate(); err != nil {
		return err
	}
	if s.Color() && len(s.Palette.Colors) > pie.MaxColors {
		const problem = "the palette %s has %d colours, but an index is one byte, so at most 256 can be used"
		return fmt.Errorf(problem+"; reduce it first", s.Palette.Name, len(s.Palette.Colors))
	}
	if s.Mono() { // for colour, a side that is too long may only be a bound
		return s.Payload().checkSize(image.Point(s.Size))
	}
	return nil
}

func (f *Format) checkSize(size image.Point) error {
	if f.MaxSide > 0 && max(size.X, size.Y) > f.MaxSide {
		return fmt.Errorf("%s holds at most %dx%[2]d pixels; choose a smaller size", f.Label, f.MaxSide)
	}
	return nil
}

func oneOf[T comparable](name string, value T, allowed ...T) error {
	if !slices.Contains(allowed, value) {
		return fmt.Errorf("%s must be one of %v, not %v", name, allowed, value)
	}
	return nil
}

func within[T int | float64](name string, value, low, high T) error {
	if value >= low && value <= high { // not the negation, which would pass NaN
		return nil
	}
	return fmt.Errorf("%s must be from %v to %v, not %v", name, low, high, value)
}
