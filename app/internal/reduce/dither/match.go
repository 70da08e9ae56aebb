package dither

import (
	"image/color"

	"smidge/app/internal/reduce/quantize/nearest"
)

// A matcher finds colours' entries in a palette. It is safe for concurrent use.
type matcher struct {
	palette     []color.NRGBA
	first       map[nearest.Color]uint8 // each colour's first entry
	maybeExact  [1 << filterBits]bool   // by hash; spares most colours the map
	transparent int                     // the first entry with alpha 0, or -1
	visible     []uint8                 // the other entries, without duplicates
	position    [256]uint8              // an entry's place in visible, or 0
	index       *nearest.Index          // of visible
	linear      *space
	hues        *hueRule // nil if any pixel may take any entry
}

const filterBits = 14

// newMatcher returns a matcher that chooses among the usable entries.
func newMatcher(palette []color.NRGBA, usable func(color.NRGBA) bool) *matcher {
	m := &matcher{palette: palette, first: map[nearest.Color]uint8{}, transparent: -1, linear: linearSpace()}
	var points []nearest.Point
	for i, entry := range palette {
		c := nearest.Pack(entry)
		if _, duplicate := m.first[c]; duplicate || entry.A > 0 && !usable(entry) {
			continue
		}
		m.first[c], m.maybeExact[c.Hash(filterBits)] = uint8(i), true
		if entry.A > 0 {
			m.position[i] = uint8(len(m.visible))
			m.visible = append(m.visible, uint8(i))
			points = append(points, oklab(m.linear.rgb(c), entry.A))
		} else if m.transparent < 0 {
			m.transparent = i
		}
	}
	m.index = nearest.NewIndex(points)
	return m
}

// pinned returns the entry for a colour that is not open to dithering: one
// that is in the palette, or fully transparent.
func (m *matcher) pinned(c nearest.Color) (entry uint8, ok bool) {
	if m.maybeExact[c.Hash(filterBits)] {
		entry, ok = m.first[c]
		if ok {
			return entry, true
		}
	}
	return uint8(m.transparent), m.transparent >= 0 && (c.Alpha() == 0 || len(m.visible) == 0)
}

// match returns the entry for c. A hint near the answer saves time.
func (m *matcher) match(c nearest.Color, hint uint8) uint8 {
	if entry, ok := m.pinned(c); ok {
		return entry
	}
	entry := m.visible[m.index.Find(oklab(m.linear.rgb(c), c.Alpha()), m.position[hint])]
	// Alpha alone decides what vanishes, which keeps outlines clean.
	if m.transparent >= 0 && 2*int(c.Alpha()) < int(m.palette[entry].A) {
		return uint8(m.transparent)
	}
	return entry
}

// matchPixel is match for a colour of the picture itself.
func (m *matcher) matchPixel(c nearest.Color, hint uint8) uint8 {
	t := m.targetFor(c)
	return t.alone.match(t.color, hint)
}
