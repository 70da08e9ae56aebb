package model

import (
	"cmp"
	"fmt"
	"image/color"
	"slices"
	"strings"

	"smidge/app/internal/settings"
	"smidge/app/internal/words"
)

// A Variant is a set of colours for the swatches. The one with no name is the original.
type Variant struct {
	Name   string
	Colors []color.NRGBA
	Ticked bool // converting saves it
}

// Part returns what the variant adds to the stem of a file's name.
func (v Variant) Part() string { return settings.Palette{Name: v.Name}.Part() }

// KeepVariant stores the present colours under a name, in place of any namesake. With
// no name it makes one up.
func (d *Document) KeepVariant(name string) {
	d.begin("")
	name = cmp.Or(strings.TrimSpace(name), d.FreeVariantName())
	kept := Variant{Name: name, Colors: d.Palette().Colors(), Ticked: true}
	d.Variants = slices.Clone(d.Variants)
	if at := d.variantIndex(name); at >= 0 {
		d.Variants[at] = kept
	} else {
		d.Variants = append(d.Variants, kept)
	}
}

// FreeVariantName returns a name that no variant has.
func (d *Document) FreeVariantName() string {
	for n := len(d.Variants) + 1; ; n++ {
		if name := fmt.Sprint("variant", n); d.variantIndex(name) < 0 {
			return name
		}
	}
}

func (d *Document) variantIndex(name string) int {
	part := Variant{Name: name}.Part()
	return slices.IndexFunc(d.Variants, func(v Variant) bool { return strings.EqualFold(v.Part(), part) })
}

// DeleteVariant forgets one variant.
func (d *Document) DeleteVariant(name string) {
	d.begin("")
	d.Variants = slices.DeleteFunc(slices.Clone(d.Variants), func(v Variant) bool { return v.Name == name })
}

// TickVariant says whether converting saves a variant, or with no name the original.
func (d *Document) TickVariant(name string, ticked bool) {
	d.begin("")
	d.Variants = slices.Clone(d.Variants)
	if at := d.variantIndex(name); at >= 0 {
		d.Variants[at].Ticked = ticked
	} else {
		d.original.Ticked = ticked
	}
}

// WithOriginal returns the original and then the variants, each with a colour for every
// swatch, or nil if there are no variants. A nil Document has none.
func (d *Document) WithOriginal() []Variant {
	if d == nil || len(d.Variants) == 0 {
		return nil
	}
	all := append([]Variant{d.original}, d.Variants...)
	for i := range all {
		all[i].Colors = d.completed(all[i].Colors)
	}
	return all
}

// completed returns a variant's colours, and those of the swatches that it is too old to have.
func (d *Document) completed(colors []color.NRGBA) []color.NRGBA {
	all := d.Palette().Colors()
	copy(all, colors)
	return all
}

// UseColors gives the swatches the colours of a variant, to go on from.
func (d *Document) UseColors(colors []color.NRGBA) {
	d.begin("")
	for i, c := range d.completed(colors) {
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
	d.original.Colors = arranged(d.original.Colors)
	d.Variants = slices.Clone(d.Variants)
	for i := range d.Variants {
		d.Variants[i].Colors = arranged(d.Variants[i].Colors)
	}
}

// variants returns those to save, or nil. A nil Document has none.
func (d *Document) variants() (variants []settings.Palette) {
	for _, v := range d.WithOriginal() {
		if v.Ticked {
			variants = append(variants, settings.Palette{Name: v.Name, Colors: v.Colors, ByIndex: true})
		}
	}
	return variants
}

// describeVariants names what is saved, for a document with a ticked variant.
func (d *Document) describeVariants() string {
	n := len(d.variants())
	switch {
	case !d.original.Ticked:
		return words.Count(n, "variant")
	case n == 1:
		return "Original colours"
	}
	return "Original and " + words.Count(n-1, "variant")
}
