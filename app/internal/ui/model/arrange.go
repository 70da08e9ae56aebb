package model

import (
	"cmp"
	"errors"
	"image/color"
	"math"
	"slices"

	colorful "github.com/lucasb-eyer/go-colorful"

	"smidge/app/internal/picture"
	"smidge/codec/pie"
	"smidge/palettes"
)

// This file has the edits that add, remove and reorder swatches. Those that
// return indices give the swatches to select afterwards.

// reorder keeps the swatches listed in order. The pixels of any other go to
// replacement(its index), which must be kept. It adds no step to the history.
func (d *Document) reorder(order []int, replacement func(int) int) {
	place, old := make([]uint8, len(d.Swatches)), d.Swatches
	d.Swatches = make([]Swatch, len(order))
	for to, from := range order {
		d.Swatches[to], place[from] = old[from], uint8(to)
	}
	for from, swatch := range old {
		if !slices.Contains(order, from) {
			place[from] = place[replacement(from)]
			d.Swatches[place[from]].Pixels += swatch.Pixels
			d.recolored = d.recolored || swatch.Pixels > 0
		}
	}
	d.arrangeVariants(order)
	d.moves = slices.Clone(d.moves)
	for i, to := range d.moves {
		d.moves[i] = place[to]
	}
}

func span(start, n int) []int {
	indices := make([]int, n)
	for i := range indices {
		indices[i] = start + i
	}
	return indices
}

func (d *Document) except(indices []int) []int {
	return slices.DeleteFunc(span(0, len(d.Swatches)), func(i int) bool { return slices.Contains(indices, i) })
}

// Move puts the selected swatches just before index at.
func (d *Document) Move(selected []int, at int) []int {
	rest := d.except(selected)
	at, _ = slices.BinarySearch(rest, at)
	if order := slices.Insert(rest, at, slices.Sorted(slices.Values(selected))...); !slices.IsSorted(order) {
		d.begin("")
		d.reorder(order, nil)
	}
	return span(at, len(selected))
}

// Insert adds unused swatches just before index at.
func (d *Document) Insert(at int, added ...palettes.Swatch) ([]int, error) {
	n := len(d.Swatches)
	if n+len(added) > pie.MaxColors {
		return nil, errFull
	}
	d.begin("")
	for _, swatch := range added {
		d.Swatches = append(d.Swatches, Swatch{Swatch: swatch})
	}
	d.reorder(slices.Insert(span(0, n), at, span(n, len(added))...), nil)
	return span(at, len(added)), nil
}

// Duplicate adds copies of the selected swatches after the last of them.
func (d *Document) Duplicate(selected []int) ([]int, error) {
	var copies []palettes.Swatch
	for _, i := range selected {
		copies = append(copies, d.Swatches[i].Swatch)
	}
	return d.Insert(slices.Max(selected)+1, copies...)
}

// InsertRamp adds colours that step evenly, to the eye, from one swatch to another.
func (d *Document) InsertRamp(i, j, steps int) ([]int, error) {
	first, last := min(i, j), max(i, j)
	return d.Insert(first+1, ramp(d.Swatches[first].Color, d.Swatches[last].Color, steps)...)
}

// ramp returns so many colours between from and to.
func ramp(from, to color.NRGBA, steps int) []palettes.Swatch {
	swatches := make([]palettes.Swatch, steps)
	for n := range swatches {
		t := float64(n+1) / float64(steps+1)
		c := &swatches[n].Color
		c.R, c.G, c.B = ToColorful(from).BlendOkLab(ToColorful(to), t).Clamped().RGB255()
		c.A = uint8(math.Round(float64(from.A)*(1-t) + float64(to.A)*t))
	}
	return swatches
}

// Delete removes swatches. Their pixels take the nearest colour that is left.
func (d *Document) Delete(selected []int) error {
	kept, swatches := d.except(selected), d.Swatches
	if len(kept) == 0 {
		return errors.New("a palette needs at least one colour")
	}
	d.begin("")
	d.reorder(kept, func(gone int) int {
		return slices.MinFunc(kept, func(a, b int) int {
			lost := swatches[gone].Color
			return cmp.Compare(distance(lost, swatches[a].Color), distance(lost, swatches[b].Color))
		})
	})
	return nil
}

// Merge gives the pixels of all the selected swatches to the most used of them.
func (d *Document) Merge(selected []int) []int {
	byUse := func(a, b int) int { return cmp.Compare(d.Swatches[a].Pixels, d.Swatches[b].Pixels) }
	return d.mergeInto(slices.MaxFunc(selected, byUse), selected)
}

// invisible returns the swatches that are fully transparent.
func (d *Document) invisible() []int {
	return slices.DeleteFunc(span(0, len(d.Swatches)), func(i int) bool {
		return !picture.IsClear(d.Swatches[i].Color)
	})
}

// MergeInvisible leaves only the first of the fully transparent swatches.
func (d *Document) MergeInvisible() {
	if invisible := d.invisible(); len(invisible) > 1 {
		d.mergeInto(invisible[0], invisible)
	}
}

func (d *Document) mergeInto(replacement int, selected []int) []int {
	kept := d.except(slices.DeleteFunc(slices.Clone(selected), func(i int) bool { return i == replacement }))
	d.begin("")
	d.reorder(kept, func(int) int { return replacement })
	return []int{slices.Index(kept, replacement)}
}

// DropUnused deletes the swatches that are neither used nor locked, and reports whether there were any.
func (d *Document) DropUnused() (dropped bool) {
	stays := func(i int) bool { return d.Swatches[i].Locked || d.Swatches[i].Pixels > 0 }
	unused := slices.DeleteFunc(span(0, len(d.Swatches)), stays)
	return len(unused) > 0 && d.Delete(unused) == nil
}

// A SortKey ranks a swatch; lower comes first.
type SortKey func(Swatch) float64

// ByLightness sorts from dark to light.
func ByLightness(s Swatch) float64 {
	lightness, _, _ := ToColorful(s.Color).OkLab()
	return lightness
}

// ByHue puts greys first, then goes round the colour wheel.
func ByHue(s Swatch) float64 {
	if hue, saturation, _ := ToColorful(s.Color).Hsv(); saturation > 0.1 {
		return hue
	}
	return ByLightness(s) - 2
}

// ByUse puts the most used first.
func ByUse(s Swatch) float64 { return -float64(s.Pixels) }

// Sort reorders the palette.
func (d *Document) Sort(key SortKey) {
	order := span(0, len(d.Swatches))
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(key(d.Swatches[a]), key(d.Swatches[b])) })
	if !slices.IsSorted(order) {
		d.begin("")
		d.reorder(order, nil)
	}
}

// ToColorful returns c without its alpha, for colour arithmetic.
func ToColorful(c color.NRGBA) colorful.Color {
	return colorful.Color{R: float64(c.R) / 255, G: float64(c.G) / 255, B: float64(c.B) / 255}
}

// distance weighs alpha heavily, so that a visible pixel does not vanish.
func distance(x, y color.NRGBA) float64 {
	l1, a1, b1 := ToColorful(x).OkLab()
	l2, a2, b2 := ToColorful(y).OkLab()
	return math.Hypot(math.Hypot(l1-l2, 2*(float64(x.A)-float64(y.A))/255), math.Hypot(a1-a2, b1-b2))
}
