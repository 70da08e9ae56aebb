// Package runs trades the colour accuracy of an indexed picture for longer runs.
package runs

import (
	"cmp"
	"image"
	"image/color"
	"runtime"
	"slices"
	"sync"

	"smidge/app/internal/picture"
	"smidge/app/internal/reduce/quantize/nearest"
)

// choices is how many of the entries nearest a pixel's own a run may start with.
const choices = 12

// Lengthen returns img with new indices: those with the least squared error from want,
// plus price for each run along the stream of pixels. No pixel's alpha changes.
func Lengthen(want *image.NRGBA, img *image.Paletted, price int64) *image.Paletted {
	p := parser{colors: picture.Colors(img), price: price}
	p.near = nearEntries(p.colors)
	out := image.NewPaletted(img.Rect, img.Palette)
	// Bands of a fixed length keep the result the same on any number of cores.
	const bandPixels = 1 << 16
	cores := runtime.GOMAXPROCS(0)
	var workers sync.WaitGroup
	for core := range cores {
		workers.Go(func() {
			for from := core * bandPixels; from < len(img.Pix); from += cores * bandPixels {
				to := min(from+bandPixels, len(img.Pix))
				p.parse(out.Pix[from:to], img.Pix[from:to], want.Pix[4*from:4*to])
			}
		})
	}
	workers.Wait()
	return out
}

// nearEntries lists for each entry those of the same alpha that are nearest to it.
func nearEntries(colors []color.NRGBA) [][]uint8 {
	near := make([][]uint8, len(colors))
	for i, c := range colors {
		for j, other := range colors {
			if other.A == c.A {
				near[i] = append(near[i], uint8(j))
			}
		}
		slices.SortStableFunc(near[i], func(a, b uint8) int {
			return cmp.Compare(distance(c, colors[a]), distance(c, colors[b]))
		})
		near[i] = near[i][:min(len(near[i]), choices)]
	}
	return near
}

// distance is the squared error of showing b for a. It shrinks as b gets harder to see.
func distance(a, b color.NRGBA) int64 {
	red, green, blue := int64(a.R)-int64(b.R), int64(a.G)-int64(b.G), int64(a.B)-int64(b.B)
	return (red*red + green*green + blue*blue) * (int64(b.A) + 1) >> 8
}

type parser struct {
	colors []color.NRGBA
	near   [][]uint8
	price  int64
}

// A run is the last of the cheapest way to reach a pixel in some entry.
type run struct {
	cost  int64 // of all the pixels so far
	start int32
	entry uint8
}

// parse is Viterbi's algorithm. A run that costs more than the best one plus the price
// can never win, so few stay open.
func (p *parser) parse(out, indices, want []uint8) {
	best := make([]run, len(indices)) // for each pixel, the cheapest run that ends there
	var open []run
	var isOpen [256]bool
	var restart int64 // the cost of starting a run here
	for i, own := range indices {
		alpha := p.colors[own].A
		open = slices.DeleteFunc(open, func(r run) bool {
			isOpen[r.entry] = r.cost <= restart && p.colors[r.entry].A == alpha
			return !isOpen[r.entry]
		})
		for _, entry := range p.near[own] {
			if !isOpen[entry] {
				isOpen[entry] = true
				open = append(open, run{restart, int32(i), entry})
			}
		}
		pixel := nearest.At(want, i).NRGBA()
		cheapest := 0
		for k := range open {
			open[k].cost += distance(pixel, p.colors[open[k].entry])
			if open[k].cost < open[cheapest].cost {
				cheapest = k
			}
		}
		best[i] = open[cheapest]
		restart = best[i].cost + p.price
	}
	for end := len(out); end > 0; {
		r := best[end-1]
		for ; end > int(r.start); end-- {
			out[end-1] = r.entry
		}
	}
}

// SquaredError returns how far img is from want, in the measure that [Lengthen] uses.
func SquaredError(want *image.NRGBA, img *image.Paletted) float64 {
	colors := picture.Colors(img)
	var sum int64
	for i, index := range img.Pix {
		sum += distance(nearest.At(want.Pix, i).NRGBA(), colors[index])
	}
	return float64(sum)
}
