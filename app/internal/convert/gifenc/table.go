package gifenc

import (
	"cmp"
	"context"
	"math/bits"
	"slices"
)

const (
	maxColors = 256
	noIndex   = -1
)

// A table is a GIF colour table. An entry that is clearID is free to be the transparent index.
type table []colorID

// bits returns the size of an index: a table is stored with 2, 4, 8 or more entries.
func (t table) bits() int { return max(bits.Len(uint(len(t)-1)), 1) }

func (t table) bytes() int {
	if len(t) == 0 {
		return 0
	}
	return 3 << t.bits()
}

// hasRoom reports whether one more entry would take no more bytes.
func (t table) hasRoom() bool { return len(t) == 0 || len(t) < 1<<t.bits() }

// globalTable reads every frame, and returns the table that they share, and whether any
// pixel is clear. A kept palette's clear entry counts even if it is unused.
func globalTable(ctx context.Context, frames *frameReader, keepPalette bool) (t table, hasClear bool, err error) {
	// Colours that frames with few colours draw come first, since low indices allow short codes.
	worth := map[colorID]float64{}
	previous, current := frames.newCanvas(), frames.newCanvas()
	for i := range frames.frames {
		if err := ctx.Err(); err != nil {
			return nil, false, err
		}
		frames.read(i, current, previous)
		hasClear = hasClear || slices.Contains(current, clearID)
		drawn := drawnColors(previous, current, len(frames.colors))
		if i == 0 && len(drawn) > maxColors {
			return nil, false, ErrTooManyColors // a photograph need not be read to its end
		}
		missing := slices.DeleteFunc(slices.Clone(drawn), func(id colorID) bool { return worth[id] > 0 })
		if len(t)+len(missing) <= maxColors {
			t = append(t, missing...)
			for _, id := range drawn {
				worth[id] += 1 / float64(len(drawn))
			}
		}
		previous, current = current, previous
	}
	frames.unused = []canvas{previous, current}
	if keepPalette {
		t = slices.Clone(frames.palette)
		if t.hasRoom() {
			t = append(t, clearID)
		}
		return t, hasClear || slices.Contains(frames.palette, clearID), nil
	}
	slices.SortStableFunc(t, func(a, b colorID) int { return cmp.Compare(worth[b], worth[a]) })
	switch {
	case t.hasRoom():
		t = slices.Insert(t, 0, clearID)
	case len(t) < maxColors:
		t = append(t, clearID) // last, so that it can be left out if no frame needs it
	}
	return t, hasClear, nil
}

// drawnColors lists the colours that pixels change to, of so many in all.
func drawnColors(from, to canvas, colors int) (drawn []colorID) {
	seen := make([]bool, colors)
	seen[clearID] = true
	for at := range changes(from, to) {
		if id := to[at]; !seen[id] {
			seen[id] = true
			drawn = append(drawn, id)
		}
	}
	return drawn
}
