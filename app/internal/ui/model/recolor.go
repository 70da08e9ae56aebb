package model

import (
	"errors"
	"fmt"
	"image/color"
	"math"
	"slices"

	colorful "github.com/lucasb-eyer/go-colorful"

	"smidge/app/internal/picture"
	"smidge/app/internal/recolor"
	"smidge/codec/pie"
	"smidge/palettes"
)

// This file has the edits that change what the picture looks like.

// errFull means that an edit would take a palette past 256 colours.
var errFull = errors.New("a palette holds at most 256 colours")

// SetColor changes one swatch, and so every pixel that has it.
func (d *Document) SetColor(i int, c color.NRGBA) {
	if d.Swatches[i].Color != c {
		d.begin(fmt.Sprint("colour ", i))
		d.Swatches[i].Color, d.recolored = c, true
	}
}

// MakeClear makes the selected swatches fully transparent.
func (d *Document) MakeClear(selected []int) {
	d.begin("")
	for _, i := range selected {
		d.Swatches[i].Color.A = 0
	}
	d.recolored = true
}

// Swap exchanges two swatches' colours, and leaves the pixels' indices alone.
func (d *Document) Swap(i, j int) {
	d.begin("")
	d.Swatches[i].Swatch, d.Swatches[j].Swatch, d.recolored = d.Swatches[j].Swatch, d.Swatches[i].Swatch, true
}

// FillRamp recolours two or more swatches to step evenly from the first of them to the last.
func (d *Document) FillRamp(selected []int) {
	selected = slices.Sorted(slices.Values(selected))
	from, to := d.Swatches[selected[0]].Color, d.Swatches[selected[len(selected)-1]].Color
	d.begin("")
	for n, swatch := range ramp(from, to, len(selected)-2) {
		d.Swatches[selected[n+1]].Swatch = swatch
	}
	d.recolored = true
}

// Recolor keeps the indices and gives them the colours of p: a palette swap.
func (d *Document) Recolor(p *palettes.Palette) error {
	if len(p.Swatches) > pie.MaxColors {
		return errFull
	}
	colors, _ := recolor.Swap(d.Palette().Colors(), p.Colors())
	d.begin("")
	d.Swatches = append(d.Swatches, make([]Swatch, len(colors)-len(d.Swatches))...)
	for i, c := range colors {
		if at := slices.Index(p.Colors(), c); at >= 0 {
			d.Swatches[i].Swatch = p.Swatches[at]
		}
	}
	d.Name, d.Credit, d.recolored = p.Name, p.Credit, true
	return nil
}

// Remap keeps the look: each pixel takes the nearest colour of p.
func (d *Document) Remap(p *palettes.Palette) error { return d.remap(p, d.RemapBase()) }

// Rematch matches the original picture to the palette as it now stands.
func (d *Document) Rematch() error { return d.remap(d.Palette(), nil) }

func (d *Document) remap(p *palettes.Palette, base []recolor.Edit) error {
	target, locked := *p, d.Locked()
	if slices.ContainsFunc(d.Palette().Colors(), picture.IsClear) && !slices.ContainsFunc(p.Colors(), picture.IsClear) {
		target.Swatches = append(slices.Clip(p.Swatches), palettes.Swatch{Name: "Transparent"})
	}
	if len(target.Swatches) > pie.MaxColors {
		return fmt.Errorf("%w, with the transparent one", errFull)
	}
	d.begin("")
	d.matchTo(&target)
	d.earlier = base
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

// A Shift is a change of hue in degrees, and of saturation and lightness from -100 to 100.
type Shift struct{ Hue, Saturation, Lightness float64 }

const shiftGesture = "shift"

// Shifting reports whether another [Document.Shift] would replace the last one.
func (d *Document) Shifting() bool { return d.gesture == shiftGesture }

// Shift moves the selected swatches from where they were when the gesture began.
func (d *Document) Shift(selected []int, by Shift) {
	if !d.Shifting() {
		d.shiftedFrom = d.Swatches
	}
	d.begin(shiftGesture)
	for _, i := range selected {
		d.Swatches[i].Color = by.Apply(d.shiftedFrom[i].Color)
	}
	d.recolored = true
}

// Apply returns c, shifted.
func (by Shift) Apply(c color.NRGBA) color.NRGBA {
	if picture.IsClear(c) {
		return c
	}
	// Going part of the way to the limit keeps a ramp's steps apart.
	towards := func(v, percent float64) float64 {
		if percent < 0 {
			return v * (1 + percent/100)
		}
		return v + (1-v)*percent/100
	}
	h, s, l := ToColorful(c).Hsl()
	shifted := colorful.Hsl(math.Mod(h+by.Hue+360, 360), towards(s, by.Saturation), towards(l, by.Lightness))
	c.R, c.G, c.B = shifted.Clamped().RGB255()
	return c
}
