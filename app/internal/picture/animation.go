package picture

import (
	"context"
	"fmt"
	"image"
	"time"
)

// An Animation is every frame of a picture, each whole and as it is shown.
type Animation struct {
	Frames []image.Image
	Delays []time.Duration // how long each frame is shown
	Plays  int             // 0 for ever
}

// A Tag names a part of an Aseprite animation.
type Tag struct {
	Name string
	// Frames is one cycle in playing order, so a ping-pong of three frames is 0, 1, 2, 1.
	Frames []int
	Plays  int // cycles; 0 for ever
}

// FrameCount returns how many frames [Picture.Animation] gives, without decoding them.
func (p *Picture) FrameCount() int { return max(1, p.frameCount) }

// Tags returns an Aseprite sprite's tags.
func (p *Picture) Tags() []Tag { return p.tags }

// Animation decodes all the frames, anew on each call. A still picture gives
// one, with no delay. It is safe for concurrent use.
func (p *Picture) Animation(ctx context.Context) (*Animation, error) {
	if p.animate == nil {
		return &Animation{Frames: []image.Image{p.Image}, Delays: []time.Duration{0}, Plays: 1}, nil
	}
	return p.animate(ctx)
}

// An animator decodes frames in this package's forms, which share no pixels with anything else.
type animator func(context.Context) (*Animation, error)

// finished treats every frame, and every error, as Load does the first.
func (animate animator) finished(finish func(image.Image) image.Image, format *Format) animator {
	return func(ctx context.Context) (*Animation, error) {
		a, err := animate(ctx)
		if err != nil {
			return nil, format.explain(err)
		}
		for i, frame := range a.Frames {
			a.Frames[i] = finish(frame)
		}
		return a, nil
	}
}

// CheckFrames refuses frames that together are over [MaxPixels].
func CheckFrames(size image.Point, count int) error {
	const mostFrames = 1 << 16 // each costs a palette, however small it is
	switch {
	case count > mostFrames:
		return fmt.Errorf("%d frames are over the limit of %d", count, mostFrames)
	case size.X*size.Y > MaxPixels/count:
		return fmt.Errorf("%d frames of %dx%d pixels are over the limit of 128 megapixels", count, size.X, size.Y)
	}
	return nil
}
