package shapes

import (
	"image"
	"slices"
)

const (
	leastContrast   = 21
	leastLinedDepth = 2.5 // the depth that stays in sight beside a line
	leastOtherDepth = 1.5 // or the lines on its two sides would run together
	leastShapeDepth = 3.5 // to be outlined from within, which keeps its size
)

// A linePlan says where lines go. Each is drawn just inside one of its two areas.
type linePlan struct {
	owners   []int32        // the area that each counts as part of, which is mostly itself
	drawnIn  map[pair]int32 // the area that has each border's line
	outlined []bool         // the areas that have only a line to tell them from a clear ground
}

// lines plans one for each clear border whose sides have the same value, if there is room.
func (w *weights) lines(values []uint8) linePlan {
	plan := linePlan{identity(len(w.areas)), map[pair]int32{}, make([]bool, len(w.areas))}
	for i, b := range w.borders {
		if values[b.areas[0]] != values[b.areas[1]] || w.contrasts[i] < leastContrast {
			continue
		}
		deeper, shape := 0, w.shapeSide(b)
		if b.depths[1] > b.depths[0] {
			deeper = 1
		}
		switch {
		case w.isSilhouette(b) && b.depths[shape] >= leastShapeDepth:
			plan.drawnIn[b.areas] = b.areas[shape]
			plan.outlined[b.areas[shape]] = true
		case b.depths[deeper] >= leastLinedDepth && b.narrowest() >= leastOtherDepth:
			plan.drawnIn[b.areas] = b.areas[deeper]
		}
	}
	w.bridgeSlivers(plan, values)
	return plan
}

// bridgeSlivers plans a line between two areas that a sliver of their own value keeps from touching.
func (w *weights) bridgeSlivers(plan linePlan, values []uint8) {
	outlines, depths := w.outlines()
	for i, two := range w.mainNeighbours() {
		one, other := two[0].label, two[1].label
		alike := values[one] == values[i] && values[other] == values[i]
		if !alike || depths[i] >= leastOtherDepth || !isBetween(two, outlines[i]) {
			continue
		}
		if depths[one] > depths[other] {
			one, other = other, one
		}
		if depths[one] < leastLinedDepth || w.areas[one].color().distance(w.areas[other].color()) < leastContrast {
			continue
		}
		plan.owners[i] = one
		if _, planned := plan.drawnIn[pairOf(one, other)]; !planned {
			plan.drawnIn[pairOf(one, other)] = other
		}
	}
}

// drawLines flips the pixels along each planned border, on the side that has the line.
func (c canvas) drawLines(plan linePlan) {
	if len(plan.drawnIn) == 0 {
		return
	}
	line := make([]bool, len(c.bits))
	var cramped []int
	for i := range line {
		p, wanted := image.Pt(i%c.width, i/c.width), false
		for _, step := range sides {
			if c.facesLinedBorder(plan, p, step) {
				wanted = true
				line[i] = line[i] || c.continues(p, step.Mul(-1))
			}
		}
		if wanted && !line[i] {
			cramped = append(cramped, i)
		}
	}
	c.dropShortLines(line)
	// Where the area has run out a line would only thicken what lies there, but its end must reach that.
	ends := slices.DeleteFunc(cramped, func(i int) bool { return !c.touches(line, i) })
	for _, i := range ends {
		line[i] = true
	}
	for i, on := range line {
		if on {
			c.bits[i] ^= 1
		}
	}
}

// facesLinedBorder reports whether a step from p crosses a border whose line belongs on p.
func (c canvas) facesLinedBorder(plan linePlan, p, step image.Point) bool {
	label, ahead := plan.owners[c.labels[p.Y*c.width+p.X]], p.Add(step)
	if !c.contains(ahead.X, ahead.Y) {
		return plan.outlined[label]
	}
	across := plan.owners[c.labels[ahead.Y*c.width+ahead.X]]
	if across == label {
		return false
	}
	side, planned := plan.drawnIn[pairOf(label, across)]
	return planned && side == label
}

// touches reports whether one of the pixels around i is in a set.
func (c canvas) touches(set []bool, i int) bool {
	return slices.ContainsFunc(around, func(step image.Point) bool {
		return c.contains(i%c.width+step.X, i/c.width+step.Y) && set[i+step.Y*c.width+step.X]
	})
}

// dropShortLines leaves out the lines that would pass for specks.
func (c canvas) dropShortLines(line []bool) {
	const shortest = 4
	seen := make([]bool, len(line))
	var pixels []int
	for start := range line {
		if !line[start] || seen[start] {
			continue
		}
		pixels, seen[start] = append(pixels[:0], start), true
		for n := 0; n < len(pixels); n++ {
			for _, step := range around {
				x, y := pixels[n]%c.width+step.X, pixels[n]/c.width+step.Y
				if i := y*c.width + x; c.contains(x, y) && line[i] && !seen[i] {
					pixels, seen[i] = append(pixels, i), true
				}
			}
		}
		for _, i := range pixels {
			line[i] = len(pixels) >= shortest
		}
	}
}
