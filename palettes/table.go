package palettes

import (
	"encoding/binary"
	"slices"
)

// A raw table is 256 RGB triples. Photoshop's .act may add two big-endian
// words: how many of them are used, and which one is transparent.
const (
	tableColors   = 256
	tableSize     = 3 * tableColors
	actSize       = tableSize + 4
	noTransparent = 0xFFFF
)

// isRawTable reports whether data, which is in no other format, is a list of
// triples. Text, or an unusual length, needs the extension to vouch for it.
func isRawTable(data []byte, ext string, isText bool) bool {
	const longest = 2 * tableSize // NES palettes with emphasis have 512 colours
	named := ext == ".pal" || ext == ".act"
	if len(data) == tableSize {
		// Trailing NULs pass for text, but are black in a table.
		return named || !isText || data[tableSize-1] == 0
	}
	return named && !isText && len(data)%3 == 0 && len(data) <= longest
}

func decodeRawTable(data []byte, ext string) *Palette {
	// VGA hardware had six bits a channel, and its .pal files do too.
	if len(data) == tableSize && ext != ".act" && slices.Max(data) < 64 {
		data = slices.Clone(data)
		for i, v := range data {
			data[i] = v<<2 | v>>4
		}
	}
	return decodeTriples(data)
}

func decodeTriples(data []byte) *Palette {
	p := new(Palette)
	for triple := range slices.Chunk(data, 3) {
		p.add(rgb(triple), "")
	}
	return p
}

func isACT(data []byte) bool {
	if len(data) != actSize {
		return false
	}
	count, transparent := actTrailer(data)
	return count <= tableColors && (transparent <= tableColors || transparent == noTransparent)
}

// isCountedACT is stricter than isACT, which a run of zeros satisfies.
func isCountedACT(data []byte) bool {
	if !isACT(data) {
		return false
	}
	count, _ := actTrailer(data)
	return count > 0
}

func actTrailer(data []byte) (count, transparent int) {
	return int(binary.BigEndian.Uint16(data[tableSize:])), int(binary.BigEndian.Uint16(data[tableSize+2:]))
}

func decodeACT(data []byte) *Palette {
	count, transparent := actTrailer(data)
	if count == 0 { // no count was recorded
		count = tableColors
	}
	p := decodeTriples(data[:3*count])
	if transparent < count {
		p.Swatches[transparent].Color.A = 0
	}
	return p
}

func encodeACT(p *Palette) ([]byte, error) {
	if len(p.Swatches) > tableColors {
		return nil, unsupported("a Photoshop colour table holds at most %d colours, and this palette has %d", tableColors, len(p.Swatches))
	}
	b := make([]byte, tableSize, actSize)
	for i, c := range p.Colors() {
		b[3*i], b[3*i+1], b[3*i+2] = c.R, c.G, c.B
	}
	b = binary.BigEndian.AppendUint16(b, uint16(len(p.Swatches)))
	return binary.BigEndian.AppendUint16(b, uint16(p.firstTransparent())), nil // -1 is noTransparent
}

func (p *Palette) firstTransparent() int {
	return slices.IndexFunc(p.Swatches, func(s Swatch) bool { return s.Color.A == 0 })
}
