// Package plane does arithmetic and filtering on one channel of a picture.
package plane

import (
	"image"
	"math"
	"slices"
)

// A Plane is a value for each pixel, row by row. Operations return new planes.
type Plane struct {
	Width, Height int
	Values        []float32
}

// New returns a plane of zeros.
func New(size image.Point) Plane { return Plane{size.X, size.Y, make([]float32, size.X*size.Y)} }

// FromGray returns img as values from 0 to 1.
func FromGray(img *image.Gray) Plane {
	p := New(img.Rect.Size())
	for i, v := range img.Pix {
		p.Values[i] = float32(v) / 255
	}
	return p
}

// Gray is the reverse of [FromGray]. It clips what is out of range.
func (p Plane) Gray() *image.Gray {
	img := image.NewGray(image.Rectangle{Max: p.Size()})
	for i, v := range p.Values {
		img.Pix[i] = uint8(255*min(max(v, 0), 1) + 0.5)
	}
	return img
}

// Size returns the width and height.
func (p Plane) Size() image.Point { return image.Pt(p.Width, p.Height) }

func (p Plane) row(y int) []float32 { return p.Values[y*p.Width:][:p.Width] }

// Map applies f to each value.
func (p Plane) Map(f func(float32) float32) Plane {
	out := New(p.Size())
	for i, v := range p.Values {
		out.Values[i] = f(v)
	}
	return out
}

// Combine applies f to each pair of values of two planes of one size.
func Combine(p, q Plane, f func(a, b float32) float32) Plane {
	out := New(p.Size())
	for i, v := range p.Values {
		out.Values[i] = f(v, q.Values[i])
	}
	return out
}

// Minus subtracts q.
func (p Plane) Minus(q Plane) Plane {
	return Combine(p, q, func(a, b float32) float32 { return a - b })
}

// Times multiplies by q.
func (p Plane) Times(q Plane) Plane {
	return Combine(p, q, func(a, b float32) float32 { return a * b })
}

// Mean returns the average value.
func (p Plane) Mean() float32 {
	var sum float64
	for _, v := range p.Values {
		sum += float64(v)
	}
	return float32(sum / float64(len(p.Values)))
}

// Share returns the fraction of the values that pass a test.
func (p Plane) Share(test func(float32) bool) float32 {
	n := 0
	for _, v := range p.Values {
		if test(v) {
			n++
		}
	}
	return float32(n) / float32(len(p.Values))
}

// Quantile returns the value that the given fraction of them lie below, judging by a sample.
func (p Plane) Quantile(fraction float64) float32 {
	const ample = 4096
	var sample []float32
	for i := 0; i < len(p.Values); i += len(p.Values)/ample | 1 { // odd, so as to spread across a display's even width
		sample = append(sample, p.Values[i])
	}
	slices.Sort(sample)
	return sample[int(fraction*float64(len(sample)-1))]
}

// Sqrt is [math.Sqrt] for a plane's values.
func Sqrt(v float32) float32 { return float32(math.Sqrt(float64(v))) }
