package convert

import (
	"cmp"
	"context"
	"fmt"
	"image"

	"smidge/app/internal/dither"
	"smidge/app/internal/picture"
	"smidge/app/internal/words"
)

// fitBudget returns asked if it fits. Otherwise it tries every size, largest
// first: a smaller picture is not always a smaller file, so bisection could miss
// the best. Thresholding is preferred, since its long runs buy a much larger
// picture than dithering does.
func (b *monoBase) fitBudget(
	ctx context.Context, asked *Result, s Settings, cost func(image.Image) (int, error),
) (*Result, error) {
	size, err := cost(asked.Image)
	if err != nil || size <= s.MaxBytes {
		return asked, err
	}
	for side := max(b.full.canvas.X, b.full.canvas.Y); side > 0; side-- {
		l := b.shrunk(side)
		result := b.render(l, s, dither.None)
		size, err = cost(result.Image)
		if err := cmp.Or(err, ctx.Err()); err != nil {
			return nil, err
		}
		if size > s.MaxBytes {
			continue
		}
		change := "thresholded"
		if l != b.full {
			change = "shrunk to " + picture.Size(l.canvas).String()
		}
		result.Notes = append(result.Notes, fmt.Sprintf("%s to fit in %d bytes", change, s.MaxBytes))
		return result, nil
	}
	return nil, fmt.Errorf("nothing fits in %s: even one pixel takes %d", words.Count(s.MaxBytes, "byte"), size)
}

// shrunk returns the full layout scaled so that its longer side is side.
func (b *monoBase) shrunk(side int) (l layout) {
	if side == max(b.full.canvas.X, b.full.canvas.Y) {
		return b.full
	}
	frame := b.frame
	frame.Size = picture.Size{X: side, Y: side}
	if b.frame.Fit == picture.Contain || b.frame.Size.X == 0 || b.frame.Size.Y == 0 {
		frame.Fit = picture.Contain
	} else {
		frame.Size = picture.Size(picture.Within(b.full.canvas, image.Point(frame.Size)))
	}
	l.content, l.canvas = frame.Layout(b.cutSize)
	return l
}
