package read

import (
	"context"
	"image"
	"io"
	"time"

	"smidge/app/internal/picture"
	"smidge/app/internal/read/pngfile"
)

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
