// Package runs trades the colour accuracy of an indexed picture for longer runs.
package runs

import (
	"image"
	"image/color"
	"math"
	"slices"

	"smidge/app/internal/picture"
	"smidge/app/internal/reduce/quantize/nearest"
	"smidge/app/internal/work"
)

// choices is how many of the entries nearest a pixel's own a run may start with.
const choices = 8

// Lengthen returns img with new indices: those with the least squared error from want,
// plus price for each run along the stream of pixels. No pixel's alpha changes.
func Lengthen(want *image.NRGBA, img *image.Paletted, price int64) *image.Paletted {
	p := parser{colors: picture.Colors(img), price: price}
	p.near = nearEntries(p.colors)
	out := image.NewPaletted(img.Rect, img.Palette)
	// Bands of a fixed length keep the result the same on any number of cores.
	const bandPixels = 1 << 15
	bands := (len(img.Pix) + bandPixels - 1) / bandPixels
	work.InBands(bands, bands, func(first, end int) {
		best := make([]ending, min(bandPixels, len(img.Pix)))
		for band := first; band < end; band++ {
			from, to := band*bandPixels, min((band+1)*bandPixels, len(img.Pix))
			p.parse(out.Pix[from:to], img.Pix[from:to], want.Pix[4*from:4*to], best)
		}
	})
	return out
}

// A neighbour is an entry as seen from another.
type neighbour struct {
	distance int64
	entry    uint8
}

// nearEntries lists for each entry those of the same alpha that are nearest to it, nearest first.
func nearEntries(colors []color.NRGBA) [][]neighbour {
	near := make([][]neighbour, len(colors))
	for i, c := range colors {
		list := make([]neighbour, 0, choices+1)
		for j, other := range colors {
			n := neighbour{distance(c, other), uint8(j)}
			at := len(list)
			for at > 0 && list[at-1].distance > n.distance {
				at--
			}
			if other.A == c.A && at < choices {
				list = slices.Insert(list, at, n)
				list = list[:min(len(list), choices)]
			}
		}
		near[i] = list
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
	near   [][]neighbour
	price  int64
}

// An ending is the last run of the cheapest way to reach a pixel.
type ending struct {
	start int32
	entry uint8
}

// An openRun is the last of the cheapest way to reach a pixel in some entry.
type openRun struct {
	cost  int64 // of all the pixels so far
	color color.NRGBA
	ending
}

// parse is Viterbi's algorithm. A run that costs more than the best one plus the price
// can never win, so few stay open. It uses best as scratch space.
func (p *parser) parse(out, indices, want []uint8, best []ending) {
	var open [256]openRun
	var isOpen [256]bool
	count := 0
	var least int64 // the cost of the cheapest way to reach the pixel before
	for i, own := range indices {
		pixel, alpha := nearest.At(want, i).NRGBA(), p.colors[own].A
		restart := least + p.price
		least = math.MaxInt64
		for k := 0; k < count; {
			r := &open[k]
			if r.cost > restart || r.color.A != alpha {
				isOpen[r.entry] = false
				count--
				*r = open[count]
				continue
			}
			r.cost += distance(pixel, r.color)
			if r.cost < least {
				least, best[i] = r.cost, r.ending
			}
			k++
		}
		ownError := distance(pixel, p.colors[own])
		limit := min(least, restart+ownError) + p.price
		// An entry further from the pixel's own than this is over the limit, by the triangle inequality.
		reach := 2 * (limit - restart + ownError)
		for _, near := range p.near[own] {
			entry := near.entry
			if near.distance > reach {
				break
			}
			if isOpen[entry] {
				continue
			}
			cost := restart + distance(pixel, p.colors[entry])
			if cost > limit {
				continue
			}
			isOpen[entry] = true
			open[count] = openRun{cost, p.colors[entry], ending{int32(i), entry}}
			if cost < least {
				least, best[i] = cost, open[count].ending
			}
			count++
		}
	}
	for end := len(out); end > 0; {
		r := best[end-1]
		for ; end > int(r.start); end-- {
			out[end-1] = r.entry
		}
	}
}

// MeanError returns how far img is from want: the mean squared error of a channel, over what is visible.
func MeanError(want *image.NRGBA, img *image.Paletted) float64 {
	colors := picture.Colors(img)
	var sum, coverage int64
	for i, index := range img.Pix {
		sum += distance(nearest.At(want.Pix, i).NRGBA(), colors[index])
		coverage += int64(colors[index].A)
	}
	return float64(sum) / 3 / max(float64(coverage)/0xFF, 1)
}
