package squeeze

import (
	"math"
	"slices"
)

// tables holds an image's common values, each list strictly ascending.
type tables struct {
	shorts []uint32 // whole words
	longs  []uint32 // the top three bytes of words
}

// counts returns size words that hold just the numbers of entries.
func (t tables) counts() sizeWords {
	return sizeWords{Shorts: uint32(len(t.shorts)), Longs: uint32(len(t.longs))}
}

const maxLong = 1<<24 - 1

// A tableCoding stores each entry as a step from the one before.
type tableCoding struct {
	name  string
	start uint32 // stands before the first entry
	// tiers[n] is the range of first bytes that n more bytes follow. The place
	// in the range is the top of the step.
	tiers []byteRange
	// After the escape byte comes a whole step: four bytes, or longStep for longs.
	escape   byte
	longStep int
	// Bytes 1 to maxRun stand for so many steps of 1.
	maxRun int
}

type byteRange struct{ first, count uint32 }

var (
	laterTiers   = []byteRange{{10, 82}, {92, 82}, {174, 82}}
	tableCodings = [...]tableCoding{
		TablesCurrent: {name: "current", start: math.MaxUint32, tiers: laterTiers, longStep: 3, maxRun: 9},
		Tables020:     {name: "0.20", start: math.MaxUint32, tiers: laterTiers, longStep: 4, maxRun: 9},
		Tables014:     {name: "0.14", tiers: []byteRange{{0, 126}, {126, 129}}, escape: 255, longStep: 3},
	}
)

// A listCoding is a table coding as it applies to one of the two lists.
type listCoding struct {
	*tableCoding
	wholeStep int // bytes after the escape
}

func (t Tables) lists() (shorts, longs listCoding) {
	c := &tableCodings[t]
	return listCoding{c, 4}, listCoding{c, c.longStep}
}

// shortest returns the first byte of the shortest form of step, and how many of
// the step's low bytes follow it.
func (c listCoding) shortest(step uint32) (first byte, more int) {
	for more, tier := range c.tiers {
		if top := step >> (8 * more); top < tier.count {
			return byte(tier.first + top), more
		}
	}
	return c.escape, c.wholeStep
}

// cost returns the bytes that step takes, counting a member of a run as free.
func (c listCoding) cost(step uint32) int32 {
	if step == 1 && c.maxRun > 0 {
		return 0
	}
	_, more := c.shortest(step)
	return 1 + int32(more)
}

// appendList appends entries, of which the first escaped take the longest form.
func (c listCoding) appendList(dst []byte, entries []uint32, escaped int) []byte {
	previous, run := c.start, 0
	for i, entry := range entries {
		step := entry - previous
		previous = entry
		first, more := c.shortest(step)
		switch {
		case i < escaped:
			first, more = c.escape, c.wholeStep
		case step != 1 || c.maxRun == 0:
			run = 0
		case run > 0 && run < c.maxRun:
			run++
			dst[len(dst)-1] = byte(run)
			continue
		default:
			first, run = 1, 1
		}
		dst = append(dst, first)
		for n := range more {
			dst = append(dst, byte(step>>(8*n)))
		}
	}
	return dst
}

// readStep reads a step, and how many entries in a row take it.
func (c listCoding) readStep(src []byte) (step uint32, repeat int, rest []byte, ok bool) {
	if len(src) == 0 {
		return 0, 0, nil, false
	}
	first, src := uint32(src[0]), src[1:]
	if 1 <= first && int(first) <= c.maxRun {
		return 1, int(first), src, true
	}
	more := c.wholeStep
	for n, tier := range c.tiers {
		if top := first - tier.first; top < tier.count {
			step, more = top<<(8*n), n
		}
	}
	if more > len(src) {
		return 0, 0, nil, false
	}
	for n, b := range src[:more] {
		step |= uint32(b) << (8 * n)
	}
	return step, 1, src[more:], true
}

// readList reads exactly count strictly ascending entries, none above limit.
func (c listCoding) readList(src []byte, count int, limit uint32) (entries []uint32, rest []byte, ok bool) {
	for entry := c.start; len(entries) < count; {
		step, repeat, rest, ok := c.readStep(src)
		if !ok {
			return nil, nil, false
		}
		for src = rest; repeat > 0; repeat-- {
			entry += step
			if entry > limit || len(entries) > 0 && entry <= entries[len(entries)-1] {
				return nil, nil, false
			}
			entries = append(entries, entry)
		}
	}
	return entries, src, len(entries) == count
}

// readTables reports whether area holds the stated tables in the given coding,
// and nothing else but padding.
func readTables(area []byte, s sizeWords, coding Tables) (t tables, ok bool) {
	shorts, longs := coding.lists()
	if t.shorts, area, ok = shorts.readList(area, int(s.Shorts), math.MaxUint32); !ok {
		return t, false
	}
	if t.longs, area, ok = longs.readList(area, int(s.Longs), maxLong); !ok {
		return t, false
	}
	return t, len(area) < 4 && !slices.ContainsFunc(area, func(b byte) bool { return b != 0 })
}

// guessTables reads area in the first coding that fits, as nothing labels it.
func guessTables(area []byte, s sizeWords) (tables, Tables, bool) {
	for coding := range Tables(len(tableCodings)) {
		if t, ok := readTables(area, s, coding); ok {
			return t, coding, true
		}
	}
	return tables{}, 0, false
}

// encodeTables returns the table area, unpadded, and the tables that it holds.
//
// Small tables in the 0.14 coding often make sense in the current one too, with
// other values, which would mislead readers that do not know our tag. Spelling
// out a few entries at length nearly always prevents that. Failing that, the
// last entry is given up.
func encodeTables(t tables, coding Tables) ([]byte, tables) {
	const maxEscaped = 8
	shorts, longs := coding.lists()
	for len(t.shorts)+len(t.longs) > 0 {
		for escaped := range maxEscaped + 1 {
			area := shorts.appendList(nil, t.shorts, escaped)
			area = longs.appendList(area, t.longs, escaped-len(t.shorts))
			if !misleads(area, t.counts(), coding) {
				return area, t
			}
		}
		if len(t.longs) > 0 {
			t.longs = t.longs[:len(t.longs)-1]
		} else {
			t.shorts = t.shorts[:len(t.shorts)-1]
		}
	}
	return nil, t
}

// misleads reports whether area, however it is padded, could be read in a coding
// that is tried before the right one.
func misleads(area []byte, s sizeWords, coding Tables) bool {
	for earlier := range coding {
		for padding := range 4 {
			if _, ok := readTables(slices.Concat(area, make([]byte, padding)), s, earlier); ok {
				return true
			}
		}
	}
	return false
}
