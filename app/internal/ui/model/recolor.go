package model

import (
	"errors"
	"fmt"
	"image/color"
	"slices"

	"smidge/app/internal/convert"
	"smidge/app/internal/picture"
	"smidge/codec/pie"
	"smidge/palettes"
)

// This file has the edits that change what the picture looks like.

// ErrFull means that an edit would take a palette past 256 colours.
var ErrFull = errors.New("a palette holds at most 256 colours")

// SetColor changes one swatch, and so every pixel that has it.
func (d *Document) SetColor(i int, c color.NRGBA) {
	if d.Swatches[i].Color != c {
		d.begin(fmt.Sprint("colour ", i))
		d.Swatches[i].Color, d.recolored = c, true
	}
}

// Swap exchanges two swatches' colours, and leaves the pixels' indices alone.
func (d *Document) Swap(i, j int) {
	d.begin("")
	d.Swatches[i].Swatch, d.Swatches[j].Swatch, d.recolored = d.Swatches[j].Swatch, d.Swatches[i].Swatch, true
}

// Recolor keeps the indices and gives them the colours of p: a palette swap.
func (d *Document) Recolor(p *palettes.Palette) error {
	if len(p.Swatches) > pie.MaxColors {
		return ErrFull
	}
	colors := convert.Recolor(d.Palette().Colors(), p.Colors())
	d.begin("")
	d.Swatches = append(d.Swatches, make([]Swatch, len(colors)-len(d.Swatches))...)
	for i, swatch := range p.Swatches {
		if swatch.Color == colors[i] {
			d.Swatches[i].Swatch = swatch
		}
	}
	d.Name, d.Credit, d.recolored = p.Name, p.Credit, true
	return nil
}

// Remap keeps the look: each pixel takes the nearest colour of p.
func (d *Document) Remap(p *palettes.Palette) error { return d.remap(p, d.Look()) }

// Rematch matches the original picture to the palette as it now stands.
func (d *Document) Rematch() error { return d.remap(d.Palette(), nil) }

func (d *Document) remap(p *palettes.Palette, look []convert.Edit) error {
	target, locked := *p, d.Locked()
	if slices.ContainsFunc(d.Palette().Colors(), picture.IsClear) && !slices.ContainsFunc(p.Colors(), picture.IsClear) {
		target.Swatches = append(slices.Clip(p.Swatches), palettes.Swatch{Name: "Transparent"})
	}
	if len(target.Swatches) > pie.MaxColors {
		return fmt.Errorf("%w, with the transparent one", ErrFull)
	}
	d.begin("")
	d.matchTo(&target)
	d.earlier = look
	for i, swatch := range d.Swatches {
		d.Swatches[i].Locked = slices.Contains(locked, swatch.Color)
	}
	return nil
}

// Locked returns the colours that extracting must keep.
func (d *Document) Locked() (colors []color.NRGBA) {
	for _, swatch := range d.Swatches {
		if swatch.Locked {
			colors = append(colors, swatch.Color)
		}
	}
	return colors
}

// ToggleLock locks the selected swatches, or unlocks them if the first is locked.
func (d *Document) ToggleLock(selected []int) {
	d.begin("")
	locked := !d.Swatches[selected[0]].Locked
	for _, i := range selected {
		d.Swatches[i].Locked = locked
	}
}
