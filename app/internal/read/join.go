package read

import (
	"cmp"
	"context"
	"slices"
	"time"

	"smidge/app/internal/picture"
)

// Join returns the frames of some pictures, which are of one size, as one animation.
func Join(pictures []*Picture) *Picture {
	if len(pictures) == 1 {
		return pictures[0]
	}
	joined := &Picture{Image: pictures[0].Image, Partial: true, Animated: true, Notes: []string{NoteFirstFrame}}
	for _, p := range pictures {
		joined.frameCount += p.FrameCount()
		joined.length += cmp.Or(p.length, picture.DefaultDelay)
		for _, note := range p.Notes {
			if !slices.Contains(joined.Notes, note) {
				joined.Notes = append(joined.Notes, note)
			}
		}
	}
	joined.animate = func(ctx context.Context) (*picture.Animation, error) {
		if err := picture.CheckFrames(joined.Image.Bounds().Size(), joined.frameCount); err != nil {
			return nil, err
		}
		all := new(picture.Animation)
		for _, p := range pictures {
			a, err := p.Animation(ctx)
			if err != nil {
				return nil, err
			}
			if !p.Animated {
				a.Delays = []time.Duration{picture.DefaultDelay}
			}
			all.Frames = append(all.Frames, a.Frames...)
			all.Delays = append(all.Delays, a.Delays...)
		}
		return all, nil
	}
	return joined
}
