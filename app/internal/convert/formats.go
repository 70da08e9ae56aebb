package convert

import (
	"image"
	"image/color"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"smidge/app/internal/convert/firmware"
	"smidge/app/internal/read"
)

// formats is the table of formats, in the order that the window shows them. Each
// row is in a file of its own, beside its encoder.
var formats = []*Format{
	&fciFormat, &pieFormat, &pngFormat, &gifFormat, &arrayFormat,
	&wscFormat, &shrinkItFormat, &squeezeFormat,
	&unpackFormat,
}

// A Target names a row of the table of formats. Its value is what --to takes.
type Target string

// A Kind is what a format holds.
type Kind int

// The kinds.
const (
	OneBit   Kind = iota // a picture in black and white
	Indexed              // a colour picture, with a palette unless the row is FullColor
	Fixed                // a picture in the colours of a display
	Wrapper              // a picture in whichever format its settings choose
	Bytes                // any file, compressed
	Unpacked             // what a compressed file held
)

// A Format is a row of the table of formats. It says all that other code may ask of
// a format, which is never its name.
type Format struct {
	Target     Target
	Label      string
	Summary    string
	Extensions []string // the first is the one written
	Kind       Kind
	// Options are the settings that it heeds. They also say what it can do: with
	// PackOption it can be packed, and with BudgetOption fitted to a budget.
	Options []*Option
	// Bars are its entries in the size comparison. Without any it has one.
	Bars []Bar

	// For pictures.
	MaxSide   int          // the most pixels across or down, or 0 for no limit
	FullColor bool         // it needs no palette, and gets one only if colours fit or the user asks
	Common    bool         // other programs write it too, so such a file may be an original
	ForRadio  bool         // FreakWAN devices show it, within their limits
	Reader    *read.Format // reads what it writes
	// encode is given an *image.Paletted, unless the row is FullColor or Fixed with no colors.
	encode func(img image.Image, s Settings) (encoded, error)
	// encodeAnimation is nil unless one file can hold several frames.
	encodeAnimation func(frames strip, t timing) (encoded, error)
	colors          []color.NRGBA // those of a Fixed format, if they are few

	// For a Wrapper.
	payload   func(Settings) *Format
	extension func(Settings) string
	wrap      func(firmware.Listing, Settings) (file []byte, notes []string)

	// For Bytes.
	Archive bool                                   // it holds many files, and is read and written as a stream
	Unpack  func(w io.Writer, packed []byte) error // nil for an archive
	Detect  func(r io.ReaderAt, size int64) bool   // nil without a signature
	Inspect func(packed []byte) (variant string, err error)
	pack    packer
	// splitType cuts off the end of a name that stands for a file type, and returns
	// what of it must follow the format's extension. It may be nil.
	splitType func(name string) (base, kept string)
}

// An encoded is what a format made of a picture.
type encoded struct {
	data   []byte
	image  image.Image   // the pixels that data holds, or its first frame
	frames []image.Image // all of them, if there are several
	notes  []string
}

// A Bar is a way to use a format that the size comparison shows on its own.
type Bar struct {
	ID, Label string // the ID is public, in JSON and CSV
	Choose    func(*Settings)
}

// Format returns the row of t, which must be one of [Targets].
func (t Target) Format() *Format {
	return formats[slices.IndexFunc(formats, func(f *Format) bool { return f.Target == t })]
}

// TakesPictures reports whether f is made from a picture.
func (f *Format) TakesPictures() bool { return !f.Compresses() && !f.Unpacks() }

// Compresses reports whether f packs any file.
func (f *Format) Compresses() bool { return f.Kind == Bytes }

// Unpacks reports whether f restores what a compressor packed.
func (f *Format) Unpacks() bool { return f.Kind == Unpacked }

// Has reports whether the row lists an option. [Settings.Has] also asks the formats
// that the result passes through.
func (f *Format) Has(option *Option) bool { return slices.Contains(f.Options, option) }

// Formats lists the rows that pass a test, such as [Format.TakesPictures].
func Formats(wanted func(*Format) bool) []*Format {
	return slices.DeleteFunc(slices.Clone(formats), func(f *Format) bool { return !wanted(f) })
}

// AllFormats lists every row.
func AllFormats() []*Format { return slices.Clone(formats) }

// Targets lists the names of some rows.
func Targets(rows []*Format) []Target {
	targets := make([]Target, len(rows))
	for i, f := range rows {
		targets[i] = f.Target
	}
	return targets
}

// Labels lists what people call some rows.
func Labels(rows []*Format) []string {
	labels := make([]string, len(rows))
	for i, f := range rows {
		labels[i] = f.Label
	}
	return labels
}

// FormatForName returns the format that a file name's extension stands for, or nil.
func FormatForName(name string) *Format {
	name, _ = cutRISCOSType(name)
	extension := strings.ToLower(filepath.Ext(name))
	for _, f := range formats {
		if slices.Contains(f.Extensions, extension) {
			return f
		}
	}
	return nil
}
