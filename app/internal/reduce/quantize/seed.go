package quantize

import (
	"math"
	"slices"

	"smidge/app/internal/reduce/quantize/nearest"
)

const spareBoxes = 256

// A group is some boxes that will share a centre.
type group struct {
	boxes   [][]sample
	total   mass
	centre  nearest.Point
	fixed   bool
	gone    bool    // it has joined another group
	partner *group  // the cheapest to join
	cost    float64 // the variance that joining it would add
}

// seed places the first centres. It splits the samples into too many boxes and
// joins the most alike again, which mends early cuts that ran through a
// cluster. Fixed centres take in the boxes near them, so that no free colour
// is spent where a fixed one serves.
func seed(samples []sample, fixed []nearest.Point, n int) *clusters {
	var groups []*group
	for _, p := range fixed {
		groups = append(groups, &group{centre: p, fixed: true})
	}
	for _, b := range split(samples, len(fixed)+n+spareBoxes) {
		groups = append(groups, &group{boxes: [][]sample{b.samples}, total: b.total, centre: b.total.mean()})
	}
	for len(groups) > len(fixed)+n {
		g := cheapest(groups)
		g.partner.absorb(g)
		groups = slices.DeleteFunc(groups, func(g *group) bool { return g.gone })
	}

	k := &clusters{samples: samples, fixed: len(fixed)}
	for i, g := range groups {
		k.centres = append(k.centres, g.centre)
		for _, box := range g.boxes {
			for j := range box {
				box[j].centre = uint8(i)
			}
		}
	}
	return k
}

// cheapest returns the free group that costs least to join to its partner.
// Joining never brings groups nearer to a third, so an old cost is a lower
// bound, and needs checking only once it is the least.
func cheapest(groups []*group) *group {
	for {
		var best *group
		for _, g := range groups {
			if !g.fixed && (best == nil || g.cost < best.cost) {
				best = g
			}
		}
		if best.partner != nil && !best.partner.gone && best.cost == best.costToJoin(best.partner) {
			return best
		}
		best.cost = math.Inf(1)
		for _, g := range groups {
			if cost := best.costToJoin(g); cost < best.cost && g != best {
				best.partner, best.cost = g, cost
			}
		}
	}
}

func (g *group) costToJoin(other *group) float64 {
	if isClear(other.centre) && !isFaint(g.centre) {
		return math.MaxFloat64
	}
	weight := float64(g.total.weight)
	if !other.fixed {
		weight *= float64(other.total.weight) / float64(g.total.weight+other.total.weight)
	}
	return weight * float64(g.centre.Distance(other.centre))
}

func (g *group) absorb(other *group) {
	other.gone = true
	g.boxes = append(g.boxes, other.boxes...)
	if !g.fixed {
		g.total = g.total.plus(other.total)
		g.centre = g.total.mean()
	}
}
