// Package fci reads and writes FreakWAN Compressed Images: black-and-white
// pictures of up to 255x255 pixels, made to travel in one LoRa message.
//
// All three codings are supported. FreakWAN devices show only [FC0]; [FC1] and
// [FC2] come from the appendix of the specification.
package fci

import (
	"image"
	"image/color"
	"strconv"
)

const (
	// MaxSide is the greatest width or height.
	MaxSide = 255
	// MaxMessageSize is the largest file, in bytes, that a FreakWAN device sends.
	MaxMessageSize = 200

	magic      = "FC"
	headerSize = 5 // magic, format digit, width, height
)

// Format is a coding of the pixels.
type Format int

// The codings. Each value is the digit that follows "FC" in the file.
const (
	FC0 Format = iota // literal bytes, with escapes for runs
	FC1               // literals, runs and alternations, a byte each
	FC2               // 8x8 blocks

	// Smallest has an [Encoder] use whichever coding gives the fewest bytes.
	// Ties go to the lowest number, so FC0 is given up only for a gain.
	Smallest Format = -1
)

func (f Format) String() string {
	if f == Smallest {
		return "smallest"
	}
	return magic + strconv.Itoa(int(f))
}

// A FormatError reports that the input is not a valid FCI file.
type FormatError string

func (e FormatError) Error() string { return "fci: invalid file: " + string(e) }

// An UnsupportedError reports a coding that this package does not know, or a
// picture that the format cannot hold.
type UnsupportedError string

func (e UnsupportedError) Error() string { return "fci: unsupported: " + string(e) }

const errTruncated = FormatError("it is truncated")

// A bitmap holds one byte per pixel, 0 for black and 1 for white, row after row.
type bitmap struct {
	width, height int
	pix           []byte
}

var codings = [...]struct {
	decode func(dst bitmap, data []byte) error
	encode func(out []byte, src bitmap) []byte
}{
	FC0: {decodeFC0, encodeFC0},
	FC1: {decodeFC1, encodeFC1},
	FC2: {decodeFC2, encodeFC2},
}

func (f Format) known() bool { return f >= 0 && int(f) < len(codings) }

func blackAndWhite() color.Palette {
	return color.Palette{color.Gray{Y: 0}, color.Gray{Y: 255}}
}

func init() {
	for format := range Format(len(codings)) {
		image.RegisterFormat("fci", format.String(), Decode, DecodeConfig)
	}
}
