package shapes

import (
	"math"
	"slices"
)

// leastHintedScale has samples to either side of a pixel's middle.
const leastHintedScale = 3

// centres returns the middle sample of each of count pixels.
func centres(count, scale int) []int {
	positions := make([]int, count)
	for i := range positions {
		positions[i] = i*scale + scale/2
	}
	return positions
}

// hinted moves each column and row of pixels by a part of a pixel, as a font's hints do, so
// that stems have even widths, gaps stay open, and a curve does not end in a lone pixel.
func (p painting) hinted() (columns, rows []int) {
	across, down := p.profile(p.width, p.height, p.rowRuns), p.profile(p.height, p.width, p.columnRuns)
	return across.bestPositions(), down.bestPositions()
}

// A profile counts the edges and the strokes that one axis crosses, in pixels of their length.
type profile struct {
	scale   int
	breadth float32    // of the picture, along the other axis
	edges   []float32  // just before each sample
	strokes [][]stroke // by the pixel at their middle
}

// A stroke is all the thin runs that start and end at the same samples.
type stroke struct {
	start, end int
	length     float32
}

func (p painting) profile(samples, lines int, runsOf func([]run, int) []run) profile {
	const stride, widest = 2, 2.5
	f := profile{p.scale, float32(lines / p.scale), make([]float32, samples+1), make([][]stroke, samples/p.scale)}
	length := stride / float32(p.scale)
	var runs []run
	for line := 0; line < lines; line += stride {
		runs = runsOf(runs[:0], line)
		for _, r := range runs {
			if r.start > 0 {
				f.edges[r.start] += length
			}
			if float32(r.end-r.start) <= widest*float32(p.scale) {
				f.addStroke(stroke{r.start, r.end, length})
			}
		}
	}
	for pixel, strokes := range f.strokes {
		// At the picture's edge a run is a stroke if it is a margin, and not where a curve comes near.
		f.strokes[pixel] = slices.DeleteFunc(strokes, func(s stroke) bool {
			return (s.start == 0 || s.end == samples) && s.length < 0.7*f.breadth
		})
	}
	return f
}

func (f profile) addStroke(s stroke) {
	known := &f.strokes[(s.start+s.end)/2/f.scale]
	i := slices.IndexFunc(*known, func(k stroke) bool { return k.start == s.start && k.end == s.end })
	if i < 0 {
		*known = append(*known, s)
	} else {
		(*known)[i].length += s.length
	}
}

// placeCost is the cost of taking a pixel from a sample: for lying near an edge, and for
// bending the edges in that pixel out of their true course.
func (f profile) placeCost(pixel, before, here int) float32 {
	const onEdge, nearEdge, bending, moving = 0.8, 0.32, 0.125, 0.025
	crossed := float32(1)
	for _, length := range f.edges[pixel*f.scale:][:f.scale] {
		crossed += length
	}
	bend, move := float32(here-before-f.scale), float32(here-pixel*f.scale-f.scale/2)
	cost := crossed * (bending*bend*bend + moving*move*move)
	cost += onEdge * (f.edges[here] + f.edges[here+1])
	return cost + nearEdge*(f.edges[max(here-1, 0)]+f.edges[min(here+2, len(f.edges)-1)])
}

// widthCost is the cost of the wrong widths that three neighbouring samples give the middle one's strokes.
func (f profile) widthCost(pixel int, samples [3]int) (cost float32) {
	for _, s := range f.strokes[pixel] {
		excess := -max(float32(s.end-s.start)/float32(f.scale), 1)
		for _, at := range samples {
			if s.start <= at && at < s.end {
				excess++
			}
		}
		cost += s.length * excess * excess
	}
	return cost
}

// bestPositions finds the cheapest sample for every pixel, by dynamic programming. A state
// is the offsets of a pixel and of the next.
func (f profile) bestPositions() []int {
	n, count := f.scale, len(f.strokes)
	totals, next, came := make([]float32, n*n), make([]float32, n*n), make([]int, count*n*n)
	for pixel := range count {
		for state := range next {
			next[state] = math.MaxFloat32
		}
		for from, total := range totals {
			before, here := (pixel-1)*n+from/n, pixel*n+from%n
			total += f.placeCost(pixel, before, here)
			for offset := range n {
				state, cost := from%n*n+offset, total+f.widthCost(pixel, [3]int{before, here, (pixel+1)*n + offset})
				if cost < next[state] {
					next[state], came[pixel*n*n+state] = cost, from
				}
			}
		}
		totals, next = next, totals
	}
	positions := make([]int, count)
	state := slices.Index(totals, slices.Min(totals))
	for pixel := count - 1; pixel >= 0; pixel-- {
		positions[pixel] = pixel*n + state/n
		state = came[pixel*n*n+state]
	}
	return positions
}
