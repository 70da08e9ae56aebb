package quantize

import "smidge/app/internal/reduce/quantize/nearest"

// A soft edge is a thin band of blends around a solid area. The mean of the two is a little
// duller or more transparent than the area, which shows far more than the edge's own error.

// nearlyOpaque is the least alpha that counts as solid.
const nearlyOpaque = 252

// favorSolids gives more weight to each opaque colour that covers much of the picture, so
// that two such colours do not share an entry to leave one for their edges.
func favorSolids(samples []sample) {
	const leastShare, favor = 32, 8
	var total int64
	for _, s := range samples {
		total += s.weight
	}
	for i, s := range samples {
		if isOpaque(s.Point) && s.weight*leastShare > total {
			samples[i].weight *= favor
		}
	}
}

// keepSolids moves each free centre from its cluster's mean to the solid colour in it: one
// colour that makes up most of it, or else the mean of its opaque part.
func (k *clusters) keepSolids() {
	const strayShare = 16 // opaque pixels that are under one in this many are strays
	var all, opaque [maxColors]mass
	var heaviest [maxColors]sample
	for _, s := range k.samples {
		all[s.centre].add(s.Point, s.weight)
		if isOpaque(s.Point) {
			opaque[s.centre].add(s.Point, s.weight)
		}
	}
	hasSolid := func(i uint8) bool { return opaque[i].weight*strayShare > all[i].weight }
	for _, s := range k.samples {
		eligible := !hasSolid(s.centre) || isOpaque(s.Point)
		if eligible && s.weight > heaviest[s.centre].weight {
			heaviest[s.centre] = s
		}
	}
	for i := k.fixed; i < len(k.centres); i++ {
		part := all[i]
		if hasSolid(uint8(i)) {
			part = opaque[i]
			k.centres[i] = part.mean()
		}
		if 2*heaviest[i].weight > part.weight {
			k.centres[i] = heaviest[i].Point
		}
	}
}

func isOpaque(p nearest.Point) bool { return p.W >= nearlyOpaque*alphaStep }

// isFaint reports whether p is under half opaque. Only such a colour may become clear.
func isFaint(p nearest.Point) bool { return p.W < 128*alphaStep }

// isClear reports whether p is the point of every fully transparent colour.
func isClear(p nearest.Point) bool { return p.W == 0 }
