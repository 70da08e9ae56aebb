package shapes

import "image"

// splitStrokes makes a new area of each part of a stroke that runs through one other area,
// and returns the new count. A whisker can then be black on the face and white beyond it.
func (m labelMap) splitStrokes(g *graph, scale int) (count int) {
	const (
		widest    = 3   // pixels
		leastPart = 2.5 // square pixels
		mostShare = 0.8 // of a stroke's outline; one that lies further within one area needs no splitting
	)
	outlines, depths := g.outlines()
	type part struct{ stroke, surrounding int32 }
	samples := map[part][]int{}
	for i, label := range m.labels {
		if depths[label] > widest+0.5 {
			continue
		}
		if surrounding, found := m.areaAround(image.Pt(i%m.width, i/m.width), widest*scale); found {
			samples[part{label, surrounding}] = append(samples[part{label, surrounding}], i)
		}
	}
	count = len(g.areas)
	for _, b := range g.borders {
		for _, p := range []part{{b.areas[0], b.areas[1]}, {b.areas[1], b.areas[0]}} {
			size := float32(len(samples[p])) / float32(scale*scale)
			if size < leastPart || g.areas[p.stroke].size-size < leastPart || b.length > mostShare*outlines[p.stroke] {
				continue
			}
			for _, i := range samples[p] {
				m.labels[i] = int32(count)
			}
			count++
		}
	}
	return count
}

// areaAround returns the area that lies on both sides of the stroke at p, if one does.
func (m labelMap) areaAround(p image.Point, widest int) (surrounding int32, found bool) {
	for _, step := range [...]image.Point{{1, 0}, {0, 1}, {1, 1}, {1, -1}} {
		reach := widest
		if step.X != 0 && step.Y != 0 {
			reach = widest * 2 / 3
		}
		ahead, one := m.walk(p, step, reach)
		behind, other := m.walk(p, step.Mul(-1), reach)
		if one == other && one != unclaimed && ahead+behind-1 <= reach {
			return one, true
		}
	}
	return 0, false
}

// walk steps from p until it leaves its area, and returns the steps taken and the area
// entered. That is unclaimed if it left the map or ran out of steps.
func (m labelMap) walk(p, step image.Point, most int) (steps int, entered int32) {
	own := m.labels[p.Y*m.width+p.X]
	for steps = 1; steps < most; steps++ {
		p = p.Add(step)
		if !m.contains(p.X, p.Y) {
			break
		}
		if label := m.labels[p.Y*m.width+p.X]; label != own {
			return steps, label
		}
	}
	return steps, unclaimed
}
