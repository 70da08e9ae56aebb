package read

import (
	"bytes"
	"context"
	"image"
	"image/color"
	"io"
	"regexp"
	"slices"
	"strings"
	"time"

	"smidge/app/internal/picture"
	"smidge/app/internal/read/aseprite"
	"smidge/app/internal/read/giffile"
	"smidge/app/internal/read/heiffile"
	"smidge/app/internal/read/jpegfile"
	"smidge/app/internal/read/magick"
	"smidge/app/internal/read/netpbm"
	"smidge/app/internal/read/pcx"
	"smidge/app/internal/read/pngfile"
	"smidge/app/internal/read/qoi"
	"smidge/app/internal/read/tga"
	"smidge/app/internal/read/tifffile"
	"smidge/app/internal/read/webpfile"
	"smidge/app/internal/read/xbm"
	"smidge/codec/fci"
	"smidge/codec/pie"
)

// A Format is a kind of picture file. Decoders are named here rather than taken
// from the registry in package image, where Fyne adds a second one for BMP.
type Format struct {
	Name string
	// YieldsName says that where two inputs would make one output, this file leaves the name to
	// the other. Any format that is added must yield, or it would change released output names.
	YieldsName bool

	extensions []string
	// recognizes is nil for a format with no signature, which only its extension gives away.
	recognizes     func(head []byte) bool
	decodeConfig   func(io.Reader) (image.Config, error)
	decode         decoder
	estimateFrames func(r io.Reader, fileSize int64) int // nil for still pictures
	ours           bool                                  // its errors are whole sentences
	// maxPixelsPerByte is the most that the compression can achieve, or 0 if
	// it has no such bound.
	maxPixelsPerByte int
}

// A decoder reports truncation as [io.ErrUnexpectedEOF], and words other errors for users.
type decoder func(context.Context, source) (decoded, error)

// A source is a file whose size has been checked.
type source struct {
	data     []byte
	size     image.Point
	external []color.NRGBA
}

type decoded struct {
	image       image.Image
	orientation int // as in EXIF; 0 when there is none
	space       colorSpace
	faults      []string // that were mended
	notes       []string

	frameCount      int
	length          time.Duration // of all the frames
	tags            []picture.Tag
	animate         animator // for a frameCount above 1
	hasMorePictures bool     // that are no animation
}

// The formats that Smidge also writes.
var (
	PNG = &Format{
		Name: "PNG", extensions: []string{".png"}, recognizes: startsWith("\x89PNG"),
		decodeConfig: pngfile.DecodeConfig, decode: decodePNG, maxPixelsPerByte: 8 * 1032,
		estimateFrames: exactly(pngfile.CountFrames),
	}
	GIF = &Format{
		Name: "GIF", extensions: []string{".gif"}, recognizes: startsWith("GIF87a", "GIF89a"),
		decodeConfig: giffile.DecodeConfig, decode: decodeGIF, maxPixelsPerByte: gifPixelsPerByte,
		estimateFrames: giffile.EstimateFrames,
	}
	FCI = &Format{
		Name: "FCI", extensions: []string{".fci"}, recognizes: startsWith("FC0", "FC1", "FC2"),
		decodeConfig: fci.DecodeConfig, decode: plain(fci.Decode), ours: true,
	}
	PIE = &Format{
		Name: "PIE", extensions: []string{".pie"}, recognizes: startsWith("PIE\x01", "PIE\x02"),
		decodeConfig: pie.DecodeConfig, decode: decodePIE, ours: true,
	}
)

// JPEG is the one format that has an [Eighth].
var JPEG = &Format{
	Name: "JPEG", extensions: []string{".jpg", ".jpeg"}, recognizes: startsWith("\xff\xd8\xff"),
	decodeConfig: jpegfile.DecodeConfig, decode: decodeJPEG, maxPixelsPerByte: 1024,
}

// spriteFormat does not claim .ase, which Adobe's palettes share.
var spriteFormat = &Format{
	Name: "Aseprite", YieldsName: true, extensions: []string{".aseprite"},
	recognizes: startsWith(
		"????\xe0\xa5??????\x08\x00", "????\xe0\xa5??????\x10\x00", "????\xe0\xa5??????\x20\x00"),
	decodeConfig: aseprite.DecodeConfig, decode: decodeSprite, estimateFrames: exactly(aseprite.CountFrames),
}

// formats is in the order of detection. Aseprite is first because it starts
// with its length, which may happen to spell a short signature.
var formats = []*Format{
	spriteFormat, PNG, JPEG,
	GIF,
	{
		Name: "BMP", extensions: []string{".bmp"}, recognizes: startsWith("BM?????????????\x00\x00\x00"),
		decodeConfig: bmpConfig, decode: decodeBMP, maxPixelsPerByte: 128,
	},
	{
		Name: "TIFF", extensions: []string{".tif", ".tiff"},
		recognizes:   startsWith("II*\x00", "MM\x00*", "II+\x00\x08\x00", "MM\x00+\x00\x08"),
		decodeConfig: tifffile.DecodeConfig, decode: decodeTIFF, maxPixelsPerByte: 1 << 17,
	},
	{
		Name: "WebP", extensions: []string{".webp"}, recognizes: startsWith("RIFF????WEBP"),
		decodeConfig: webpfile.DecodeConfig, decode: decodeWebP, estimateFrames: webpfile.EstimateFrames,
	},
	heifFormat("HEIC", magick.HEIC, []string{".heic", ".heif"}, "heic", "heix", "heim", "heis"),
	heifFormat("AVIF", magick.AVIF, []string{".avif"}, "avif"),
	netpbmFormat("PBM", "14"), netpbmFormat("PGM", "25"), netpbmFormat("PPM", "36"),
	{
		Name: "XBM", YieldsName: true, extensions: []string{".xbm"}, // any C header may look like one
		decodeConfig: xbm.DecodeConfig, decode: plain(xbm.Decode), maxPixelsPerByte: 8,
	},
	{
		Name: "TGA", YieldsName: true, extensions: []string{".tga"},
		decodeConfig: tga.DecodeConfig, decode: plain(tga.Decode), maxPixelsPerByte: 64,
	},
	{
		Name: "PCX", YieldsName: true, extensions: []string{".pcx"}, recognizes: hasHeader(pcx.DecodeConfig),
		decodeConfig: pcx.DecodeConfig, decode: plain(pcx.Decode), maxPixelsPerByte: 256,
	},
	{
		Name: "QOI", YieldsName: true, extensions: []string{".qoi"}, recognizes: hasHeader(qoi.DecodeConfig),
		decodeConfig: qoi.DecodeConfig, decode: plain(qoi.Decode), maxPixelsPerByte: 62,
	},
	FCI, PIE,
}

func heifFormat(name string, coder magick.Coder, extensions []string, brands ...string) *Format {
	return &Format{
		Name: name, YieldsName: true, extensions: extensions,
		recognizes:   func(head []byte) bool { return heiffile.HasBrand(head, brands...) },
		decodeConfig: heiffile.DecodeConfig, decode: heifDecoder(coder),
	}
}

// netpbmFormat is given the two digits that may follow the P. Prose can start so too, so a size must come next.
func netpbmFormat(name, digits string) *Format {
	const gap = `(\s|#[^\r\n]*[\r\n])+`
	recognizes := func(head []byte) bool {
		return startsWith("P"+digits[:1], "P"+digits[1:])(head) &&
			regexp.MustCompile(`^P.`+gap+`\d+`+gap+`\d+[\s#]`).Match(head)
	}
	return &Format{
		Name: name, YieldsName: true, extensions: []string{"." + strings.ToLower(name)}, recognizes: recognizes,
		decodeConfig: netpbm.DecodeConfig, decode: plain(netpbm.Decode), maxPixelsPerByte: 8,
	}
}

// startsWith recognises signatures, in which '?' matches any byte.
func startsWith(signatures ...string) func([]byte) bool {
	return func(head []byte) bool {
		return slices.ContainsFunc(signatures, func(signature string) bool {
			for i := range len(signature) {
				if i >= len(head) || signature[i] != '?' && signature[i] != head[i] {
					return false
				}
			}
			return true
		})
	}
}

// hasHeader recognises a format by its whole header, where the signature alone is too common.
func hasHeader(decodeConfig func(io.Reader) (image.Config, error)) func([]byte) bool {
	return func(head []byte) bool {
		_, err := decodeConfig(bytes.NewReader(head))
		return err == nil
	}
}

func exactly(count func(io.Reader) int) func(io.Reader, int64) int {
	return func(r io.Reader, _ int64) int { return count(r) }
}

// FormatNames lists the formats that are read.
func FormatNames() []string {
	names := make([]string, len(formats))
	for i, f := range formats {
		names[i] = f.Name
	}
	return names
}

// Detect returns the format of the file that starts with head, or nil.
func Detect(head []byte) *Format {
	return find(func(f *Format) bool { return f.recognizes != nil && f.recognizes(head) })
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
