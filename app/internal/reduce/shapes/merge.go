package shapes

import (
	"context"
	"math"
	"slices"
)

// faintest is the least contrast that sets two areas apart.
const faintest = 9

// merge lets each area of g join the one that targets gives, until none does. It relabels
// the samples, and measures anew: larger areas show the whole step at a soft border.
func (s survey) merge(ctx context.Context, g *graph, targets func(*graph) []int32) *graph {
	labels := identity(len(g.areas))
	for ctx.Err() == nil {
		groups, count := roots(targets(g))
		if count == len(labels) {
			return g
		}
		if count == len(g.areas) {
			relabel(s.labels, labels)
			return s.graph(count)
		}
		relabel(labels, groups)
		g = g.grouped(groups, count)
	}
	return g // which the caller discards
}

// similarNeighbours returns the larger neighbour that each area cannot be told from, or the area itself.
// Since an area joins only one, it cannot bridge two that differ. A step between two wide
// areas counts surfaceGain times as much.
func (g *graph) similarNeighbours(surfaceGain float32) []int32 {
	const (
		speck = 0.3 // square pixels; what is smaller is always merged
		small = 1.5 // and what is smaller than this needs more contrast to stay
	)
	differences := g.differences(surfaceGain)
	least := slices.Repeat([]float32{math.MaxFloat32}, len(g.areas))
	for i, b := range g.borders {
		for _, label := range b.areas {
			least[label] = min(least[label], differences[i])
		}
	}
	targets, closest := identity(len(g.areas)), make([]float32, len(g.areas))
	for i, b := range g.borders {
		smaller, larger := b.areas[0], b.areas[1]
		if g.areas[smaller].size > g.areas[larger].size {
			smaller, larger = larger, smaller
		}
		difference, size := differences[i], g.areas[smaller].size
		if size > speck && difference*min(1, size/small) >= faintest {
			continue
		}
		if difference > 1.5*least[smaller]+1 {
			continue // a still smaller area is more like it, and joins it first
		}
		if targets[smaller] == smaller || difference < closest[smaller] {
			targets[smaller], closest[smaller] = larger, difference
		}
	}
	// A speck that others are joining may be about to grow into a stroke.
	for i, target := range slices.Clone(targets) {
		if int(target) != i && closest[target] >= faintest {
			targets[target] = target
		}
	}
	return targets
}

// differences says how unlike the two sides of each border are. That is mostly its contrast,
// so that the bands of a gradient merge.
func (g *graph) differences(surfaceGain float32) []float32 {
	outlines, _ := g.outlines()
	differences := make([]float32, len(g.borders))
	for i, b := range g.borders {
		if max(b.depths[0], b.depths[1]) < 1.5 && b.length < 1.5 {
			differences[i] = 0.4 * b.contrast // the pieces of a hairline differ only in how it falls on the samples
			continue
		}
		first, second := g.areas[b.areas[0]], g.areas[b.areas[1]]
		width := 2 * min(first.size/outlines[b.areas[0]], second.size/outlines[b.areas[1]])
		step := surfaceGain * b.abrupt * ramp(width, 2.5, 4.5)
		// Light stays apart from dark however soft the edge, and all the more in a small feature.
		apart := first.color().minus(second.color())
		feature := ramp(min(first.size, second.size), 150, 50) * ramp(b.narrowest(), 5, 3)
		differences[i] = max(b.contrast, step, (0.2+0.5*feature)*max(abs(apart.l), abs(apart.alpha)))
	}
	return differences
}

// roots numbers the groups that form when each area joins its target.
func roots(targets []int32) (groups []int32, count int) {
	groups = make([]int32, len(targets))
	for i, target := range targets {
		if int(target) == i {
			groups[i] = int32(count)
			count++
		}
	}
	for i, root := range targets {
		for targets[root] != root {
			root = targets[root]
		}
		groups[i] = groups[root]
	}
	return groups, count
}

func identity(n int) []int32 {
	labels := make([]int32, n)
	for i := range labels {
		labels[i] = int32(i)
	}
	return labels
}

func relabel(labels, to []int32) {
	for i, label := range labels {
		labels[i] = to[label]
	}
}
