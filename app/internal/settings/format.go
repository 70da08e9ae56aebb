package settings

import (
	"path/filepath"
	"slices"
	"strings"

	"smidge/app/internal/filename"
)

// A Target names a row of the table of formats. Its value is what --to takes.
type Target string

// A Kind is what a format holds.
type Kind int

// The kinds.
const (
	OneBit   Kind = iota // a picture in black and white
	Indexed              // a colour picture, mostly with a palette
	Fixed                // a picture in the colours of a display
	Wrapper              // a picture in whichever format its settings choose
	Bytes                // any one file, compressed
	Archive              // any number of files, compressed
	Unpacked             // what a compressed file held
)

// A Format is something that a user can choose to make. Code asks its row what it can
// do, and never compares with its name. How it is made is up to package convert or pack.
type Format struct {
	Target     Target
	Label      string
	Summary    string
	Extensions []string // the first is the one written
	Kind       Kind
	// Common says that other programs write it too, so such a file may be an original.
	Common bool
	// Bars are its entries in the size comparison. Without any it has one.
	Bars []Bar

	options group
}

// A Bar is a way to use a format that the size comparison shows on its own.
type Bar struct {
	ID, Label string // the ID is public, in JSON and CSV
	Choose    func(*Settings)
}

// Has reports whether the format has an option. [Settings.Has] also asks the formats
// that the result passes through.
func (f *Format) Has(option *Option) bool { return f.options&option.group != 0 }

// Compresses reports whether f packs any file.
func (f *Format) Compresses() bool { return f.Kind == Bytes || f.IsArchive() }

// IsArchive reports whether one output of f holds many files.
func (f *Format) IsArchive() bool { return f.Kind == Archive }

// Format returns the row of t, which must be one of [Targets].
func (t Target) Format() *Format {
	return formats[slices.IndexFunc(formats, func(f *Format) bool { return f.Target == t })]
}

// TakesPictures reports whether f is made from a picture.
func (f *Format) TakesPictures() bool { return !f.Compresses() && !f.Unpacks() }

// Unpacks reports whether f restores what a compressor packed.
func (f *Format) Unpacks() bool { return f.Kind == Unpacked }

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
	name, _ = filename.CutRISCOSType(name)
	extension := strings.ToLower(filepath.Ext(name))
	for _, f := range formats {
		if slices.Contains(f.Extensions, extension) {
			return f
		}
	}
	return nil
}
