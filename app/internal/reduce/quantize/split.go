package quantize

import (
	"smidge/app/internal/reduce/quantize/nearest"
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

// Cuts fall between bins, which are one 8-bit level wide.
const bins = 512

func binOf(v int32) int { return int(uint32(v+128*colorStep) / colorStep % bins) }

// split reorders samples into at most n boxes, always making the cut that
// removes the most variance.
func split(samples []sample, n int) []box {
	scratch := new(layers)
	boxes := []box{scratch.newBox(samples)}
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
		*best = scratch.newBox(low)
		boxes = append(boxes, scratch.newBox(high))
	}
	return boxes
}

// layers holds a box's mass in each bin of each axis. It is all zero between uses.
type layers [4][bins]mass

func (l *layers) newBox(samples []sample) box {
	b := box{samples: samples}
	for i := range samples {
		s := &samples[i]
		b.total.add(s.Point, s.weight)
		l[0][binOf(s.X)].add(s.Point, s.weight)
		l[1][binOf(s.Y)].add(s.Point, s.weight)
		l[2][binOf(s.Z)].add(s.Point, s.weight)
		l[3][binOf(s.W)].add(s.Point, s.weight)
	}
	for axis := range l {
		var low mass
		for bin := 0; low.weight < b.total.weight; bin++ {
			layer := &l[axis][bin]
			if layer.weight == 0 {
				continue
			}
			low, *layer = low.plus(*layer), mass{}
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
	wa, wb := float64(a.weight), float64(b.weight)
	gap := func(p, q int64) float64 { d := float64(p)/wa - float64(q)/wb; return float64(d * d) }
	return wa * wb / (wa + wb) * (gap(a.x, b.x) + gap(a.y, b.y) + gap(a.z, b.z) + gap(a.w, b.w))
}

func (b *box) cut() (low, high []sample) {
	n := 0
	for i, s := range b.samples {
		if binOf([...]int32{s.X, s.Y, s.Z, s.W}[b.axis]) <= b.last {
			b.samples[i], b.samples[n] = b.samples[n], s
			n++
		}
	}
	return b.samples[:n], b.samples[n:]
}
