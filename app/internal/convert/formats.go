package convert

import (
	"cmp"
	"context"
	"fmt"
	"image"
	"image/color"

	"smidge/app/internal/read"
	"smidge/app/internal/settings"
	"smidge/codec/pie"
)

// pictureFormats has a row for each target that is a picture file. Each row is in a file
// of its own, beside its encoder.
var pictureFormats = map[settings.Target]*PictureFormat{
	settings.FCI: &fciFormat, settings.PIE: &pieFormat, settings.PNG: &pngFormat, settings.GIF: &gifFormat,
}

// A PictureFormat says what a kind of picture file can hold, and how to write it.
type PictureFormat struct {
	MaxSide   int          // the most pixels across or down, or 0 for no limit
	FullColor bool         // it needs no palette, and gets one only if colours fit or the user asks
	ForRadio  bool         // FreakWAN devices show it, within their limits
	Reader    *read.Format // reads what it writes

	// storesRuns says that each run of one index costs the same bytes, whatever the palette.
	storesRuns bool
	// oneClearColor says that one index is fully transparent, and all others are opaque.
	oneClearColor bool
	// readPalette returns a file's one palette, or nil. Only a format whose encoder may
	// shorten or reorder a palette needs it.
	readPalette func(file []byte) []color.NRGBA
	// encode is given an *image.Paletted, unless the row is FullColor or holds a display's direct colours.
	encode func(img image.Image, s settings.Settings) (encoded, error)
	// encodeQuickly is nil unless encode may take long over the last few bytes.
	encodeQuickly func(img image.Image, s settings.Settings) (encoded, error)
	// encodeAnimation is nil unless one file can hold several frames. It may be given
	// frames without a palette, and refuse them with errNeedsPalette.
	encodeAnimation func(context.Context, animationJob) (encoded, error)
}

// An encoded is what a format made of a picture.
type encoded struct {
	data   []byte
	image  image.Image   // the pixels that data holds, or its first frame
	frames []image.Image // all of them, if there are several
	notes  []string
}

// FormatOf returns the row for f, or nil unless f is a picture file.
func FormatOf(f *settings.Format) *PictureFormat { return pictureFormats[f.Target] }

// payloadOf returns the row that encodes the pictures of s, which may go on into an array.
func payloadOf(s settings.Settings) *PictureFormat { return cmp.Or(FormatOf(s.Payload()), &rawPixels) }

// Check is [settings.Settings.Validate], and also refuses what the target cannot hold.
func Check(s settings.Settings) error {
	if err := s.Validate(); err != nil {
		return err
	}
	if s.Color() && len(s.Palette.Colors) > pie.MaxColors {
		const problem = "the palette %s has %d colours, but an index is one byte, so at most 256 can be used"
		return fmt.Errorf(problem+"; reduce it first", s.Palette.Name, len(s.Palette.Colors))
	}
	if s.Mono() { // for colour, a side that is too long may only be a bound
		return payloadOf(s).checkSize(image.Point(s.Size))
	}
	return nil
}

func (f *PictureFormat) checkSize(size image.Point) error {
	if f.MaxSide > 0 && max(size.X, size.Y) > f.MaxSide {
		return fmt.Errorf("%s holds at most %dx%[2]d pixels; choose a smaller size", f.Reader.Name, f.MaxSide)
	}
	return nil
}
