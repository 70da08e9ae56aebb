package shapes

import "image"

// A linePlan says where lines go. Each is drawn just inside one area, its host.
type linePlan struct {
	hosts    map[pair]int32
	outlined []bool // the areas that have only a line to tell them from a clear ground
}

// lines plans one for each clear border whose sides have the same value, if there is room.
func (w *weights) lines(values []uint8) linePlan {
	const (
		leastContrast = 21
		leastHost     = 2.5 // to stay in sight beside the line
		leastGuest    = 1.5 // or the lines on its two sides would run together
		leastShape    = 3.5 // to be outlined from within, which keeps its size
	)
	plan := linePlan{map[pair]int32{}, make([]bool, len(w.areas))}
	for i, b := range w.borders {
		if values[b.areas[0]] != values[b.areas[1]] || w.contrasts[i] < leastContrast {
			continue
		}
		deeper, shape := 0, w.shapeSide(b)
		if b.depths[1] > b.depths[0] {
			deeper = 1
		}
		switch {
		case w.isSilhouette(b) && b.depths[shape] >= leastShape:
			plan.hosts[b.areas] = b.areas[shape]
			plan.outlined[b.areas[shape]] = true
		case b.depths[deeper] >= leastHost && b.narrowest() >= leastGuest:
			plan.hosts[b.areas] = b.areas[deeper]
		}
	}
	return plan
}

// drawLines flips the pixels of each host that lie along its border.
func (c canvas) drawLines(plan linePlan) {
	if len(plan.hosts) == 0 {
		return
	}
	line := make([]bool, len(c.bits))
	for i := range line {
		p := image.Pt(i%c.width, i/c.width)
		for _, step := range sides {
			line[i] = line[i] || c.facesGuest(plan, p, step)
		}
	}
	c.dropShortLines(line)
	for i, on := range line {
		if on {
			c.bits[i] ^= 1
		}
	}
}

// facesGuest reports whether a step from p crosses a border whose line belongs on p.
func (c canvas) facesGuest(plan linePlan, p, step image.Point) bool {
	i := p.Y*c.width + p.X
	label, ahead, behind := c.labels[i], p.Add(step), p.Sub(step)
	if c.contains(behind.X, behind.Y) && c.bits[behind.Y*c.width+behind.X] != c.bits[i] {
		return false // the line would only thicken what lies there
	}
	if !c.contains(ahead.X, ahead.Y) {
		return plan.outlined[label]
	}
	guest := c.labels[ahead.Y*c.width+ahead.X]
	if guest == label {
		return false
	}
	host, planned := plan.hosts[pairOf(label, guest)]
	return planned && host == label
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
