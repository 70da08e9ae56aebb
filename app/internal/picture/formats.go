package picture

import (
	"bytes"
	"errors"
	"image"
	"image/color"
	"image/gif"
	"image/jpeg"
	"image/png"
	"io"
	"slices"
	"strings"

	"golang.org/x/image/bmp"
	"golang.org/x/image/tiff"
	"golang.org/x/image/webp"

	"smidge/codec/fci"
	"smidge/codec/pie"
)

// A Format is a kind of picture file. Decoders are named here rather than taken
// from the registry in package image, where Fyne adds a second one for BMP.
type Format struct {
	Name string

	extensions   []string
	signatures   []string // '?' matches any byte
	decodeConfig func(io.Reader) (image.Config, error)
	decode       func(data []byte, external []color.NRGBA) (decoded, error)
	ours         bool // its errors are already worded for users
	// maxPixelsPerByte is the most that the compression can achieve, or 0 if
	// it has no such bound.
	maxPixelsPerByte int
}

type decoded struct {
	image         image.Image
	orientation   int // as in EXIF; 0 when there is none
	hasMoreFrames bool
}

// The formats that Smidge also writes.
var (
	PNG = &Format{
		Name: "PNG", extensions: []string{".png"}, signatures: []string{"\x89PNG"},
		decodeConfig: pngSize, decode: decodePNG, maxPixelsPerByte: 8 * 1032,
	}
	FCI = &Format{
		Name: "FCI", extensions: []string{".fci"}, signatures: []string{"FC0", "FC1", "FC2"},
		decodeConfig: fci.DecodeConfig, decode: plain(fci.Decode), ours: true,
	}
	PIE = &Format{
		Name: "PIE", extensions: []string{".pie"}, signatures: []string{"PIE\x01", "PIE\x02"},
		decodeConfig: pie.DecodeConfig, decode: decodePIE, ours: true,
	}
)

var formats = []*Format{
	PNG, FCI, PIE,
	{
		Name: "JPEG", extensions: []string{".jpg", ".jpeg"}, signatures: []string{"\xff\xd8\xff"},
		decodeConfig: jpeg.DecodeConfig, decode: decodeJPEG, maxPixelsPerByte: 1024,
	},
	{
		Name: "GIF", extensions: []string{".gif"}, signatures: []string{"GIF87a", "GIF89a"},
		decodeConfig: gif.DecodeConfig, decode: decodeGIF, maxPixelsPerByte: 4096,
	},
	{
		Name: "BMP", extensions: []string{".bmp"}, signatures: []string{"BM?????????????\x00\x00\x00"},
		decodeConfig: bmp.DecodeConfig, decode: plain(bmp.Decode), maxPixelsPerByte: 128,
	},
	{
		Name: "TIFF", extensions: []string{".tif", ".tiff"}, signatures: []string{"II*\x00", "MM\x00*"},
		decodeConfig: tiff.DecodeConfig, decode: decodeTIFF, maxPixelsPerByte: 1 << 17,
	},
	{
		Name: "WebP", extensions: []string{".webp"}, signatures: []string{"RIFF????WEBP"},
		decodeConfig: webp.DecodeConfig, decode: decodeWebP,
	},
}

// Detect returns the format of the file that starts with head, or nil.
func Detect(head []byte) *Format {
	matches := func(signature string) bool {
		for i := range len(signature) {
			if i >= len(head) || signature[i] != '?' && signature[i] != head[i] {
				return false
			}
		}
		return true
	}
	return find(func(f *Format) bool { return slices.ContainsFunc(f.signatures, matches) })
}

// ForExtension returns the format that a name ending in ext promises, or nil.
func ForExtension(ext string) *Format {
	return find(func(f *Format) bool { return slices.Contains(f.extensions, strings.ToLower(ext)) })
}

func find(wanted func(*Format) bool) *Format {
	if i := slices.IndexFunc(formats, wanted); i >= 0 {
		return formats[i]
	}
	return nil
}

func plain(decode func(io.Reader) (image.Image, error)) func([]byte, []color.NRGBA) (decoded, error) {
	return func(data []byte, _ []color.NRGBA) (decoded, error) {
		img, err := decode(bytes.NewReader(data))
		return decoded{image: img}, err
	}
}

var errIndexOutsidePalette = errors.New("a pixel's index is outside the palette")

func decodePNG(data []byte, _ []color.NRGBA) (decoded, error) {
	img, err := png.Decode(bytes.NewReader(data))
	if err != nil {
		return decoded{}, err
	}
	// Package png quietly makes up black entries for indices that have none.
	if indexed, ok := img.(*image.Paletted); ok {
		colors := len(pngChunk(data, "PLTE")) / 3
		indexed.Palette = indexed.Palette[:min(colors, len(indexed.Palette))]
	}
	return decoded{image: img, hasMoreFrames: pngChunk(data, "acTL") != nil}, nil
}

func decodePIE(data []byte, external []color.NRGBA) (decoded, error) {
	img, err := pie.DecodeWithPalette(bytes.NewReader(data), NewPalette(external[:min(len(external), pie.MaxColors)]))
	return decoded{image: img}, err
}

func decodeJPEG(data []byte, _ []color.NRGBA) (decoded, error) {
	img, err := jpeg.Decode(bytes.NewReader(data))
	orientation, _ := readTIFFDirectory(jpegEXIF(data))
	return decoded{image: img, orientation: orientation}, err
}

func decodeTIFF(data []byte, _ []color.NRGBA) (decoded, error) {
	img, err := tiff.Decode(bytes.NewReader(data))
	orientation, more := readTIFFDirectory(data)
	return decoded{img, orientation, more}, err
}
