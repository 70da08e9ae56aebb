package shapes

// A run is a stretch of one value along a row or a column of samples.
type run struct {
	start, end int
	label      int32 // at its middle
}

// runs appends those of count samples, which lie stride apart.
func (p painting) runs(runs []run, first, stride, count int) []run {
	start, value := 0, p.values[p.labels[first]]
	for i := 1; i <= count; i++ {
		if i == count || p.values[p.labels[first+i*stride]] != value {
			runs = append(runs, run{start, i, p.labels[first+(start+i)/2*stride]})
			start, value = i, value^1
		}
	}
	return runs
}

func (p painting) rowRuns(runs []run, y int) []run    { return p.runs(runs, y*p.width, 1, p.width) }
func (p painting) columnRuns(runs []run, x int) []run { return p.runs(runs, x, p.width, p.height) }

// keepStrokes gives a pixel to each thin stroke or gap that fell between two, as a font's
// rasteriser does, unless that pixel is all that shows of another.
func (p painting) keepStrokes(c canvas, columns, rows []int) {
	type crossing struct {
		nearest, next int // pixels
		label         int32
	}
	var lost []crossing
	needed := make([]bool, len(c.bits))
	check := func(runs []run, positions []int, first, stride int) {
		for _, r := range runs {
			width, atEdge := r.end-r.start, r.start == 0 || r.end == len(positions)*p.scale
			if 2*width > 3*p.scale || atEdge {
				continue
			}
			nearest, next := nearestTwo(positions, p.scale, r)
			s := crossing{first + nearest*stride, first + next*stride, r.label}
			switch p.values[r.label] {
			case c.bits[s.nearest]:
				needed[s.nearest] = true
			case c.bits[s.next]:
				needed[s.next] = true
			default:
				lost = append(lost, s)
			}
		}
	}
	var runs []run
	for y, row := range rows {
		runs = p.rowRuns(runs[:0], row)
		check(runs, columns, y*c.width, 1)
	}
	for x, column := range columns {
		runs = p.columnRuns(runs[:0], column)
		check(runs, rows, x, c.width)
	}
	for _, s := range lost {
		if value := p.values[s.label]; !needed[s.nearest] && c.bits[s.next] != value {
			c.bits[s.nearest], c.labels[s.nearest], needed[s.nearest] = value, s.label, true
		}
	}
}

// nearestTwo returns the pixels on either side of the middle of r, the nearer first.
func nearestTwo(positions []int, scale int, r run) (nearest, next int) {
	middle := float32(r.start+r.end-1) / 2
	after := int(middle) / scale
	if float32(positions[after]) < middle {
		after++
	}
	before, after := max(after-1, 0), min(after, len(positions)-1)
	if middle-float32(positions[before]) <= float32(positions[after])-middle {
		return before, after
	}
	return after, before
}
