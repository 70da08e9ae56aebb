package read

import (
	"bytes"
	"context"
	"fmt"
	"image"
	"io"

	"golang.org/x/image/tiff"

	"smidge/app/internal/picture"
	"smidge/app/internal/read/badfile"
	"smidge/app/internal/read/magick"
	"smidge/app/internal/read/tifffile"
)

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
	d.image, err = viaMagick(ctx, request, "it uses "+feature+", which")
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
