package palettes

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
)

// MaxFileSize is the size in bytes of the largest palette file that is read.
const MaxFileSize = 16 << 20

// Decode reads a palette of at least one colour, in any supported format.
//
// A picture of swatches may be a PNG, a GIF, or in any other format that is
// registered with package image.
func Decode(r io.Reader) (*Palette, error) { return decodeReader(r, "") }

// DecodeFile is like [Decode], and names the palette after the file if it has
// no name of its own. The extension counts only where content cannot decide:
// between aarrggbb and rrggbbaa in a list without a header, and for raw colour
// tables, which have no signature.
func DecodeFile(path string) (*Palette, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	ext := filepath.Ext(path)
	p, err := decodeReader(f, strings.ToLower(ext))
	if err != nil {
		return nil, err
	}
	p.Name = cmp.Or(p.Name, strings.TrimSuffix(filepath.Base(path), ext))
	return p, nil
}

func decodeReader(r io.Reader, ext string) (*Palette, error) {
	data, err := io.ReadAll(io.LimitReader(r, MaxFileSize+1))
	if err != nil {
		return nil, fmt.Errorf("palettes: %w", err)
	}
	if len(data) > MaxFileSize {
		return nil, unsupported("the file is over the limit of %d MiB for a palette", MaxFileSize>>20)
	}
	p, err := decode(data, ext)
	if err == nil && len(p.Swatches) == 0 {
		return nil, malformed("it holds no colours")
	}
	return p, err
}

func decode(data []byte, ext string) (*Palette, error) {
	p, err := decodeSigned(data)
	if errors.Is(err, ErrUnknownFormat) {
		text, isText := toText(data)
		if isText {
			p, err = decodeText(text, ext)
		}
		if errors.Is(err, ErrUnknownFormat) && isRawTable(data, ext, isText) {
			return decodeRawTable(data, ext), nil
		}
	}
	// A colour table starts with colours, which can spell any signature.
	if err != nil && isACT(data) {
		return decodeACT(data), nil
	}
	return p, err
}

// decodeSigned reads the binary formats that start with a signature.
func decodeSigned(data []byte) (*Palette, error) {
	switch {
	case hasAt(data, 0, aseSignature):
		return decodeASE(data)
	case hasAt(data, 0, "RIFF") && hasAt(data, 8, "PAL "):
		return decodeRIFF(data)
	case isAseprite(data):
		return nil, unsupported("this is an Aseprite sprite, not an Adobe swatch file: save its palette from Aseprite as .gpl")
	}
	return decodePicture(data)
}

func decodeText(text, ext string) (*Palette, error) {
	switch start := strings.TrimSpace(text); {
	case strings.HasPrefix(start, "{"):
		return decodeLospec(text)
	case hasHeader(text, gplHeader):
		return decodeGPL(text)
	case hasHeader(text, jascHeader):
		return decodeJASC(text)
	}
	return decodeHex(text, ext)
}

// isAseprite recognises the other kind of .ase file.
func isAseprite(data []byte) bool {
	return hasAt(data, 4, "\xE0\xA5") && hasAt(data, 132, "\xFA\xF1")
}

func hasAt(data []byte, offset int, signature string) bool {
	return len(data) >= offset && bytes.HasPrefix(data[offset:], []byte(signature))
}
