// Package settings holds what a user can choose: the options, their ranges, and which
// format has which. The window and the command line both fill in one [Settings].
package settings

import (
	"path/filepath"
	"slices"
	"strings"

	"smidge/app/internal/firmware"
	"smidge/app/internal/picture"
	"smidge/app/internal/recolor"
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
	Frames Frames `json:"frames"`
	Clip
	Join        bool     `json:"join,omitempty"` // all the inputs are the frames of one picture
	SheetJSON   bool     `json:"sheetJSON,omitempty"`
	Transparent ColorKey `json:"transparent,omitzero"`
	picture.Geometry
	picture.Tone
	Resample       Resample            `json:"resample"`
	Unscale        bool                `json:"unscale"`
	Background     Background          `json:"background"`
	Invert         bool                `json:"invert"`
	Dither         dither.Method       `json:"dither"`
	DitherStrength float64             `json:"ditherStrength"` // percent
	Serpentine     bool                `json:"serpentine"`
	LinearLight    bool                `json:"linearLight"`
	Pack           Target              `json:"pack,omitempty"` // a compressor to put the result through
	CLayout        firmware.LayoutName `json:"cLayout"`
	ArrayFile      ArrayFile           `json:"arrayFile"`
	InvertBits     bool                `json:"invertBits,omitempty"` // as stored, and not in the preview
	// PackedName is the output's, once it has one. It may ask for a form of s.Pack, such as a .bxy.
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
	Edits       []recolor.Edit `json:"-"`
	SharedEdits []recolor.Edit `json:"-"`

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
		Geometry:       picture.Geometry{Fit: picture.Contain},
		Tone:           picture.Neutral,
		Resample:       AutoResample,
		Style:          onebit.Auto,
		Dither:         AutoDither,
		DitherStrength: 100,
		CLayout:        firmware.LayoutFCI,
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
	if format := s.Format(); format.Kind != Wrapper {
		return format
	}
	return payloads[s.CLayout.Layout().Holds]
}

// Mono reports whether the output has one bit a pixel.
func (s Settings) Mono() bool { return s.Payload().Kind == OneBit }

// Color reports whether the output is a colour picture.
func (s Settings) Color() bool { return s.Payload().Kind == Indexed }

// Packs reports whether an encoded picture goes on through a compressor.
func (s Settings) Packs() bool { return s.Pack != "" && s.Format().Has(PackOption) }

// Joins reports whether all the inputs are the frames of one picture.
func (s Settings) Joins() bool { return s.Join && s.Has(JoinOption) }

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

// ColorLimit returns the most colours that a palette made for the picture may have.
func (s Settings) ColorLimit() int {
	if s.Colors == 0 {
		return pie.MaxColors
	}
	return s.Colors
}

// FollowExtension makes an array the kind of file that path promises, if it promises one.
func (s *Settings) FollowExtension(path string) {
	file := ArrayFile(strings.ToLower(strings.TrimPrefix(filepath.Ext(path), ".")))
	if slices.Contains(ArrayFiles, file) {
		s.ArrayFile = file
	}
}

// AsArray returns the settings for source code that holds what s gives, or the nearest thing to it.
func (s Settings) AsArray() Settings {
	if s.ArrayFile == BinaryFile {
		s.ArrayFile = SourceFile
	}
	if s.Format().Kind == Wrapper {
		return s
	}
	s.CLayout = firmware.LayoutFCI
	if s.Color() {
		s.CLayout = firmware.LayoutPIE
	}
	s.Target = C
	return s
}
