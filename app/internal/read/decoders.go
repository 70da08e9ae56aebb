package read

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"image"
	"io"
	"time"

	"golang.org/x/image/tiff"

	"smidge/app/internal/picture"
	"smidge/app/internal/read/badfile"
	"smidge/app/internal/read/giffile"
	"smidge/app/internal/read/heiffile"
	"smidge/app/internal/read/magick"
	"smidge/app/internal/read/pngfile"
	"smidge/app/internal/read/tifffile"
	"smidge/app/internal/read/webpfile"
	"smidge/codec/pie"
)

const errIndexOutsidePalette = badfile.FormatError("a pixel's index is outside the palette")

func plain(decode func(io.Reader) (image.Image, error)) decoder {
	return func(_ context.Context, src source) (decoded, error) {
		img, err := decode(bytes.NewReader(src.data))
		return decoded{image: img}, err
	}
}

func decodePIE(_ context.Context, src source) (decoded, error) {
	palette := picture.NewPalette(src.external[:min(len(src.external), pie.MaxColors)])
	img, err := pie.DecodeWithPalette(bytes.NewReader(src.data), palette)
	return decoded{image: img}, err
}

func decodePNG(_ context.Context, src source) (decoded, error) {
	file, err := pngfile.Parse(src.data)
	if err != nil {
		return decoded{}, err
	}
	img, err := file.Decode()
	var length time.Duration
	for _, frame := range file.Frames[:min(file.FrameCount, len(file.Frames))] {
		length += frame.Delay
	}
	// A file that lacks frames is still animated, so that they are missed, but its count is not believed.
	frameCount := min(file.FrameCount, max(len(file.Frames), 2))
	return decoded{
		image: img, orientation: exifOrientation(file.EXIF), space: colorSpace{icc: file.Profile()},
		faults: file.Faults, frameCount: frameCount, length: length, hasMorePictures: file.StillIsApart,
		animate: func(ctx context.Context) (*picture.Animation, error) { return animatePNG(ctx, src) },
	}, err
}

// animatePNG parses the file anew, because decoding changes a pngfile.File.
func animatePNG(ctx context.Context, src source) (*picture.Animation, error) {
	file, err := pngfile.Parse(src.data)
	if err != nil {
		return nil, err
	}
	if len(file.Frames) < file.FrameCount {
		return nil, io.ErrUnexpectedEOF
	}
	patches := make([]patch, file.FrameCount)
	for i, frame := range file.Frames[:file.FrameCount] {
		patches[i] = patch{
			area: frame.Area, delay: frame.Delay, blends: frame.Blends, clears: frame.Clears, restores: frame.Restores,
			decode: func() (image.Image, error) { return file.DecodeFrame(frame) },
		}
	}
	return compose(ctx, src.size, patches, file.Plays)
}

const gifPixelsPerByte = 4096

func decodeGIF(_ context.Context, src source) (decoded, error) {
	file, err := giffile.Parse(src.data)
	switch {
	case err != nil:
		return decoded{}, err
	case len(file.Frames) == 0 && file.Err == nil:
		return decoded{}, badfile.FormatError("it has no frames")
	case len(file.Frames) == 0:
		return decoded{}, file.Err
	case !canHold(src.data, file.Size, gifPixelsPerByte):
		return decoded{}, io.ErrUnexpectedEOF
	}
	// The first frame may have enlarged it since it was checked.
	if err := picture.CheckSize(file.Size); err != nil {
		return decoded{}, err
	}
	patches := make([]patch, len(file.Frames))
	for i, frame := range file.Frames {
		patches[i] = patch{
			area: frame.Area, delay: frame.Delay, blends: true, clears: frame.Clears, restores: frame.Restores,
			decode: func() (image.Image, error) { return file.Decode(i) },
		}
	}
	img, err := patches[0].alone(file.Size)
	animate := func(ctx context.Context) (*picture.Animation, error) {
		if file.Err != nil {
			return nil, file.Err
		}
		return compose(ctx, file.Size, patches, file.Plays)
	}
	return decoded{
		image: img, faults: file.Faults, frameCount: len(patches), length: lengthOf(patches), animate: animate,
	}, err
}

func decodeWebP(_ context.Context, src source) (decoded, error) {
	file, err := webpfile.Parse(src.data)
	if err != nil {
		return decoded{}, err
	}
	patches := make([]patch, len(file.Frames))
	for i, frame := range file.Frames {
		patches[i] = patch{
			area: frame.Area, delay: frame.Delay, blends: frame.Blends, clears: frame.Clears, decode: frame.Decode,
		}
	}
	var faults []string
	if file.Truncated {
		faults = []string{"its end is missing"}
	}
	img, err := patches[0].alone(file.Size)
	animate := func(ctx context.Context) (*picture.Animation, error) {
		if file.Truncated {
			return nil, io.ErrUnexpectedEOF
		}
		return compose(ctx, file.Size, patches, file.Plays)
	}
	return decoded{
		image: img, orientation: exifOrientation(file.EXIF), space: colorSpace{icc: file.Profile},
		faults: faults, frameCount: len(patches), length: lengthOf(patches), animate: animate,
	}, err
}

func decodeTIFF(ctx context.Context, src source) (decoded, error) {
	tags, err := tifffile.Read(bytes.NewReader(src.data))
	if err != nil {
		return decoded{}, err
	}
	d := decoded{orientation: tags.Orientation(), space: colorSpace{icc: tags.Profile()}, hasMorePictures: tags.More}
	tile := tags.TileSize()
	if tile.X > 0 && tile.Y > 0 {
		if err := picture.CheckSize(tile); err != nil {
			return decoded{}, fmt.Errorf("a tile of %w", err)
		}
	}
	feature := tags.RareFeature()
	if feature == "" {
		d.image, err = decodeCommonTIFF(src.data, tags)
		if err == nil {
			return d, nil
		}
		feature = unforeseenTIFFFeature(src.data, tags)
	}
	end, err := tags.End()
	switch {
	case err != nil || end > int64(len(src.data)):
		return decoded{}, io.ErrUnexpectedEOF
	case feature == "":
		return decoded{}, badfile.ErrPixels
	}
	// ImageMagick obeys the orientation for some kinds of TIFF and not for others.
	request := magick.Request{
		Coder: magick.TIFF, Data: tags.WithoutOrientation(src.data), Size: src.size, Tile: tile,
		Deep: tags.IsDeep(), Inks: tags.IsOpaqueCMYK() && d.space.icc != nil,
	}
	d.image, err = handOver(ctx, request, "it uses "+feature+", which")
	return d, err
}

func decodeCommonTIFF(data []byte, tags *tifffile.Directory) (image.Image, error) {
	img, err := tiff.Decode(bytes.NewReader(data))
	// Package tiff takes the "white" runs of a fax for white, whatever the tag says.
	if gray, ok := img.(*image.Gray); ok && tags.IsFax() && tags.MinIsBlack() {
		for i, level := range gray.Pix {
			gray.Pix[i] = ^level
		}
	}
	return img, err
}

// unforeseenTIFFFeature says why package tiff may have failed on a sound file, or returns "".
func unforeseenTIFFFeature(data []byte, tags *tifffile.Directory) string {
	if tags.IsFax() {
		return "a variant of fax compression"
	}
	if _, err := tiff.DecodeConfig(bytes.NewReader(data)); err != nil {
		return "an unusual layout"
	}
	return ""
}

func heifDecoder(coder magick.Coder) decoder {
	return func(ctx context.Context, src source) (decoded, error) {
		file, err := heiffile.Parse(src.data)
		if err != nil {
			return decoded{}, err
		}
		if err := picture.CheckSize(file.Largest); err != nil {
			return decoded{}, err
		}
		d := decoded{space: colorSpace{icc: file.Profile}}
		if file.Profile == nil {
			d.space.displayP3 = file.IsDisplayP3()
			d.space.unknown = !d.space.displayP3 && !file.IsNearSRGB()
		}
		d.image, err = handOver(ctx, magick.Request{Coder: coder, Data: src.data, Size: src.size}, "this format")
		return d, err
	}
}

// handOver has ImageMagick decode a file. Without it, the error says that subject needs it.
func handOver(ctx context.Context, request magick.Request, subject string) (image.Image, error) {
	img, err := magick.Decode(ctx, request)
	if errors.Is(err, magick.ErrNotInstalled) {
		return nil, fmt.Errorf("%s needs ImageMagick; install the imagemagick package, or see imagemagick.org", subject)
	}
	return img, err
}
