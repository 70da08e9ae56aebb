package plane

import (
	"image"
	"math"
)

// Each filter works down the columns, a whole row at a time, and is applied again to
// the transposed result. Beyond an edge, the edge's own values repeat.

func (p Plane) transposed() Plane {
	out := New(image.Pt(p.Height, p.Width))
	for y := range p.Height {
		for x, v := range p.row(y) {
			out.Values[x*p.Height+y] = v
		}
	}
	return out
}

func (p Plane) bothWays(down func(Plane) Plane) Plane { return down(down(p).transposed()).transposed() }

func (p Plane) nearestRow(y int) []float32 { return p.row(min(max(y, 0), p.Height-1)) }

func addScaled(sum, row []float32, weight float32) {
	for x, v := range row[:len(sum)] {
		sum[x] += weight * v
	}
}

// Blur is a Gaussian blur.
func (p Plane) Blur(sigma float64) Plane {
	reach := int(math.Ceil(2.5 * sigma))
	weights := make([]float32, 2*reach+1)
	var total float32
	for i := range weights {
		offset := float64(i-reach) / sigma
		weights[i] = float32(math.Exp(-offset * offset / 2))
		total += weights[i]
	}
	return p.bothWays(func(in Plane) Plane {
		out := New(in.Size())
		for y := range in.Height {
			for i, weight := range weights {
				addScaled(out.row(y), in.nearestRow(y+i-reach), weight/total)
			}
		}
		return out
	})
}

// Dilate gives each pixel the greatest value in the square within reach of it.
func (p Plane) Dilate(reach int) Plane {
	return p.bothWays(func(in Plane) Plane {
		out := New(in.Size())
		for y := range in.Height {
			greatest := out.row(y)
			copy(greatest, in.row(y))
			for dy := -reach; dy <= reach; dy++ {
				for x, v := range in.nearestRow(y + dy) {
					if v > greatest[x] {
						greatest[x] = v
					}
				}
			}
		}
		return out
	})
}

// Erode gives each pixel the least value in the square within reach of it.
func (p Plane) Erode(reach int) Plane {
	negate := func(v float32) float32 { return -v }
	return p.Map(negate).Dilate(reach).Map(negate)
}

// Close fills in dark marks that are narrower than twice the reach, and keeps all other edges.
func (p Plane) Close(reach int) Plane { return p.Dilate(reach).Erode(reach) }

// Smooth flattens texture that is fainter than contrast, and keeps stronger edges. It is
// the guided filter of He, Sun and Tang, with the plane as its own guide.
func (p Plane) Smooth(sigma float64, contrast float32) Plane {
	mean := p.Blur(sigma)
	variance := p.Times(p).Blur(sigma).Minus(mean.Times(mean))
	kept := variance.Map(func(v float32) float32 { return v / (v + contrast*contrast) })
	flat := mean.Minus(kept.Times(mean))
	return Combine(kept.Blur(sigma).Times(p), flat.Blur(sigma), func(a, b float32) float32 { return a + b })
}

// Resample gives each pixel of the new size the mean of the area that it covers.
func (p Plane) Resample(size image.Point) Plane {
	return p.resampleDown(size.Y).transposed().resampleDown(size.X).transposed()
}

func (p Plane) resampleDown(height int) Plane {
	out := New(image.Pt(p.Width, height))
	// In these units a row of p is height high, and a row of out p.Height.
	for y := range height {
		top, bottom := y*p.Height, (y+1)*p.Height
		for from := top / height; from*height < bottom; from++ {
			overlap := min(bottom, (from+1)*height) - max(top, from*height)
			addScaled(out.row(y), p.row(from), float32(overlap)/float32(p.Height))
		}
	}
	return out
}
