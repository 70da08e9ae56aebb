// Package picture loads pictures, and crops, resizes and adjusts them.
//
// Every image that it returns starts at (0,0), has no gaps between rows, and is
// either an [*image.Paletted] of [color.NRGBA] or an [*image.NRGBA]. Operations
// keep a paletted picture's indices wherever they can, and never change their input.
package picture

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"image"
	"image/color"
	"io"
	"slices"
	"strings"

	"smidge/codec/pie"
)

// MaxPixels is the largest picture that Smidge reads or makes.
const MaxPixels = pie.MaxPixels

// A Picture is a decoded file, upright and at 8 bits a channel.
type Picture struct {
	// Image is paletted whenever it has at most 256 colours.
	Image image.Image
	// Partial is set when the file holds more than Image does: further frames,
	// or 16 bits a channel. Notes say which.
	Partial bool
	Notes   []string
}

// Load decodes data, which is in the given format. A PIE file without a palette
// of its own uses external.
func Load(ctx context.Context, data []byte, format *Format, external []color.NRGBA) (*Picture, error) {
	size, err := format.Size(bytes.NewReader(data))
	if err != nil {
		return nil, err
	}
	// The decoders allocate what the header claims, so judge the claim first.
	if !canHold(data, size, format.maxPixelsPerByte) {
		const problem = "the %s file is truncated: %d bytes cannot hold %dx%d pixels"
		return nil, fmt.Errorf(problem, format.Name, len(data), size.X, size.Y)
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	decoded, err := format.decode(data, external)
	if err != nil {
		return nil, format.explain(err)
	}
	if decoded.image.Bounds().Empty() {
		return nil, errNoPixels
	}
	img, err := normalize(decoded.image)
	if err != nil {
		return nil, format.explain(err)
	}

	p := &Picture{Image: upright(img, decoded.orientation)}
	if decoded.hasMoreFrames {
		p.Notes = append(p.Notes, "only the first frame is used")
	}
	if needs16Bits(decoded.image) {
		p.Notes = append(p.Notes, "lossy: reduced from 16 to 8 bits a channel")
	}
	p.Partial = len(p.Notes) > 0
	return p, nil
}

// canHold reports whether data is long enough for a picture of that size, or the picture too small to matter.
func canHold(data []byte, size image.Point, maxPixelsPerByte int) bool {
	const alwaysAffordable = 1 << 22
	pixels := size.X * size.Y
	return pixels <= alwaysAffordable || maxPixelsPerByte == 0 || pixels/maxPixelsPerByte <= len(data)
}

var errNoPixels = errors.New("the picture's width or height is zero")

// Size reads a picture's width and height, as stored, and checks them against the limit.
func (f *Format) Size(r io.Reader) (image.Point, error) {
	config, err := f.decodeConfig(r)
	if err != nil {
		return image.Point{}, f.explain(err)
	}
	size := image.Pt(config.Width, config.Height)
	return size, CheckSize(size)
}

// CheckSize refuses a picture that is empty or over [MaxPixels].
func CheckSize(size image.Point) error {
	switch {
	case size.X < 1 || size.Y < 1:
		return errNoPixels
	case size.X > MaxPixels/size.Y:
		return fmt.Errorf("%dx%d pixels is over the limit of 128 megapixels", size.X, size.Y)
	}
	return nil
}

// explain rewords a decoder's error where that would puzzle a user.
func (f *Format) explain(err error) error {
	// The decoders have no sentinel for this, and each its own words.
	ranOut := []string{"EOF", "not enough", "short Huffman data"}
	switch {
	case f.ours:
		return err
	case slices.ContainsFunc(ranOut, func(words string) bool { return strings.Contains(err.Error(), words) }):
		return fmt.Errorf("the %s file is truncated", f.Name)
	}
	return fmt.Errorf("cannot read this %s file: %w", f.Name, err)
}
