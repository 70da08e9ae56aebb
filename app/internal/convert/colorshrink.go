package convert

import (
	"image"
	"math"

	"smidge/app/internal/picture"
	"smidge/app/internal/reduce/dither"
	"smidge/app/internal/reduce/quantize"
	"smidge/app/internal/reduce/runs"
)

// For photographs in 1,500 to 50,000 bytes, the size that comes closest to the original
// has about these, whatever the picture. At this price the streaks hardly show.
const (
	shrunkPrice  = 300
	shrunkColors = 64 // in 8,000 bytes; it grows as the 0.4th power of the budget
)

// leastSide is the least that the longer side of a shrunk picture measures.
const leastSide = 8

// shrink returns the picture at about the largest size that fits with little damage,
// or the cheapest that it saw if none fits.
func (c *colorSearch) shrink() (runs.Trial, error) {
	const pixelsPerByte = 2.5
	budget := float64(c.s.ColorMaxBytes)
	colors := int(shrunkColors * math.Sqrt(c.colorFactor()) * math.Pow(budget/8000, 0.4))
	if !c.photographic {
		colors = max(colors/2, 12) // the rest would only go on its soft edges
	}
	colors = min(colors, c.mostColors())
	scaler := downscaler{original: c.adjusted.with(c.want)}
	full := c.adjusted.frameSize()
	fullSide := max(full.X, full.Y)

	// The longer side lies between one that fits and one that does not.
	var fitting runs.Trial
	low, high := min(leastSide, fullSide)-1, fullSide+1
	side := int(float64(fullSide) * math.Sqrt(pixelsPerByte*budget/float64(full.X*full.Y)))
	for try := 1; ; try++ {
		side = min(max(side, low+1), high-1)
		t, err := c.tryShrunk(scaler.resized(picture.Within(full, image.Pt(side, side))), colors)
		if err != nil {
			return runs.Trial{}, err
		}
		if t.Bytes <= c.s.ColorMaxBytes {
			fitting, low = t, side
		} else {
			high = side
		}
		slack := min(0.04*float64(try), 0.5)
		switch {
		case fitting.Image != nil && (low+1 == high || float64(fitting.Bytes) >= (1-slack)*budget):
			return fitting, nil
		case low+1 < high:
			// Bytes grow a little more slowly than pixels, since a larger picture is smoother.
			side = int(float64(side) * math.Pow((1-slack/2)*budget/float64(t.Bytes), 0.58))
		case colors > 2 && c.chosen == nil:
			colors, high = max(colors/2, 2), fullSide+1
		default:
			return t, nil
		}
	}
}

func (c *colorSearch) tryShrunk(frames frameStack, colors int) (t runs.Trial, err error) {
	want := picture.NRGBA(frames.Image)
	if c.chosen != nil {
		// Longer runs would only undo the dithering that a palette which is not the picture's own needs.
		t.Image = frames.remapped(dither.Remap, picture.Colors(c.chosen), ditherOptions(c.s, dither.None))
	} else {
		t.Image, err = orderPalette(c.s, runs.Lengthen(want, quantize.Reduce(want, colors), shrunkPrice))
	}
	if err == nil {
		t.Bytes, err = c.cost(frames.with(t.Image))
	}
	return t, err
}

// A downscaler makes several small sizes of a large picture, and reads all of it only once.
type downscaler struct {
	original, halfway frameStack
}

func (d *downscaler) resized(size image.Point) frameStack {
	if d.halfway.Image == nil || d.halfway.frameSize().X < 2*size.X {
		d.halfway = d.original
		if ample := size.Mul(4); 2*ample.X <= d.original.frameSize().X && 2*ample.Y <= d.original.frameSize().Y {
			d.halfway = d.original.resized(ample, picture.Average)
		}
	}
	return d.halfway.resized(size, picture.Smooth)
}
