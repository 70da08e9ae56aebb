package onebit

import (
	"image"

	"smidge/app/internal/reduce/plane"
)

// balance stretches the levels, spreads out the commonest tones, and exposes for the
// subject. A dark face then has as many tones to be drawn with as a pale one.
func balance(img *image.Gray) *image.Gray {
	const (
		equalising = 0.6
		// How far the subject's tone moves towards grey. What is bright is often only the sky.
		lightening, darkening = 0.7, 0.3
	)
	stretched := stretch(plane.FromGray(img))
	equalised := equaliser(stretched)
	tones := stretched.Map(func(v float32) float32 { return v + equalising*(equalised(v)-v) })
	subject := min(max(subjectTone(tones), 0.15), 0.85)
	target := subject + max(lightening*(0.5-subject), darkening*(0.5-subject))
	// This curve takes subject to target, and leaves black and white alone.
	odds := subject * (1 - target) / (target * (1 - subject))
	return tones.Map(func(v float32) float32 { return v / (v + odds*(1-v)) }).Gray()
}

// subjectTone meters as a camera does: the middle of the picture counts most.
func subjectTone(p plane.Plane) float32 {
	var sum, total float32
	nearness := func(at, length int) float32 { return float32(min(at+1, length-at)) }
	for i, v := range p.Values {
		weight := nearness(i%p.Width, p.Width) * nearness(i/p.Width, p.Height)
		weight *= weight
		sum += weight * v
		total += weight
	}
	return sum / total
}

func stretch(p plane.Plane) plane.Plane {
	const leastRange = 0.2 // or the grain of a blank wall would become the subject
	low, high := p.Quantile(0.01), p.Quantile(0.99)
	if missing := leastRange - (high - low); missing > 0 {
		low -= missing * low
		high = low + leastRange
	}
	return p.Map(func(v float32) float32 { return min(max((v-low)/(high-low), 0), 1) })
}

// equaliser returns the curve that evens out the histogram of p, with bounds on its
// slope so that a flat sky is not torn into bands, nor a small highlight lost.
func equaliser(p plane.Plane) func(float32) float32 {
	const (
		bins     = 64
		minSlope = 0.6
		maxSlope = 2.5
	)
	histogram := plane.New(image.Pt(bins, 1))
	for _, v := range p.Values {
		histogram.Values[min(int(v*bins), bins-1)] += bins / float32(len(p.Values))
	}
	var below [bins + 1]float32
	for i, slope := range histogram.Blur(2).Values {
		below[i+1] = below[i] + min(max(slope, minSlope), maxSlope)
	}
	return func(v float32) float32 {
		bin := min(int(v*bins), bins-1)
		within := v*bins - float32(bin)
		return (below[bin] + within*(below[bin+1]-below[bin])) / below[bins]
	}
}

// enhance adds to each tone its difference from its surroundings, divided by how much
// they vary, so that a faint eye counts as much as a bold one. It also returns how busy
// each place is, from 0 to 1.
func (r Rendering) enhance(p plane.Plane) (tones, busy plane.Plane) {
	const (
		faintDetail = 0.04 // below these, division stops making a difference larger
		faintShape  = 0.1
	)
	busy = plane.New(p.Size())
	if r.Style == Document {
		return p, busy
	}
	if r.smoothing > 0 {
		p = p.Smooth(1, r.smoothing)
	}
	fine := p.Blur(0.4)
	detail, detailEnergy := band(fine, p, r.reach)
	tones = plane.New(p.Size())
	for i, v := range p.Values {
		energy := detailEnergy.Values[i]
		busy.Values[i] = energy / (energy + r.calm*r.calm)
		relief := busy.Values[i] * detail.Values[i] / plane.Sqrt(energy+faintDetail*faintDetail)
		// Near an edge a tone may lean only so far, or a sun would be lost in a bright sky.
		lean := r.lean + (1-busy.Values[i])*0.3
		tone := min(max(r.contrast*(v-0.5), -lean), lean)
		tones.Values[i] = 0.5 + r.lift + tone + r.detail*relief
	}
	if r.shape > 0 {
		shape, shapeEnergy := band(fine, p, 6)
		for i, v := range shape.Values {
			tones.Values[i] += r.shape * v / plane.Sqrt(shapeEnergy.Values[i]+faintShape*faintShape)
		}
	}
	return tones, busy
}

// band returns what fine has that a blur of p lacks, and the local mean of its square.
func band(fine, p plane.Plane, sigma float64) (difference, energy plane.Plane) {
	difference = fine.Minus(p.Blur(sigma))
	return difference, difference.Times(difference).Blur(sigma)
}
