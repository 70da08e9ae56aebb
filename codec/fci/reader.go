package fci

import (
	"errors"
	"fmt"
	"image"
	"io"
)

// Header is the start of an FCI file.
type Header struct {
	Format        Format
	Width, Height int
}

// DecodeHeader reads the five bytes that open a file.
func DecodeHeader(r io.Reader) (Header, error) {
	var b [headerSize]byte
	if _, err := io.ReadFull(r, b[:]); errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return Header{}, errTruncated
	} else if err != nil {
		return Header{}, err
	}
	h := Header{Format: Format(b[2]) - '0', Width: int(b[3]), Height: int(b[4])}
	switch {
	case string(b[:2]) != magic:
		return Header{}, FormatError(`it does not start with "FC"`)
	case !h.Format.known():
		return Header{}, UnsupportedError(fmt.Sprintf("coding %q", b[:3]))
	case h.Width == 0 || h.Height == 0:
		return Header{}, FormatError("its width or height is zero")
	}
	return h, nil
}

// DecodeConfig returns the size and colours of a picture without decoding it.
func DecodeConfig(r io.Reader) (image.Config, error) {
	h, err := DecodeHeader(r)
	if err != nil {
		return image.Config{}, err
	}
	return image.Config{ColorModel: blackAndWhite(), Width: h.Width, Height: h.Height}, nil
}

// Decode reads a picture in any coding. The result is an [*image.Paletted]
// with black at index 0 and white at index 1. As on the devices, whatever
// follows the last pixel is ignored.
func Decode(r io.Reader) (image.Image, error) {
	h, err := DecodeHeader(r)
	if err != nil {
		return nil, err
	}
	// The costliest unit of any coding is an FC2 block with 15 changes.
	const maxBytesPerPixel = 13
	data, err := io.ReadAll(io.LimitReader(r, int64(maxBytesPerPixel*h.Width*h.Height)))
	if err != nil {
		return nil, err
	}
	m := image.NewPaletted(image.Rect(0, 0, h.Width, h.Height), blackAndWhite())
	if err := codings[h.Format].decode(bitmap{h.Width, h.Height, m.Pix}, data); err != nil {
		return nil, err
	}
	return m, nil
}
