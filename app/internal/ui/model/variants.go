package model

import (
	"cmp"
	"fmt"
	"image/color"
	"slices"
	"strings"

	"smidge/app/internal/settings"
)

// KeepVariant stores the present colours under a name, in place of any namesake. With
// no name it makes one up.
func (d *Document) KeepVariant(name string) {
	d.begin("")
	name = strings.TrimSpace(name)
	for n := len(d.Variants) + 1; name == ""; n++ {
		if free := fmt.Sprint("variant", n); d.variantIndex(free) < 0 {
			name = free
		}
	}
	kept := settings.Palette{Name: name, Colors: d.Palette().Colors()}
	d.Variants = slices.Clone(d.Variants)
	if at := d.variantIndex(name); at >= 0 {
		d.Variants[at] = kept
	} else {
		d.Variants = append(d.Variants, kept)
	}
}

func (d *Document) variantIndex(name string) int {
	part := settings.Palette{Name: name}.Part()
	return slices.IndexFunc(d.Variants, func(v settings.Palette) bool { return strings.EqualFold(v.Part(), part) })
}

// DeleteVariant forgets one variant.
func (d *Document) DeleteVariant(i int) {
	d.begin("")
	d.Variants = slices.Delete(slices.Clone(d.Variants), i, i+1)
}

// Original returns the colours that the swatches started with.
func (d *Document) Original() []color.NRGBA { return d.Completed(d.original) }

// Completed returns a variant's colours, and those of the swatches that it is too old to have.
func (d *Document) Completed(colors []color.NRGBA) []color.NRGBA {
	all := d.Palette().Colors()
	copy(all, colors)
	return all
}

// UseColors gives the swatches the colours of a variant, to go on from.
func (d *Document) UseColors(colors []color.NRGBA) {
	d.begin("")
	for i, c := range d.Completed(colors) {
		d.Swatches[i].Color = c
	}
	d.recolored = true
}

// arrangeVariants follows the swatches, which have just been put in a new order.
func (d *Document) arrangeVariants(order []int) {
	arranged := func(colors []color.NRGBA) []color.NRGBA {
		out := d.Palette().Colors()
		for to, from := range order {
			if from < len(colors) {
				out[to] = colors[from]
			}
		}
		return out
	}
	d.original = arranged(d.original)
	d.Variants = slices.Clone(d.Variants)
	for i := range d.Variants {
		d.Variants[i].Colors = arranged(d.Variants[i].Colors)
	}
}

// variants returns those to save, or nil. A nil Document has none.
func (d *Document) variants() (variants []settings.Palette) {
	for _, v := range cmp.Or(d, new(Document)).Variants {
		variants = append(variants, settings.Palette{Name: v.Name, Colors: d.Completed(v.Colors)})
	}
	return variants
}
