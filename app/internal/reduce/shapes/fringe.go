package shapes

// fringes returns the area that each fringe belongs to, and any other area itself. A fringe
// is a thin strip between two areas that adds little to the step from one to the other: a
// blend of them, a halo from sharpening or JPEG, or a shaded rim.
func (g *graph) fringes() []int32 {
	outlines, depths := g.outlines()
	targets := identity(len(g.areas))
	for i, two := range g.mainNeighbours() {
		if !isBetween(two, outlines[i]) {
			continue
		}
		own, near, far := g.areas[i].color(), two[0].label, two[1].label
		if own.distance(g.areas[near].color()) > own.distance(g.areas[far].color()) {
			near, far = far, near
		}
		width := 2 * g.areas[i].size / outlines[i]
		thinnest := depths[i] < min(depths[near], depths[far])
		smallest := g.areas[i].size < min(g.areas[near].size, g.areas[far].size)
		if !thinnest || !smallest {
			continue // it may be a piece of a hairline
		}
		if isFringe(own, g.areas[near].color(), g.areas[far].color(), width) {
			targets[i] = near
		}
	}
	return targets
}

func isFringe(own, one, other lab, width float32) bool {
	const (
		widest = 1.6
		line   = 15 // a strip this much lighter or darker than both sides was drawn on purpose
	)
	beyond := max(own.l-max(one.l, other.l), min(one.l, other.l)-own.l)
	if width > widest || beyond*min(width, 1) > line {
		return false
	}
	step := one.distance(other)
	detour := (own.distance(one) + own.distance(other) - step) / 2
	return detour*max(width, 0.5) < 0.35*step*ramp(width, widest, widest/2)
}

type neighbour struct {
	label  int32
	length float32 // of the border with it
}

// isBetween reports whether an area with the given outline has much of it with each of two neighbours.
func isBetween(two [2]neighbour, outline float32) bool { return two[1].length > 0.2*outline }

// mainNeighbours returns the two that each area has the longest borders with, the longer first.
func (g *graph) mainNeighbours() [][2]neighbour {
	longest := make([][2]neighbour, len(g.areas))
	for _, b := range g.borders {
		for side, label := range b.areas {
			n, two := neighbour{b.areas[1-side], b.length}, &longest[label]
			if n.length > two[0].length {
				*two = [2]neighbour{n, two[0]}
			} else if n.length > two[1].length {
				two[1] = n
			}
		}
	}
	return longest
}
