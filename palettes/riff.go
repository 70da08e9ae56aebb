package palettes

import (
	"encoding/binary"
	"slices"
)

// decodeRIFF reads a Microsoft palette: a "data" chunk with a version, a count
// and four bytes a colour. The fourth holds flags, not alpha.
func decodeRIFF(data []byte) (*Palette, error) {
	const fileHeader, chunkHeader = 12, 8
	for rest := data[fileHeader:]; len(rest) >= chunkHeader+4; {
		body := rest[chunkHeader:]
		if !hasAt(rest, 0, "data") {
			size := int64(binary.LittleEndian.Uint32(rest[4:]))
			rest = body[min(size+size%2, int64(len(body))):]
			continue
		}
		count, entries := int(binary.LittleEndian.Uint16(body[2:])), body[4:]
		if len(entries) < 4*count {
			return nil, malformed("the RIFF palette ends after %d of its %d colours", len(entries)/4, count)
		}
		p := new(Palette)
		for entry := range slices.Chunk(entries[:4*count], 4) {
			p.add(rgb(entry), "")
		}
		return p, nil
	}
	return nil, malformed("the RIFF palette ends before its colours")
}
