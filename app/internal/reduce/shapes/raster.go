package shapes

import "image"

// A canvas is a frame at the size of the result.
type canvas struct {
	labelMap         // the area that each pixel stands for
	bits     []uint8 // 1 for white
}

// continues reports whether a step from p leads to the same value, or beyond the edge.
func (c canvas) continues(p, step image.Point) bool {
	q := p.Add(step)
	return !c.contains(q.X, q.Y) || c.bits[q.Y*c.width+q.X] == c.bits[p.Y*c.width+p.X]
}

// neighboursAlike counts those around a pixel in which its value continues.
func (c canvas) neighboursAlike(x, y int) (count int) {
	for _, step := range around {
		if c.continues(image.Pt(x, y), step) {
			count++
		}
	}
	return count
}

// A painting is a frame's samples, with a value for each area.
type painting struct {
	labelMap
	scale  int
	values []uint8
}

// rasterise takes each pixel from around the given column and row of samples.
func (p painting) rasterise(columns, rows []int) canvas {
	size := len(columns) * len(rows)
	c := canvas{labelMap{len(columns), len(rows), make([]int32, size)}, make([]uint8, size)}
	for y, row := range rows {
		for x, column := range columns {
			label := p.commonest(column, row)
			c.labels[y*c.width+x], c.bits[y*c.width+x] = label, p.values[label]
		}
	}
	if p.scale > 1 {
		p.keepStrokes(c, columns, rows)
		p.redrawCrowded(c, columns, rows)
	}
	return c
}

// commonest returns the label at a sample, or that of a neighbour if most of the pixel
// around it has the other value.
func (p painting) commonest(x, y int) int32 {
	const middleWeight = 16 // twice that of a corner
	reach := p.scale / 2
	label := p.labels[y*p.width+x]
	if p.isAmid(x, y, reach) {
		return label
	}
	rival, rivalWeight, lead := label, 0, 0
	for dy := max(-reach, -y); dy <= min(reach, p.height-1-y); dy++ {
		for dx := max(-reach, -x); dx <= min(reach, p.width-1-x); dx++ {
			near, weight := p.labels[(y+dy)*p.width+x+dx], middleWeight-dx*dx-dy*dy
			if p.values[near] == p.values[label] {
				lead += weight
				continue
			}
			lead -= weight
			if weight > rivalWeight {
				rival, rivalWeight = near, weight
			}
		}
	}
	if lead < 0 {
		return rival
	}
	return label
}

// isAmid reports whether the corners of the square within reach have the label of its middle.
func (m labelMap) isAmid(x, y, reach int) bool {
	if !m.contains(x-reach, y-reach) || !m.contains(x+reach, y+reach) {
		return false
	}
	above, below := m.labels[(y-reach)*m.width:], m.labels[(y+reach)*m.width:]
	label := m.labels[y*m.width+x]
	return above[x-reach] == label && above[x+reach] == label && below[x-reach] == label && below[x+reach] == label
}
