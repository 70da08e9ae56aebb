package recolor

import (
	"image"
	"image/color"
	"slices"

	"smidge/app/internal/picture"
	"smidge/app/internal/reduce/quantize"
	"smidge/codec/pie"
)

// A Collector makes one palette for any number of pictures. The zero value is ready.
type Collector struct {
	histogram quantize.Histogram
	used      []color.NRGBA      // the distinct colours so far, in palette order
	common    []color.NRGBA      // a palette that starts with that of every picture so far
	diverged  bool               // there is no such palette
	usage     [pie.MaxColors]int // pixels by index
	overflown bool               // there are more colours than a palette holds
}

// Add takes in the colours of img.
func (c *Collector) Add(img image.Image) {
	c.histogram.Add(picture.NRGBA(img))
	indexed, ok := img.(*image.Paletted)
	if ok {
		for i, count := range picture.Usage(indexed) {
			c.usage[i] += count
		}
	}
	if !ok || c.overflown {
		c.overflown = true
		return
	}
	colors := picture.Colors(indexed)
	if n := min(len(colors), len(c.common)); !slices.Equal(colors[:n], c.common[:n]) {
		c.diverged = true
	} else if len(colors) > n {
		c.common = colors
	}
	for _, used := range picture.UsedColors(indexed) {
		if !slices.Contains(c.used, used) {
			c.used = append(c.used, used)
		}
	}
	c.overflown = len(c.used) > pie.MaxColors
}

// AddColors takes in a list of colours, as if each were one pixel.
func (c *Collector) AddColors(colors []color.NRGBA) {
	row := image.NewNRGBA(image.Rect(0, 0, len(colors), 1))
	for x, entry := range colors {
		row.SetNRGBA(x, 0, entry)
	}
	c.Add(picture.Compact(row))
}

// Palette returns at most n colours, locked ones first. Pictures that already
// share a palette keep it, and colours that fit are kept exactly.
func (c *Collector) Palette(n int, locked []color.NRGBA) []color.NRGBA {
	if !c.overflown && len(locked) == 0 {
		if !c.diverged && len(c.common) <= n {
			return c.common
		}
		if len(c.used) <= n {
			return c.used
		}
	}
	return c.histogram.Palette(n, locked)
}

// Usage counts the pixels of each index, for pictures that share a palette.
func (c *Collector) Usage() [pie.MaxColors]int { return c.usage }

// uses reports whether some pixel may have the given colour.
func (c *Collector) uses(entry color.NRGBA) bool {
	return c.overflown || slices.Contains(c.used, entry)
}

// Extract is [Collector.Palette] without the unused entries that pad the
// palettes of many indexed files. The other entries keep their indices.
func (c *Collector) Extract(n int) []color.NRGBA {
	colors := c.Palette(n, nil)
	for len(c.used) <= n && len(colors) > 0 {
		last := len(colors) - 1
		if c.uses(colors[last]) && slices.Index(colors, colors[last]) == last {
			break
		}
		colors = colors[:last]
	}
	return colors
}
