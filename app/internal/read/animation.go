package read

import (
	"context"
	"image"
	"time"

	"smidge/app/internal/picture"
)

// FrameCount returns how many frames [Picture.Animation] gives, without decoding them.
func (p *Picture) FrameCount() int { return max(1, p.frameCount) }

// Length returns how long the frames take to play once, or 0 for a still picture.
func (p *Picture) Length() time.Duration { return p.length }

// Tags returns an Aseprite sprite's tags.
func (p *Picture) Tags() []picture.Tag { return p.tags }

// Animation decodes all the frames, anew on each call. A still picture gives
// one, with no delay. It is safe for concurrent use.
func (p *Picture) Animation(ctx context.Context) (*picture.Animation, error) {
	if p.animate == nil {
		return &picture.Animation{Frames: []image.Image{p.Image}, Delays: []time.Duration{0}, Plays: 1}, nil
	}
	return p.animate(ctx)
}

// An animator decodes frames in the forms of package picture. They share no pixels with anything else.
type animator func(context.Context) (*picture.Animation, error)

// finished treats every frame, and every error, as Load does the first.
func (animate animator) finished(finish func(image.Image) image.Image, format *Format) animator {
	return func(ctx context.Context) (*picture.Animation, error) {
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
