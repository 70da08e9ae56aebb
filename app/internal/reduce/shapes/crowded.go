package shapes

import (
	"image"

	"smidge/app/internal/reduce/plane"
)

// redrawCrowded draws again the places where strokes lie too close for each to have a pixel,
// as in very small print. There the eye makes more of how the ink is spread.
func (p painting) redrawCrowded(c canvas, columns, rows []int) {
	const (
		leastCrowding = 0.2
		sharpening    = 1.2
		inkCut        = 0.45 // just under half, which keeps letters whole
	)
	crowding := p.crowding(columns, rows)
	if crowding.Mean() == 0 {
		return
	}
	var crowded []int
	for i, density := range crowding.Blur(1.2).Values {
		if density >= leastCrowding {
			crowded = append(crowded, i)
		}
	}
	if len(crowded) == 0 {
		return
	}
	whites := plane.New(image.Pt(c.width, c.height))
	for i := range whites.Values {
		whites.Values[i] = p.whiteShare(columns[i%c.width], rows[i/c.width])
	}
	soft, ground, lightest, darkest := whites.Blur(1), whites.Blur(2.5), whites.Dilate(1), whites.Erode(1)
	for _, i := range crowded {
		low, high, cut := darkest.Values[i], lightest.Values[i], float32(inkCut)
		if high-low < 0.1 {
			continue
		}
		if ground.Values[i] > 0.5 {
			cut = 1 - inkCut
		}
		c.bits[i] = 0
		if v := whites.Values[i]; v+sharpening*(v-soft.Values[i]) > low+cut*(high-low) {
			c.bits[i] = 1
		}
	}
	for _, i := range crowded {
		if c.neighboursAlike(i%c.width, i/c.width) == 0 {
			c.bits[i] ^= 1
		}
	}
}

// crowding counts, in each pixel, the strokes that take under two pixels with the gap beside them.
func (p painting) crowding(columns, rows []int) plane.Plane {
	const leastPeriod = 1.7
	counts := plane.New(image.Pt(len(columns), len(rows)))
	count := func(runs []run, first, stride int) {
		for i := 1; i+2 < len(runs); i++ {
			if float32(runs[i+1].end-runs[i].start) < leastPeriod*float32(p.scale) {
				counts.Values[first+runs[i].end/p.scale*stride]++
			}
		}
	}
	var runs []run
	for y, row := range rows {
		runs = p.rowRuns(runs[:0], row)
		count(runs, y*len(columns), 1)
	}
	for x, column := range columns {
		runs = p.columnRuns(runs[:0], column)
		count(runs, x, len(columns))
	}
	return counts
}

// whiteShare returns how much of the pixel around a sample is white.
func (p painting) whiteShare(x, y int) float32 {
	var white mean
	reach := p.scale / 2
	for dy := max(-reach, -y); dy <= min(reach, p.height-1-y); dy++ {
		for dx := max(-reach, -x); dx <= min(reach, p.width-1-x); dx++ {
			white.add(float32(p.values[p.labels[(y+dy)*p.width+x+dx]]), 1)
		}
	}
	return white.value()
}
