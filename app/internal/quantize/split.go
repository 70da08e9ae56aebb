package quantize

import (
	"smidge/app/internal/quantize/nearest"
)

// A sample stands for the pixels of one histogram cell.
type sample struct {
	nearest.Point
	weight int64
	centre uint8 // the cluster that it belongs to
}

// A box is a group of samples, with the best place to cut it in two.
type box struct {
	samples []sample
	total   mass
	gain    float64 // the variance that the cut removes; 0 if there is no cut
	axis    int
	last    int // the last bin on the cut's low side
}

// Cuts fall between 8-bit levels.
const bins = 512

func binsOf(p nearest.Point) [4]int {
	bin := func(v int32) int { return int(v+bins/2*colorStep) / colorStep & (bins - 1) }
	return [4]int{bin(p.X), bin(p.Y), bin(p.Z), bin(p.W)}
}

// split reorders samples into at most n boxes, always making the cut that
// removes the most variance.
func split(samples []sample, n int) []box {
	boxes := []box{newBox(samples)}
	for len(boxes) < n {
		best := &boxes[0]
		for i := range boxes {
			if boxes[i].gain > best.gain {
				best = &boxes[i]
			}
		}
		if best.gain == 0 {
			break
		}
		low, high := best.cut()
		*best = newBox(low)
		boxes = append(boxes, newBox(high))
	}
	return boxes
}

func newBox(samples []sample) box {
	b := box{samples: samples}
	var layers [4][bins]mass
	for _, s := range samples {
		var m mass
		m.add(s.Point, s.weight)
		b.total = b.total.plus(m)
		for axis, bin := range binsOf(s.Point) {
			layers[axis][bin] = layers[axis][bin].plus(m)
		}
	}
	for axis := range layers {
		var low mass
		for bin := range layers[axis] {
			if layers[axis][bin].weight == 0 {
				continue
			}
			low = low.plus(layers[axis][bin])
			if gain := separation(low, b.total.minus(low)); gain > b.gain {
				b.gain, b.axis, b.last = gain, axis, bin
			}
		}
	}
	return b
}

// separation returns the variance removed by giving a and b a centre each.
func separation(a, b mass) float64 {
	if b.weight == 0 {
		return 0
	}
	weight := float64(a.weight) * float64(b.weight) / float64(a.weight+b.weight)
	return weight * float64(a.mean().Distance(b.mean()))
}

func (b *box) cut() (low, high []sample) {
	n := 0
	for i, s := range b.samples {
		if binsOf(s.Point)[b.axis] <= b.last {
			b.samples[i], b.samples[n] = b.samples[n], s
			n++
		}
	}
	return b.samples[:n], b.samples[n:]
}
