package gifenc

import (
	"image"
	"slices"
)

// A patch is the part of a frame that is to be drawn on what the frames before have left.
type patch struct {
	base, frame canvas
	area        image.Rectangle // holds every pixel that differs; empty if none does
	// namesTransparent asks for a transparent index even if no pixel needs one.
	namesTransparent bool
}

// A block is an encoded patch.
type block struct {
	coding
	area     image.Rectangle
	disposal byte
	data     []byte
}

func (b block) bytes() int {
	if b.local {
		return len(b.data) + b.table.bytes()
	}
	return len(b.data)
}

// A spelling says how to write a pixel that the base has already.
type spelling int

const (
	mostlyTransparent spelling = iota // transparent, unless its colour makes a longer match
	colored                           // in its colour, if the table has it
)

// A use says how a patch uses a colour.
type use uint8

const (
	stays use = 1 << iota
	drawn
)

// A patchCoder encodes patches, and reuses its memory.
type patchCoder struct {
	frames      *frameReader
	global      table
	keepPalette bool
	lzw         *compressor

	// These describe the patch that was last loaded.
	area             image.Rectangle
	needsTransparent bool
	pixels           []uint32  // twice the colour's ID, plus 1 if it is drawn
	present          []colorID // the colours, but for clearID
	uses             []use     // by ID

	choices []choice // by value of pixels
	symbols []choice
}

func newPatchCoder(frames *frameReader, global table, keepPalette bool) *patchCoder {
	return &patchCoder{
		frames: frames, global: global, keepPalette: keepPalette, lzw: compressors.Get().(*compressor),
		uses: make([]use, len(frames.colors)), choices: make([]choice, 2*len(frames.colors)),
	}
}

func (c *patchCoder) release() { compressors.Put(c.lzw) }

func (c *patchCoder) load(p patch) {
	c.area = p.area
	if p.area.Empty() {
		c.area = image.Rect(0, 0, 1, 1) // a frame must have a pixel
	}
	for _, id := range c.present {
		c.uses[id] = 0
	}
	c.uses[clearID], c.present = 0, c.present[:0]
	c.pixels = slices.Grow(c.pixels[:0], area(c.area))[:area(c.area)]
	rest := c.pixels
	for y := c.area.Min.Y; y < c.area.Max.Y; y++ {
		base := c.frames.row(p.base, c.area, y)
		for x, id := range c.frames.row(p.frame, c.area, y) {
			var isDrawn uint32
			if id != base[x] {
				isDrawn = 1
			}
			rest[x] = 2*uint32(id) + isDrawn
			if u := stays << isDrawn; c.uses[id]&u == 0 {
				if c.uses[id] == 0 && id != clearID {
					c.present = append(c.present, id)
				}
				c.uses[id] |= u
			}
		}
		rest = rest[len(base):]
	}
	c.needsTransparent = p.namesTransparent || c.uses[clearID] != 0
}

// estimate returns about how many bytes p takes, or very many if it has too many colours.
func (c *patchCoder) estimate(p patch) int {
	c.load(p)
	codings := c.codings()
	if len(codings) == 0 {
		return 1 << 29
	}
	return c.encode(codings[0], mostlyTransparent).bytes()
}

// shortest returns the best block that it finds for p. It fails if p has too many colours.
func (c *patchCoder) shortest(p patch) (best block, ok bool) {
	c.load(p)
	codings := c.codings()
	if len(codings) == 0 {
		return block{}, false
	}
	bestSpelling := mostlyTransparent
	best = c.encode(codings[0], bestSpelling)
	if codings[0].transparent != noIndex && c.someColorStays() {
		if b := c.encode(codings[0], colored); b.bytes() < best.bytes() {
			best, bestSpelling = b, colored
		}
	}
	for _, coding := range codings[1:] {
		if !best.mayLoseTo(coding) {
			continue
		}
		if b := c.encode(coding, bestSpelling); b.bytes() < best.bytes() {
			best = b
		}
	}
	return best, true
}

// mayLoseTo reports whether another coding could save enough to be worth a try.
func (b block) mayLoseTo(other coding) bool {
	if other.local && !b.local {
		// Shorter codes save at most about a third, and only until the dictionary has grown.
		return other.codeSize < b.codeSize && other.table.bytes() < min(len(b.data)/3, 1<<b.codeSize)
	}
	return true
}

func (c *patchCoder) someColorStays() bool {
	return slices.ContainsFunc(c.present, func(id colorID) bool { return c.uses[id]&stays != 0 })
}

func (c *patchCoder) encode(coding coding, s spelling) block {
	transparent := uint8(coding.transparent)
	c.choices[2*clearID] = choice{transparent, transparent}
	for _, id := range c.present {
		c.choices[2*id] = choice{transparent, transparent} // for those that the table lacks
	}
	for i, id := range coding.table {
		if id == clearID {
			continue
		}
		own := uint8(i)
		c.choices[2*id+1] = choice{own, own}
		if s == colored || coding.transparent == noIndex {
			c.choices[2*id] = choice{own, own}
		} else {
			c.choices[2*id] = choice{transparent, own}
		}
	}
	c.symbols = slices.Grow(c.symbols[:0], len(c.pixels))[:len(c.pixels)]
	for i, pixel := range c.pixels {
		c.symbols[i] = c.choices[pixel]
	}
	return block{coding: coding, area: c.area, data: c.lzw.compress(c.symbols, coding.codeSize)}
}
