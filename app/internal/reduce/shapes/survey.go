package shapes

import "image"

// A survey measures the areas of a label map.
type survey struct {
	labelMap
	colors []lab
	scale  int // samples to a pixel, each way
	blur   int // the samples that an edge takes to settle, on each side
}

func (s survey) graph(count int) *graph {
	g := newGraph(count)
	for y := range s.height {
		row := s.labels[y*s.width:][:s.width]
		start := 0
		for x, label := range row {
			if label != row[start] {
				s.addRun(g, start, x, y)
				start = x
				g.addBorder(s.crossing(image.Pt(x, y), image.Pt(1, 0)))
				if y > 0 && s.scale > 1 {
					s.addCorners(g, x, y)
				}
			}
			if y > 0 && s.labels[(y-1)*s.width+x] != label {
				g.addBorder(s.crossing(image.Pt(x, y), image.Pt(0, 1)))
			}
		}
		s.addRun(g, start, s.width, y)
	}
	return g
}

// addRun adds part of a row to its area. Single samples would be lost in a large one's sums.
func (s survey) addRun(g *graph, start, end, y int) {
	run := area{size: float32(end - start)}
	for _, c := range s.colors[y*s.width+start : y*s.width+end] {
		run.sum = run.sum.plus(c)
	}
	if start == 0 {
		run.rim++
	}
	if end == s.width {
		run.rim++
	}
	if y == 0 || y == s.height-1 {
		run.rim = run.size
	}
	side, a := 1/float32(s.scale), &g.areas[s.labels[y*s.width+start]]
	*a = a.plus(area{run.size * side * side, run.sum.times(side * side), run.rim * side})
}

// addCorners adds a border where two areas meet only at the top left corner of a sample,
// as the pieces of a slanted hairline do.
func (s survey) addCorners(g *graph, x, y int) {
	i := y*s.width + x
	topLeft, topRight, left, here := s.labels[i-s.width-1], s.labels[i-s.width], s.labels[i-1], s.labels[i]
	if topLeft == topRight || topLeft == left || topRight == here {
		return
	}
	if topLeft != here {
		g.addBorder(s.crossing(image.Pt(x, y), image.Pt(1, 1)))
	}
	if topRight != left {
		g.addBorder(s.crossing(image.Pt(x-1, y), image.Pt(-1, 1)))
	}
}

// crossing measures the bit of border that a step onto p crosses.
func (s survey) crossing(p, step image.Point) border {
	from, to := s.probe(p.Sub(step), step.Mul(-1)), s.probe(p, step)
	change := to.settled.minus(from.settled)
	if s.blur > 0 {
		// The eye sees little chroma in fine detail, and JPEG keeps little: its fringes are false.
		chroma := 0.5 + 0.5*ramp(min(from.depth, to.depth), 1, 3)
		change.a, change.b = chroma*change.a, chroma*change.b
	}
	contrast := change.distance(lab{})
	b := border{
		length:   1 / float32(s.scale),
		contrast: contrast,
		abrupt:   max(contrast-from.drift-to.drift, 0),
		lighter:  change.l,
		depths:   [2]float32{from.depth, to.depth},
	}
	return b.between(from.label, to.label)
}

// A borderSide is what lies on one side of a border.
type borderSide struct {
	label   int32
	depth   float32
	settled lab     // its colour, once clear of the soft edge
	drift   float32 // how much that changes over as far again
}

func (s survey) probe(p, step image.Point) borderSide {
	steps, _ := s.walk(p, step, ampleDepth*s.scale)
	start, stride := p.Y*s.width+p.X, step.Y*s.width+step.X
	middle := (steps - 1) / 2
	settled := s.colors[start+min(s.blur, middle)*stride]
	further := s.colors[start+min(2*s.blur, steps-1)*stride]
	return borderSide{s.labels[start], float32(steps) / float32(s.scale), settled, settled.distance(further)}
}
