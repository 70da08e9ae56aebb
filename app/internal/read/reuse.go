package read

import (
	"bytes"
	"context"
	"image"
	"image/png"
	"slices"

	"smidge/app/internal/picture"
	"smidge/app/internal/read/giffile"
	"smidge/app/internal/read/pngfile"
)

// SmallerFile returns the file that p came from, less its metadata, if that is in the given
// format, holds just the pixels of img, and has fewer than limit bytes. Otherwise it returns nil.
func (p *Picture) SmallerFile(format *Format, img image.Image, limit int) []byte {
	if format != p.format || img.Bounds() != p.Image.Bounds() || format == GIF && p.Animated {
		return nil
	}
	bare := p.bareFile()
	if bare == nil || len(bare) >= limit || !picture.Equal(img, p.Image) {
		return nil
	}
	if format == PNG && !pngHolds(bare, img) {
		return nil
	}
	return bare
}

// SmallerGIF is [Picture.SmallerFile] for an animated GIF, which must have the frames and timing of want.
func (p *Picture) SmallerGIF(ctx context.Context, want *picture.Animation, limit int) []byte {
	if p.format != GIF || len(want.Frames) != p.FrameCount() {
		return nil
	}
	bare := p.bareFile()
	if bare == nil || len(bare) >= limit || !picture.Equal(want.Frames[0], p.Image) {
		return nil
	}
	own, err := p.Animation(ctx)
	if err != nil || own.Plays != want.Plays || !slices.Equal(own.Delays, want.Delays) {
		return nil
	}
	if !slices.EqualFunc(own.Frames, want.Frames, picture.Equal) {
		return nil
	}
	return bare
}

func (p *Picture) bareFile() []byte {
	switch p.format {
	case PNG:
		return pngfile.Bare(p.file)
	case GIF:
		if file, err := giffile.Parse(p.file); err == nil {
			return file.Bare()
		}
	}
	return nil
}

// pngHolds fails if loading the file had to turn or mend it, or apply a colour profile.
func pngHolds(file []byte, img image.Image) bool {
	stored, err := png.Decode(bytes.NewReader(file))
	if err == nil {
		stored, err = normalize(stored)
	}
	return err == nil && picture.Equal(stored, img)
}
