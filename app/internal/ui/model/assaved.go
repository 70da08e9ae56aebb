package model

import (
	"image/color"
	"slices"

	"smidge/app/internal/picture"
	"smidge/app/internal/recolor"
	"smidge/codec/pie"
	"smidge/palettes"
)

// This file keeps a document's indices the same as the file's. None of it is an edit:
// it adds no step to the history, and changes nothing that is saved.

// setPixels records how often each swatch is used.
func (d *Document) setPixels(counts []int) {
	d.Swatches = slices.Clone(d.Swatches)
	for i := range min(len(counts), len(d.Swatches)) {
		d.Swatches[i].Pixels = counts[i]
	}
}

// adopt adds a swatch for each colour that converting has added to the end of the palette.
func (d *Document) adopt(saved []color.NRGBA) {
	if len(saved) <= len(d.Swatches) || d.gesture != "" {
		return
	}
	for _, c := range saved[len(d.Swatches):] {
		if len(d.match) < pie.MaxColors {
			d.match = append(slices.Clip(d.match), c)
			d.moves = append(slices.Clip(d.moves), uint8(len(d.Swatches)))
		}
		d.Swatches = append(slices.Clip(d.Swatches), Swatch{Swatch: palettes.Swatch{Color: c}})
	}
}

// keepClearFirst does to the swatches what settings.Settings.TransparentFirst does to a file,
// or takes that back. It returns where the selected swatches are now.
func (d *Document) keepClearFirst(on bool, selected []int) []int {
	switch {
	case d == nil, d.optional && !d.Edited(): // which starts again from the file
	case on && d.gesture == "": // a swatch must not move while its colour is being dragged
		return d.putClearFirst(selected)
	case !on && d.unordered != nil:
		d.state = *d.unordered
	}
	return selected
}

func (d *Document) putClearFirst(selected []int) (moved []int) {
	colors := d.Palette().Colors()
	e := recolor.ClearFirst(colors)
	if slices.Equal(e.Colors, colors) || len(e.Colors) > pie.MaxColors { // converting reports the second
		return selected
	}
	before := d.state
	invisible := d.invisible()
	first := slices.IndexFunc(colors, picture.IsClear)
	order := slices.Insert(d.except(invisible), 0, first)
	if first < 0 {
		order[0] = len(colors)
		d.Swatches = append(slices.Clip(d.Swatches), Swatch{})
	}
	d.reorder(order, func(int) int { return first })
	d.unordered, d.recolored = &before, before.recolored
	for _, i := range selected {
		moved = append(moved, int(e.Moves[i]))
	}
	slices.Sort(moved)
	return slices.Compact(moved)
}
