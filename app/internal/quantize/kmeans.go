package quantize

import (
	"image/color"
	"slices"

	"smidge/app/internal/quantize/nearest"
)

const (
	maxRounds = 24
	// Refining stops once a round removes less than this share of the error.
	minProgress = 0.001
)

// clusters is the state of a k-means refinement.
type clusters struct {
	samples []sample
	centres []nearest.Point
	fixed   int // this many centres, at the start, never move
}

// cluster returns at most n colours that, with the fixed ones, best stand for
// samples. It reorders samples.
func cluster(samples []sample, fixed []nearest.Point, n int) []color.NRGBA {
	if n == 0 || len(samples) == 0 {
		return nil
	}
	k := seed(samples, fixed, n)
	k.refine()
	var colors []color.NRGBA
	for _, p := range k.centres[k.fixed:] {
		colors = append(colors, colorAt(p))
	}
	return colors
}

// seed places the first centres by splitting. It makes a box for every centre,
// fixed ones too, and each fixed centre then takes over the box nearest to it,
// so that no free colour is spent where a fixed one serves.
func seed(samples []sample, fixed []nearest.Point, n int) *clusters {
	k := &clusters{samples: samples, centres: slices.Clone(fixed), fixed: len(fixed)}
	boxes := split(samples, len(fixed)+n)
	for len(boxes) > n {
		i, centre := cheapestTakeover(boxes, fixed)
		boxes[i].join(centre)
		boxes = slices.Delete(boxes, i, i+1)
	}
	for _, b := range boxes {
		b.join(len(k.centres))
		k.centres = append(k.centres, b.total.mean())
	}
	return k
}

// cheapestTakeover returns the box that loses least by moving to a fixed
// centre, and that centre.
func cheapestTakeover(boxes []box, fixed []nearest.Point) (box, centre int) {
	least := -1.0
	for i, b := range boxes {
		mean := b.total.mean()
		for j, p := range fixed {
			if cost := float64(b.total.weight) * float64(mean.Distance(p)); least < 0 || cost < least {
				least, box, centre = cost, i, j
			}
		}
	}
	return box, centre
}

func (b *box) join(centre int) {
	for i := range b.samples {
		b.samples[i].centre = uint8(centre)
	}
}

func (k *clusters) refine() {
	var previous float64
	for round := range maxRounds {
		totals, loss := k.assign()
		for i := k.fixed; i < len(k.centres); i++ {
			if totals[i].weight > 0 {
				k.centres[i] = totals[i].mean()
			}
		}
		if round > 0 && previous-loss <= minProgress*loss {
			break
		}
		previous = loss
	}
}

// assign moves each sample to its nearest centre. It returns the clusters'
// totals, and the squared error from before the move.
func (k *clusters) assign() (totals *[maxColors]mass, loss float64) {
	var reach [maxColors]int64
	for _, s := range k.samples {
		d := s.Distance(k.centres[s.centre])
		reach[s.centre] = max(reach[s.centre], d)
		loss += float64(float64(d) * float64(s.weight)) // the conversion forbids fusing, which some processors do
	}
	index := nearest.NewLocalIndex(k.centres, reach[:])
	totals = new([maxColors]mass)
	for i := range k.samples {
		s := &k.samples[i]
		s.centre = index.Find(s.Point, s.centre)
		totals[s.centre].add(s.Point, s.weight)
	}
	return totals, loss
}
