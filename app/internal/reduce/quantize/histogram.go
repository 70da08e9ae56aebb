package quantize

import (
	"image"
	"image/color"
	"slices"

	"smidge/app/internal/reduce/quantize/nearest"
)

// maxCells bounds a Histogram's memory, and the work of choosing a palette.
const maxCells = 1 << 14

// A Histogram gathers the colours of any number of pictures, in a few
// megabytes at most. The zero value is empty and ready to use.
//
// Each visible colour has its own cell until there are too many. Neighbouring
// cells are then merged, keeping their exact total.
type Histogram struct {
	transparent []color.NRGBA // distinct, in order of appearance; at most maxColors+1
	cells       []cell        // in order of appearance
	slots       []slot        // an open-addressed table of cells, under a quarter full
	slotBits    uint          // len(slots) is 1<<slotBits
	merges      int           // how often the cells have been merged
	ignored     nearest.Color // the bits that do not tell cells apart
}

type cell struct {
	key nearest.Color // a colour with the ignored bits set; never 0
	mass
}

type slot struct {
	key  nearest.Color // 0 when free
	cell int32
}

// Add counts the pixels of img.
func (h *Histogram) Add(img *image.NRGBA) {
	if img.Rect.Empty() {
		return
	}
	if h.slots == nil {
		h.rebuild(8)
	}
	width := img.Rect.Dx()
	for y := range img.Rect.Dy() {
		row := img.Pix[y*img.Stride:]
		for x := 0; x < width; {
			c, start := nearest.At(row, x), x
			for x++; x < width && nearest.At(row, x) == c; {
				x++
			}
			h.count(c, x-start)
		}
	}
}

func (h *Histogram) count(c nearest.Color, pixels int) {
	if c.Alpha() == 0 {
		if len(h.transparent) <= maxColors && !slices.Contains(h.transparent, c.NRGBA()) {
			h.transparent = append(h.transparent, c.NRGBA())
		}
		return
	}
	h.cellFor(c).add(pointOf(c.NRGBA()), int64(pixels))
	for len(h.cells) >= maxCells {
		h.merge()
	}
	if 4*len(h.cells) > len(h.slots) {
		h.rebuild(h.slotBits + 1)
	}
}

// cellFor returns the cell that holds c, adding it if need be.
func (h *Histogram) cellFor(c nearest.Color) *cell {
	key := c | h.ignored
	for i := key.Hash(h.slotBits); ; i = (i + 1) & uint32(len(h.slots)-1) {
		s := &h.slots[i]
		if s.key == 0 {
			*s = slot{key, int32(len(h.cells))}
			h.cells = append(h.cells, cell{key: key})
		}
		if s.key == key {
			return &h.cells[s.cell]
		}
	}
}

// merge halves the precision of one channel, taking each in turn.
func (h *Histogram) merge() {
	shifts := [...]int{24, 16, 0, 8} // alpha, blue, red, green
	h.ignored |= 1 << (shifts[h.merges%4] + h.merges/4)
	h.merges++
	h.rebuild(h.slotBits)
}

// rebuild files the cells again, in a table of 1<<slotBits slots.
func (h *Histogram) rebuild(slotBits uint) {
	if slotBits != h.slotBits {
		h.slots, h.slotBits = make([]slot, 1<<slotBits), slotBits
	}
	clear(h.slots)
	old := h.cells
	h.cells = h.cells[:0] // writing never overtakes reading
	for _, c := range old {
		into := h.cellFor(c.key)
		into.mass = into.plus(c.mass)
	}
}

// exactColors returns the visible colours, if a palette could hold them all.
func (h *Histogram) exactColors() (colors []color.NRGBA, ok bool) {
	if h.merges > 0 || len(h.cells) > maxColors {
		return nil, false
	}
	for _, c := range h.cells {
		colors = append(colors, c.key.NRGBA())
	}
	return colors, true
}

func (h *Histogram) samples() []sample {
	samples := make([]sample, len(h.cells))
	for i, c := range h.cells {
		samples[i] = sample{Point: c.mean(), weight: c.weight}
	}
	return samples
}
