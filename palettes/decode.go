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
		return nil, newError("%w", err)
	}
	if len(data) > MaxFileSize {
		return nil, unsupported("the file is over the limit of %d MiB for a palette", MaxFileSize>>20)
	}
	if len(data) == 0 {
		return nil, fmt.Errorf("%w: it is empty", ErrUnknownFormat)
	}
	p, err := nonEmpty(decodeSigned(data))
	switch {
	case errors.Is(err, ErrUnknownFormat):
		return nonEmpty(decodeUnsigned(data, ext))
	case err != nil && isCountedACT(data): // its first colours happen to spell a signature
		return decodeACT(data), nil
	}
	return p, err
}

func nonEmpty(p *Palette, err error) (*Palette, error) {
	if err == nil && len(p.Swatches) == 0 {
		return nil, malformed("it holds no colours")
	}
	return p, err
}

// decodeUnsigned reads text, and the tables that only their length gives away.
func decodeUnsigned(data []byte, ext string) (*Palette, error) {
	text := toText(data)
	control := strings.IndexFunc(text, isControl)
	p, err := decodeText(text, ext)
	unknown, isText := errors.Is(err, ErrUnknownFormat), control < 0
	switch {
	case isText && !unknown:
		return p, err
	case isACT(data):
		return decodeACT(data), nil
	case isRawTable(data, ext, isText):
		return decodeRawTable(data, ext), nil
	case unknown:
		return nil, err
	}
	return nil, malformed("line %d: the text holds the control character %U", lineAt(text, int64(control)), text[control])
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
	switch first := firstLine(text); {
	case strings.HasPrefix(first.text, "{"):
		return decodeLospec(text)
	case first.is(gplHeader):
		return decodeGPL(text)
	case first.is(jascHeader):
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
