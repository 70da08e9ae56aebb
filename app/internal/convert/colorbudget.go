package convert

import (
	"context"
	"fmt"
	"image"
	"slices"
	"strings"

	"smidge/app/internal/picture"
	"smidge/app/internal/settings"
	"smidge/app/internal/words"
)

// A colorBudget is a colour picture that must fit in s.ColorMaxBytes.
type colorBudget struct {
	s            settings.Settings
	adjusted     frameStack // before it has a palette
	photographic bool
	costOf       func(*rendering) (int, error)
	quickly      bool // as in [rendering]
}

// fitColorBudget leaves r alone if it fits. Otherwise it gives up colours and lengthens runs,
// and shrinks a picture that those would ruin.
func (src *Source) fitColorBudget(ctx context.Context, r *rendering, s settings.Settings) error {
	adjusted, err := src.adjustedFrames(ctx, s)
	if err != nil {
		return err
	}
	b := colorBudget{s: s, adjusted: adjusted, photographic: picture.IsPhotographic(adjusted.Image)}
	b.costOf = func(r *rendering) (int, error) { return src.costOf(ctx, r, s) }
	if fits, err := b.fitsAsItIs(r.frameStack); err != nil || fits {
		return err
	}

	fitted, err := b.newSearch(r.frameStack).run()
	if err != nil {
		return err
	}

	budget := words.Count(s.ColorMaxBytes, "byte")
	switch {
	case fitted.Bytes > s.ColorMaxBytes && b.mayShrink():
		return fmt.Errorf("nothing fits in %s: the least is %s", budget, words.Number(fitted.Bytes))
	case fitted.Bytes > s.ColorMaxBytes:
		const problem = "nothing of this size fits in %s: the least is %s; choose a smaller size"
		return fmt.Errorf(problem, budget, words.Number(fitted.Bytes))
	}
	r.Image, r.quickly = fitted.Image, fitted.quickly
	r.limit = s.ColorMaxBytes
	// What was said about the palette gives way to what is said here.
	r.notes = slices.DeleteFunc(r.notes, func(note string) bool { return strings.HasPrefix(note, "lossy") })
	colors := words.Count(len(fitted.Image.Palette), "colour")
	if size := r.frameSize(); size != adjusted.frameSize() {
		const note = "lossy: shrunk to %v, in %s, to fit in %s"
		r.notes = append(r.notes, fmt.Sprintf(note, picture.Size(size), colors, budget))
		return nil
	}
	r.notes = append(r.notes, "lossy: simplified, in "+colors+", to fit in "+budget)
	if fitted.damaged {
		r.warnings = append(r.warnings, "the picture is badly damaged; allow more bytes, or choose a smaller size")
	}
	return nil
}

func (b colorBudget) cost(frames frameStack) (int, error) {
	return b.costOf(&rendering{frameStack: frames, quickly: b.quickly})
}

// fitsAsItIs spares a large photograph in full colour the seconds that it takes to encode, if it has no chance.
func (b colorBudget) fitsAsItIs(frames frameStack) (bool, error) {
	if _, indexed := frames.Image.(*image.Paletted); !indexed && b.photographic {
		const doubt = 2 // a sample compresses worse, and another program may have done better
		sample, share := frames.sampled(fewPixels)
		bytes, err := b.cost(sample)
		if err != nil || share < 1 && float64(bytes)/share > doubt*float64(b.s.ColorMaxBytes) {
			return false, err
		}
	}
	bytes, err := b.cost(frames)
	return bytes <= b.s.ColorMaxBytes, err
}

// mayShrink reports whether the picture is a photograph or a smooth drawing, whose size the user left open.
func (b colorBudget) mayShrink() bool {
	const largestSprite = 64 // whose soft edges may have been placed by hand
	if b.s.Size != (picture.Size{}) || b.s.Unscale {
		return false
	}
	img, size := b.adjusted.Image, b.adjusted.frameSize()
	if b.photographic && !picture.IsPixelArt(img) {
		return true
	}
	return max(size.X, size.Y) > largestSprite && picture.HasSoftEdges(img)
}

// mostColors is the user's limit, or what the budget has room for.
func (b colorBudget) mostColors() int {
	const bytesPerColor = 25 // so that the palette takes about an eighth
	return min(reduceKeyOf(b.s, b.adjusted).colors, max(b.s.ColorMaxBytes/bytesPerColor, 4))
}

// colorFactor is how many times more colours are worth having in this format. Where a run costs
// the same in any colour, they are nearly free; where indices are compressed, each takes bits.
func (b colorBudget) colorFactor() float64 {
	if payloadOf(b.s).storesRuns && !b.s.Packs() {
		return 3
	}
	return 1
}
