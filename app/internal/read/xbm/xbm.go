// Package xbm reads X bitmaps: C source with an array of bytes (X11) or of 16-bit words (X10).
package xbm

import (
	"bytes"
	"image"
	"image/color"
	"io"
	"regexp"
	"strconv"

	"smidge/app/internal/read/badfile"
)

// A set bit is ink.
var palette = color.Palette{color.White, color.Black}

// Decode reads a bitmap. It allocates what the header claims, so check [DecodeConfig] first.
func Decode(r io.Reader) (image.Image, error) {
	text, err := io.ReadAll(r)
	if err != nil {
		return nil, err
	}
	h, values, err := parseHeader(text)
	if err != nil {
		return nil, err
	}
	img := image.NewPaletted(image.Rect(0, 0, h.width, h.height), palette)
	for y := range h.height {
		var word uint64
		for x := range h.width {
			if x%h.wordBits == 0 {
				word, values, err = cutValue(values, h.wordBits)
				if err != nil {
					return nil, err
				}
			}
			img.Pix[y*img.Stride+x] = uint8(word >> (x % h.wordBits) & 1)
		}
	}
	return img, nil
}

// DecodeConfig reads a bitmap's width and height.
func DecodeConfig(r io.Reader) (image.Config, error) {
	const longestHeader = 16 << 10
	text, err := io.ReadAll(io.LimitReader(r, longestHeader))
	if err != nil {
		return image.Config{}, err
	}
	h, _, err := parseHeader(text)
	return image.Config{Width: h.width, Height: h.height, ColorModel: palette}, err
}

type header struct {
	width, height int
	wordBits      int
}

// parseHeader also returns what follows the array's opening brace.
func parseHeader(text []byte) (h header, values []byte, err error) {
	comment := regexp.MustCompile(`(?s)/\*.*?\*/|//[^\n]*`)
	declarations, values, found := bytes.Cut(comment.ReplaceAll(text, []byte(" ")), []byte("{"))
	h = header{width: defined(declarations, "width"), height: defined(declarations, "height"), wordBits: 8}
	if h.width < 0 || h.height < 0 {
		return header{}, nil, badfile.FormatError("it defines no width and height")
	}
	if !found {
		return header{}, nil, io.ErrUnexpectedEOF
	}
	if regexp.MustCompile(`\bshort\s`).Match(declarations) {
		h.wordBits = 16
	}
	return h, values, nil
}

// defined returns the value of the macro whose name ends in suffix, or -1.
func defined(declarations []byte, suffix string) int {
	match := regexp.MustCompile(`(?i)#\s*define\s+\S*` + suffix + `\s+(\d{1,9})\b`).FindSubmatch(declarations)
	if match == nil {
		return -1
	}
	value, _ := strconv.Atoi(string(match[1])) // the pattern admits only short numbers
	return value
}

func cutValue(text []byte, bits int) (value uint64, rest []byte, err error) {
	const separators = ", \t\r\n"
	text = bytes.TrimLeft(text, separators)
	end := bytes.IndexAny(text, separators+"}")
	if end <= 0 {
		return 0, nil, io.ErrUnexpectedEOF
	}
	value, err = strconv.ParseUint(string(text[:end]), 0, bits)
	if err != nil {
		return 0, nil, badfile.FormatError("its array holds something other than pixels")
	}
	return value, text[end:], nil
}
