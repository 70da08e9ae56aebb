package shapes

// An area is a connected part of a picture that has one colour, or a smooth gradient.
type area struct {
	size float32
	sum  lab     // of its colours, weighted by size
	rim  float32 // the length that lies along the picture's edge
}

func (a area) color() lab { return a.sum.times(1 / a.size) }

// isClear reports whether the area is the ground behind a transparent picture.
func (a area) isClear() bool { return a.color().alpha < 0.3*opaque }

func (a area) plus(b area) area { return area{a.size + b.size, a.sum.plus(b.sum), a.rim + b.rim} }

// A pair is the labels of two areas, the lower first.
type pair [2]int32

func pairOf(a, b int32) pair { return pair{min(a, b), max(a, b)} }

// A border is where two areas meet. Its other measures are means along its length.
type border struct {
	areas    pair
	length   float32
	contrast float32    // between the colours just either side of it
	abrupt   float32    // the part of that contrast which is a step, and no gradient
	lighter  float32    // how much lighter the second area is there
	depths   [2]float32 // how far each area reaches from it, up to ampleDepth
}

// ampleDepth is as thick as an area need be to count as a surface rather than a stroke.
const ampleDepth = 8

func (b border) narrowest() float32 { return min(b.depths[0], b.depths[1]) }

// between returns b as a border of other areas, which keep their sides.
func (b border) between(first, second int32) border {
	b.areas = pairOf(first, second)
	if first > second {
		b.lighter = -b.lighter
		b.depths = [2]float32{b.depths[1], b.depths[0]}
	}
	return b
}

// extend adds another stretch of the same border.
func (b *border) extend(more border) {
	b.length += more.length
	share := more.length / b.length
	b.contrast += share * (more.contrast - b.contrast)
	b.abrupt += share * (more.abrupt - b.abrupt)
	b.lighter += share * (more.lighter - b.lighter)
	b.depths[0] += share * (more.depths[0] - b.depths[0])
	b.depths[1] += share * (more.depths[1] - b.depths[1])
}

// A graph is the areas of a picture, by label, and the borders between them.
type graph struct {
	areas   []area
	borders []border
	index   map[pair]int // into borders
}

func newGraph(areas int) *graph {
	borders := 3 * areas // about what a map of so many has
	return &graph{make([]area, areas), make([]border, 0, borders), make(map[pair]int, borders)}
}

func (g *graph) addBorder(b border) {
	if i, known := g.index[b.areas]; known {
		g.borders[i].extend(b)
		return
	}
	g.index[b.areas] = len(g.borders)
	g.borders = append(g.borders, b)
}

// grouped returns the graph in which each area has become part of the one that groups gives.
func (g *graph) grouped(groups []int32, count int) *graph {
	out := newGraph(count)
	out.add(g, groups)
	return out
}

// add makes each area of another graph part of the one of g that groups gives.
func (g *graph) add(other *graph, groups []int32) {
	for i, a := range other.areas {
		g.areas[groups[i]] = g.areas[groups[i]].plus(a)
	}
	for _, b := range other.borders {
		if first, second := groups[b.areas[0]], groups[b.areas[1]]; first != second {
			g.addBorder(b.between(first, second))
		}
	}
}

// outlines returns the length of each area's borders, and its mean depth from them.
func (g *graph) outlines() (lengths, depths []float32) {
	lengths, depths = make([]float32, len(g.areas)), make([]float32, len(g.areas))
	for _, b := range g.borders {
		for side, label := range b.areas {
			lengths[label] += b.length
			depths[label] += b.length / lengths[label] * (b.depths[side] - depths[label])
		}
	}
	return lengths, depths
}
