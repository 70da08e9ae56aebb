// Package pie reads and writes Pixel Indexed Encoding, versions 1 and 2: runs
// of palette indices, followed by an RGB or RGBA palette unless that is kept
// in a file of its own.
//
// Where the specification and its author's programs disagree, this package
// follows the programs.
package pie

import (
	"image"

	"smidge/codec/internal/codecerr"
)

const (
	// MaxColors is the greatest length of a palette.
	MaxColors = 256
	// MaxSide is the greatest width or height.
	MaxSide = 1<<16 - 1
	// MaxPixels is the largest picture that this package reads or writes.
	MaxPixels = 128_000_000

	maxRunLength    = 255
	maxVersion1Runs = 1<<16 - 1
)

var (
	// ErrNoPalette means that the file's palette is external. Use [DecodeWithPalette].
	ErrNoPalette = codecerr.New("pie", "the picture needs its external palette")
	// ErrTooManyColors means that a picture has more than [MaxColors] colours.
	ErrTooManyColors = codecerr.New("pie", "more than 256 colours")
	// ErrTooManyRuns means that version 1 was asked for, and cannot hold the picture.
	ErrTooManyRuns = codecerr.New("pie", "the picture has more than the 65,535 runs that version 1 holds")
)

// A FormatError reports that the input is not a valid PIE file.
type FormatError string

func (e FormatError) Error() string { return "pie: invalid file: " + string(e) }

// An UnsupportedError reports a version that this package does not know, or a
// picture that it cannot hold.
type UnsupportedError string

func (e UnsupportedError) Error() string { return "pie: unsupported: " + string(e) }

const errTruncated = FormatError("it is truncated")

func init() {
	image.RegisterFormat("pie", magic, Decode, DecodeConfig)
}

// holdsUnflaggedAlpha reports whether the palette of a version 1 file whose
// transparency flag is clear is RGBA all the same. The author's writer makes
// such files, and it lists exactly the colours in use, in order of appearance.
func holdsUnflaggedAlpha(runs, palette []byte) bool {
	if len(palette)%4 != 0 {
		return false
	}
	colors := 0
	for i := 1; i < len(runs); i += 2 {
		if index := int(runs[i]); index > colors {
			return false
		} else if index == colors {
			colors++
		}
	}
	if len(palette) != 4*colors {
		return false
	}
	for i := 3; i < len(palette); i += 4 {
		if palette[i] == 0xFF {
			return true
		}
	}
	return len(palette)%3 != 0
}
