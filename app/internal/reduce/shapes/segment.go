package shapes

import (
	"image"
	"iter"

	"smidge/app/internal/work"
)

// A labelMap says which area each sample of a picture belongs to.
type labelMap struct {
	width, height int
	labels        []int32
}

// Labels of samples that have no area yet.
const (
	unclaimed = -1 - iota
	blended   // on the slope between two colours
)

var (
	sides  = []image.Point{{1, 0}, {-1, 0}, {0, 1}, {0, -1}}
	around = append([]image.Point{{1, 1}, {-1, 1}, {1, -1}, {-1, -1}}, sides...)
)

func (m labelMap) contains(x, y int) bool { return uint(x) < uint(m.width) && uint(y) < uint(m.height) }

// beside yields the samples that share a side with the given one.
func (m labelMap) beside(sample int) iter.Seq[int] {
	return func(yield func(int) bool) {
		x, y := sample%m.width, sample/m.width
		for _, step := range sides {
			if m.contains(x+step.X, y+step.Y) && !yield(sample+step.Y*m.width+step.X) {
				return
			}
		}
	}
}

// leastBand is the fewest samples that are worth another core.
const leastBand = 20_000

// segment splits f into patches of nearly one colour, and counts them. Soft edges get no
// patches of their own, unless crisp says that every sample was placed on purpose.
func segment(f labImage, crisp bool) (m labelMap, count int) {
	m = labelMap{f.width, f.height, make([]int32, len(f.colors))}
	work.InBands(f.height, len(f.colors)/leastBand+1, func(top, bottom int) {
		for y := top; y < bottom; y++ {
			for x := range f.width {
				m.labels[y*f.width+x] = unclaimed
				if !crisp && f.isBlend(x, y) {
					m.labels[y*f.width+x] = blended
				}
			}
		}
	})
	var stack []image.Point
	for i, label := range m.labels {
		if label == unclaimed {
			stack = m.flood(f, append(stack, image.Pt(i%f.width, i/f.width)), int32(count))
			count++
		}
	}
	m.shareBlends(f)
	return m, count
}

// isBlend reports whether the colour keeps changing the same way through a sample, along
// the axis on which it changes most. The middle of a thin line is no blend.
func (f labImage) isBlend(x, y int) bool {
	const (
		flat       = 1.2  // a step that is no slope
		leastRatio = 0.15 // nor is one this much smaller than the step on the other side
	)
	here := f.colors[y*f.width+x]
	if here == f.at(x+1, y) && here == f.at(x, y+1) {
		return false
	}
	in, out := here.minus(f.at(x-1, y)), f.at(x+1, y).minus(here)
	above, below := here.minus(f.at(x, y-1)), f.at(x, y+1).minus(here)
	if above.squared()+below.squared() > in.squared()+out.squared() {
		in, out = above, below
	}
	small, large := min(in.squared(), out.squared()), max(in.squared(), out.squared())
	return small > max(flat*flat, leastRatio*leastRatio*large) && in.dot(out) > 0
}

// flood labels the sample on the stack, and all that adjoin it in nearly its colour, a run
// of a row at a time. It returns the empty stack.
func (m labelMap) flood(f labImage, stack []image.Point, label int32) []image.Point {
	const tolerance = 5
	color := f.at(stack[0].X, stack[0].Y)
	belongs := func(i int) bool {
		return m.labels[i] == unclaimed && f.colors[i].minus(color).squared() < tolerance*tolerance
	}
	for len(stack) > 0 {
		p := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		row, start, end := p.Y*m.width, p.X, p.X
		for ; end < m.width && belongs(row+end); end++ {
			m.labels[row+end] = label
		}
		if end == start {
			continue
		}
		for ; start > 0 && belongs(row+start-1); start-- {
			m.labels[row+start-1] = label
		}
		for _, y := range [...]int{max(p.Y-1, 0), min(p.Y+1, m.height-1)} {
			inRun := false
			for x := max(start-1, 0); x <= min(end, m.width-1); x++ {
				wasInRun := inRun
				if inRun = belongs(y*m.width + x); inRun && !wasInRun {
					stack = append(stack, image.Pt(x, y))
				}
			}
		}
	}
	return stack
}

// shareBlends grows the patches over the blends between them, nearest colours first, so
// that they meet halfway up each slope. Each step counts against a patch, or the lightest
// band of a gradient would creep along its whole edge with white.
func (m labelMap) shareBlends(f labImage) {
	const stepsPerUnit = 4 // of contrast; with fewer, hairlines break
	type claim struct{ sample, origin, steps int32 }
	var queues [128][]claim // by the distance between the two samples, in colour and in steps
	nearest := 0
	enqueue := func(sample, origin, steps int) {
		distance := min(int(f.colors[sample].distance(f.colors[origin]))+steps/stepsPerUnit, len(queues)-1)
		queues[distance] = append(queues[distance], claim{int32(sample), int32(origin), int32(steps)})
		nearest = min(nearest, distance)
	}
	for i, label := range m.labels {
		if label != blended {
			continue
		}
		for near := range m.beside(i) {
			if m.labels[near] != blended {
				enqueue(i, near, 0)
			}
		}
	}
	for nearest < len(queues) {
		if len(queues[nearest]) == 0 {
			nearest++
			continue
		}
		c := queues[nearest][0]
		queues[nearest] = queues[nearest][1:]
		if m.labels[c.sample] != blended {
			continue
		}
		m.labels[c.sample] = m.labels[c.origin]
		for near := range m.beside(int(c.sample)) {
			if m.labels[near] == blended {
				enqueue(near, int(c.origin), int(c.steps)+1)
			}
		}
	}
}
