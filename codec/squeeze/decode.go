package squeeze

import "encoding/binary"

// blockTops returns where in packed the encoded form of each block ends, and
// whether the pairs fill the encoded data exactly. Pairs can only be read from
// the last to the first, and this walk is what lets the output go out in order
// without being held whole.
func blockTops(packed []byte, l layout) (tops []int, ok bool) {
	encoded := packed[l.encodedAt():l.tablesAt()]
	decoded, top := int(l.Decoded), len(encoded)
	tops = make([]int, roundUp(decoded, blockSize)/blockSize)
	for i := len(tops) - 1; i >= 0; i-- {
		tops[i] = l.encodedAt() + top
		for range min(blockSize, decoded-i*blockSize) / pairSize {
			if top <= 0 {
				return nil, false
			}
			top -= int(encodedPairSize[encoded[top-1]])
		}
	}
	return tops, top == 0
}

// missing marks the codes beyond the end of a table.
const missing = 1 << 32

// A decoder turns any nibble into a word by the same steps, because a branch on
// the nibble would often be mispredicted.
type decoder struct {
	byCode [codeCount]uint64 // the bits that come from a table, or missing
	// By nibble: the bits that come from the next four bytes, and from the
	// second of them.
	literalMask, lowMask [16]uint32
}

func newDecoder(t tables) *decoder {
	d := new(decoder)
	for code := longNibble << 8; code < codeCount; code++ {
		d.byCode[code] = missing
	}
	for i, prefix := range t.longs {
		d.byCode[longNibble<<8+i] = uint64(prefix << 8)
	}
	for i, word := range t.shorts {
		d.byCode[shortNibble<<8+i] = uint64(word)
	}
	d.literalMask[literalNibble] = 0xFFFFFFFF
	for nibble := longNibble; nibble < shortNibble; nibble++ {
		d.lowMask[nibble] = 0xFF
	}
	return d
}

// decode fills out from the pairs at the end of packed, which blockTops has
// walked. It reports whether all their table entries exist.
func (d *decoder) decode(out, packed []byte) bool {
	var seen uint64
	top := len(packed)
	for end := len(out); end >= pairSize; end -= pairSize {
		nibbles := packed[top-1]
		// At least a word precedes the encoded data, so four bytes are always there.
		at := top - 5
		first := d.word(nibbles&15, binary.BigEndian.Uint32(packed[at:at+4]))
		at -= int(operandSize[nibbles&15])
		second := d.word(nibbles>>4, binary.BigEndian.Uint32(packed[at:at+4]))
		top -= int(encodedPairSize[nibbles])

		seen |= first | second
		binary.LittleEndian.PutUint64(out[end-pairSize:end], first|second<<32)
	}
	return seen&missing == 0
}

// word decodes a word from its nibble and the next four bytes, the first lowest.
func (d *decoder) word(nibble byte, next uint32) uint64 {
	return d.byCode[uint32(nibble)<<8|next&0xFF] | uint64(next&d.literalMask[nibble]|next>>8&d.lowMask[nibble])
}
