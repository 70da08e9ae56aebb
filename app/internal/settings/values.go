package settings

import (
	"fmt"
	"image/color"
	"strconv"
	"strings"

	"golang.org/x/image/colornames"

	"smidge/palettes"
)

// Threshold is the least brightness, 0 to 255, that becomes white.
type Threshold int

// AutoThreshold is Otsu's threshold, or the midpoint when dithering.
const AutoThreshold Threshold = -1

// Or returns t, or auto if t leaves the choice.
func (t Threshold) Or(auto uint8) uint8 {
	if t == AutoThreshold {
		return auto
	}
	return uint8(t)
}

// MarshalText implements [encoding.TextMarshaler].
func (t Threshold) MarshalText() ([]byte, error) {
	if t == AutoThreshold {
		return []byte("auto"), nil
	}
	return strconv.AppendInt(nil, int64(t), 10), nil
}

// UnmarshalText implements [encoding.TextUnmarshaler].
func (t *Threshold) UnmarshalText(text []byte) error {
	if string(text) == "auto" {
		*t = AutoThreshold
		return nil
	}
	n, err := strconv.ParseUint(string(text), 10, 8)
	if err != nil {
		return fmt.Errorf("%q is neither auto nor a number from 0 to 255", text)
	}
	*t = Threshold(n)
	return nil
}

// Background is what shows behind transparent pixels and in padding. The zero
// value, fully transparent, is automatic: colour pictures keep their
// transparency, and 1-bit pictures get whichever of black and white shows them.
type Background color.NRGBA

// MarshalText implements [encoding.TextMarshaler].
func (b Background) MarshalText() ([]byte, error) {
	if b.A == 0 {
		return []byte("auto"), nil
	}
	return []byte(palettes.FormatColor(color.NRGBA(b))), nil
}

// UnmarshalText implements [encoding.TextUnmarshaler].
func (b *Background) UnmarshalText(text []byte) error {
	name := strings.ToLower(strings.TrimSpace(string(text)))
	if c, named := colornames.Map[name]; named || name == "auto" || name == "transparent" {
		*b = Background(c)
		return nil
	}
	c, err := palettes.ParseColor(name)
	if err != nil {
		return fmt.Errorf("%q is not auto, a colour name such as white, or hex such as #ff8800", text)
	}
	*b = Background(c)
	return nil
}

// A ColorKey is a colour that stands for transparency. The zero value is none.
type ColorKey color.NRGBA

func (k ColorKey) String() string {
	if k == (ColorKey{}) {
		return "none"
	}
	return palettes.FormatColor(color.NRGBA(k))[:6]
}

// MarshalText implements [encoding.TextMarshaler].
func (k ColorKey) MarshalText() ([]byte, error) { return []byte(k.String()), nil }

// UnmarshalText implements [encoding.TextUnmarshaler].
func (k *ColorKey) UnmarshalText(text []byte) error {
	var c Background
	if string(text) != "none" && (c.UnmarshalText(text) != nil || c.A < 0xFF) {
		return fmt.Errorf("%q is not none, a colour name such as magenta, or hex such as #ff00ff", text)
	}
	*k = ColorKey(c)
	return nil
}

// Resample says how pixels are made when a picture changes size.
type Resample string

// The ways to resample.
const (
	AutoResample    Resample = "auto"
	NearestResample Resample = "nearest"
	SmoothResample  Resample = "smooth"
)

// Resamples lists the ways to resample.
var Resamples = []Resample{AutoResample, NearestResample, SmoothResample}

// Frames says what becomes of an animation.
type Frames string

// The choices. AutoFrames keeps the animation in a format that can hold it, and
// otherwise takes the first frame.
const (
	AutoFrames  Frames = "auto"
	FirstFrame  Frames = "first"
	EachFrame   Frames = "each"
	SheetFrames Frames = "sheet"
)

// FrameChoices lists the choices.
var FrameChoices = []Frames{AutoFrames, FirstFrame, EachFrame, SheetFrames}

// An ArrayFile is the kind of file that an array is written as. Its value is the extension.
type ArrayFile string

// The kinds of file.
const (
	SourceFile ArrayFile = "c"
	HeaderFile ArrayFile = "h"
	PythonFile ArrayFile = "py"
	BinaryFile ArrayFile = "bin"
)

// ArrayFiles lists the kinds of file.
var ArrayFiles = []ArrayFile{SourceFile, HeaderFile, PythonFile, BinaryFile}

var arrayFileLabels = map[ArrayFile]string{
	SourceFile: "C source (.c)", HeaderFile: "C header (.h)",
	PythonFile: "MicroPython (.py)", BinaryFile: "Bare bytes (.bin)",
}

// Label names the kind of file in the window.
func (f ArrayFile) Label() string { return arrayFileLabels[f] }
