package pie

import (
	"fmt"
	"image"
	"image/color"
	"io"
)

// DecodeConfig returns the size of a picture without decoding it. The palette
// comes last in the file, so the colour model is given as [color.NRGBAModel].
func DecodeConfig(r io.Reader) (image.Config, error) {
	h, err := DecodeHeader(r)
	if err != nil {
		return image.Config{}, err
	}
	return image.Config{ColorModel: color.NRGBAModel, Width: h.Width, Height: h.Height}, nil
}

// Decode reads a picture with an embedded palette. The result is an
// [*image.Paletted] whose colours are [color.NRGBA].
func Decode(r io.Reader) (image.Image, error) {
	m, err := DecodeWithPalette(r, nil)
	if err != nil {
		return nil, err
	}
	return m, nil
}

// DecodeWithPalette is like [Decode], and uses external if the file has no
// palette of its own.
func DecodeWithPalette(r io.Reader, external color.Palette) (*image.Paletted, error) {
	h, err := DecodeHeader(r)
	if err != nil {
		return nil, err
	}
	if err := checkSize(h.Width, h.Height); err != nil {
		return nil, err
	}
	runs, highest, err := readRuns(r, h)
	if err != nil {
		return nil, err
	}
	palette := external
	if !h.ExternalPalette {
		if palette, err = readPalette(r, h, runs); err != nil {
			return nil, err
		}
	} else if len(external) == 0 {
		return nil, ErrNoPalette
	}
	if int(highest) >= len(palette) {
		return nil, FormatError(fmt.Sprintf("index %d is outside the palette of %d colours", highest, len(palette)))
	}

	m := image.NewPaletted(image.Rect(0, 0, h.Width, h.Height), palette)
	for pix := m.Pix; len(runs) > 0; runs = runs[2:] {
		length, index := runs[0], runs[1]
		for i := range length {
			pix[i] = index
		}
		pix = pix[length:]
	}
	return m, nil
}

// readRuns checks that the runs fill the picture exactly, so that no memory is
// spent on a size that the file only claims.
func readRuns(r io.Reader, h Header) (runs []byte, highest byte, err error) {
	if runs, err = io.ReadAll(io.LimitReader(r, 2*h.Runs)); err != nil {
		return nil, 0, err
	}
	if int64(len(runs)) < 2*h.Runs {
		return nil, 0, errTruncated
	}
	var pixels int64
	for i := 0; i < len(runs); i += 2 {
		pixels += int64(runs[i])
		highest = max(highest, runs[i+1])
	}
	if pixels != int64(h.Width*h.Height) {
		return nil, 0, FormatError(fmt.Sprintf("its runs hold %d pixels, but it is %dx%d", pixels, h.Width, h.Height))
	}
	return runs, highest, nil
}

func readPalette(r io.Reader, h Header, runs []byte) (color.Palette, error) {
	data, err := io.ReadAll(io.LimitReader(r, 4*MaxColors+1))
	if err != nil {
		return nil, err
	}
	stride := 3
	if h.Alpha || h.Version == 1 && holdsUnflaggedAlpha(runs, data) {
		stride = 4
	}
	switch {
	case len(data) > stride*MaxColors:
		return nil, FormatError("its palette has more than 256 colours")
	case len(data) == 0 || len(data)%stride != 0:
		return nil, errTruncated
	}
	palette := make(color.Palette, 0, len(data)/stride)
	for ; len(data) > 0; data = data[stride:] {
		c := color.NRGBA{R: data[0], G: data[1], B: data[2], A: 0xFF}
		if stride == 4 {
			c.A = data[3]
		}
		palette = append(palette, c)
	}
	return palette, nil
}
