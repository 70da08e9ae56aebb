package convert

import (
	"context"
	"errors"
	"image"

	"smidge/app/internal/read"
	"smidge/app/internal/settings"
)

// An animationJob is all that decides the bytes of an animated file.
type animationJob struct {
	frameStack
	selected    *selectedFrames // for the timing
	original    *read.Picture
	keepPalette bool
	format      *PictureFormat
}

// errNeedsPalette is how a format refuses frames that have no palette.
var errNeedsPalette = errors.New("the frames have too many colours")

// encodeAnimation remembers its last result, since a trial encoding is often the one that is saved.
func (src *Source) encodeAnimation(ctx context.Context, frames frameStack, s settings.Settings) (*encoded, error) {
	selected, err := src.selectFrames(ctx, s)
	if err != nil {
		return nil, err
	}
	job := animationJob{frames, selected, src.Picture, setsPalette(s), payloadOf(s)}
	return src.animated.get(job, func() (*encoded, error) {
		payload, err := job.format.encodeAnimation(ctx, job)
		return &payload, err
	})
}

// needsNoPalette reports whether the result can keep all the picture's colours, however many.
// An animated file may have a palette for each frame, and only encoding it tells if that is enough.
func (src *Source) needsNoPalette(ctx context.Context, s settings.Settings) bool {
	if s.Colors != 0 || setsPalette(s) {
		return false
	}
	if !keepsAnimation(s) {
		return payloadOf(s).FullColor
	}
	frames, err := src.adjustedFrames(ctx, s)
	if _, indexed := frames.Image.(*image.Paletted); err != nil || indexed || frames.count == 1 {
		return false
	}
	_, err = src.encodeAnimation(ctx, frames, s)
	return err == nil // any other error than errNeedsPalette will be met again
}
