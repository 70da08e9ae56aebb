package gifenc

import "slices"

// A coding gives the colours of a patch their indices.
type coding struct {
	table       table // as far as codeSize reaches
	local       bool
	codeSize    int
	transparent int // or noIndex
}

// codings lists the codings that can hold the patch, with the likeliest first.
func (c *patchCoder) codings() []coding {
	codings := c.codingsIn(c.global, false)
	if c.keepPalette {
		return codings
	}
	local := make(table, 0, len(c.present)+1)
	for _, isDrawn := range []bool{true, false} {
		for _, id := range c.present {
			if (c.uses[id]&drawn != 0) == isDrawn {
				local = append(local, id)
			}
		}
	}
	return append(codings, c.codingsIn(append(local, clearID), true)...)
}

// codingsIn returns the least code size of three kinds, where t allows them: with a transparent
// index and all the patch's colours, with one and just the colours drawn, and without one.
func (c *patchCoder) codingsIn(t table, local bool) (codings []coding) {
	t = t[:min(len(t), maxColors)]
	toDraw := c.count(c.present, drawn)
	available := c.count(t, drawn|stays)
	var hasOpaque, hasTransparent bool
	for size := minCodeSize; size <= max(t.bits(), minCodeSize); size++ {
		reached := t[:min(len(t), 1<<size)]
		if c.count(reached, drawn) < toDraw {
			continue
		}
		option := coding{reached, local, size, c.transparentIndex(reached)}
		colors := c.count(reached, drawn|stays)
		switch {
		case option.transparent == noIndex:
			if !hasOpaque && !c.needsTransparent && colors == len(c.present) {
				codings, hasOpaque = append(codings, option), true
			}
		case colors == available:
			return slices.Insert(codings, 0, option)
		case !hasTransparent:
			codings, hasTransparent = append(codings, option), true
		}
	}
	return codings
}

// count returns how many of the colours the patch uses in one of the given ways.
func (c *patchCoder) count(colors []colorID, ways use) (n int) {
	for _, id := range colors {
		if id != clearID && c.uses[id]&ways != 0 {
			n++
		}
	}
	return n
}

// transparentIndex returns a free entry of t, or else borrows one that the patch can do without.
func (c *patchCoder) transparentIndex(t table) int {
	if !c.needsTransparent && !c.someColorStays() {
		return noIndex
	}
	if free := slices.Index(t, clearID); free >= 0 {
		return free
	}
	if c.keepPalette && slices.Contains(c.frames.palette, clearID) {
		return noIndex // the palette's own is out of reach
	}
	if unused := slices.IndexFunc(t, func(id colorID) bool { return c.uses[id] == 0 }); unused >= 0 {
		return unused
	}
	return slices.IndexFunc(t, func(id colorID) bool { return c.uses[id] == stays })
}
