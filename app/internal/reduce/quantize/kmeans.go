package quantize

import (
	"image/color"
	"math"

	"smidge/app/internal/reduce/quantize/nearest"
)

const (
	maxRounds = 16
	// Refining stops once a round changes the error by less than this share.
	minProgress = 0.001
)

// clusters is the state of a k-means refinement.
type clusters struct {
	samples []sample
	centres []nearest.Point
	fixed   int // this many centres, at the start, never move
}

// cluster returns at most n colours that, with the fixed ones, best stand for
// samples. It reorders samples. Only the first fixed one may be clear.
func cluster(samples []sample, fixed []nearest.Point, n int) []color.NRGBA {
	if n == 0 || len(samples) == 0 {
		return nil
	}
	k := seed(samples, fixed, n)
	k.refine()
	k.keepSolids()
	var colors []color.NRGBA
	for _, p := range k.centres[k.fixed:] {
		colors = append(colors, colorAt(p))
	}
	return colors
}

func (k *clusters) refine() {
	var previous float64
	for round, done := 1, false; !done; round++ {
		totals, loss := k.assign()
		done = round == maxRounds || round > 1 && math.Abs(previous-loss) <= minProgress*loss
		previous = loss
		for i := k.fixed; i < len(k.centres); i++ {
			if totals[i].weight == 0 {
				continue
			}
			mean := totals[i].mean()
			if done {
				k.centres[i] = mean
			} else {
				k.centres[i] = overshoot(k.centres[i], mean)
			}
		}
	}
}

// overshoot goes from p to somewhat beyond q. Centres drift the same way for
// many rounds, so this settles in fewer.
func overshoot(p, q nearest.Point) nearest.Point {
	axis := func(p, q int32) int32 { return q + (q-p)*3/4 }
	return nearest.Point{X: axis(p.X, q.X), Y: axis(p.Y, q.Y), Z: axis(p.Z, q.Z), W: axis(p.W, q.W)}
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
	var visible *nearest.Index
	if isClear(k.centres[0]) {
		visible = nearest.NewIndex(k.centres[1:])
	}
	totals = new([maxColors]mass)
	for i := range k.samples {
		s := &k.samples[i]
		s.centre = index.Find(s.Point, s.centre)
		if visible != nil && s.centre == 0 && !isFaint(s.Point) {
			s.centre = 1 + visible.Find(s.Point, 0)
		}
		totals[s.centre].add(s.Point, s.weight)
	}
	return totals, loss
}
