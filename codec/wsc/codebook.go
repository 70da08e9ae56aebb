package wsc

import "encoding/binary"

// prefixBits is the width of the table of lengths, which must stay in the
// processor's first cache.
const prefixBits = 13

// known marks the entries of codebook.words whose literal has been read.
const known = 1 << 16

// A codebook turns codes into words.
//
// Canonical codes are sorted by length, so a short prefix nearly always settles
// the length of even the longest code. Only that lookup delays the next code. A
// code's rank, its position in the sorted order, then gives the word.
type codebook struct {
	lengthByPrefix [1 << prefixBits]uint8 // 0 where the prefix does not settle it
	limit          perLength              // one more than the last code
	toRank         [256]uint16            // by length: the rank minus the code
	words          [wordValues]uint32     // by rank: 0, or known plus the word

	codes    []code // by index
	literals int    // how many were read, which is the next one's index

	// The author's encoder spends no bits on a lone repeated word. It stores
	// only lengths of 0, and means the last index, which here has rank 0.
	lone bool
}

func newCodebook(lengths []uint8) (*codebook, error) {
	b := new(codebook)
	first, count := canonicalLayout(lengths)
	var rank uint32
	for length := 1; length <= maxCodeLength; length++ {
		b.limit[length] = first[length] + count[length]
		if b.limit[length] > 1<<length {
			return nil, corrupt("its tree has more codes than can exist")
		}
		b.toRank[length] = uint16(rank - first[length])
		rank += count[length]

		// These are the prefixes that lie wholly among the codes of this length.
		from := (uint64(first[length])<<prefixBits + 1<<length - 1) >> length
		to := uint64(b.limit[length]) << prefixBits >> length
		for prefix := from; prefix < to; prefix++ {
			b.lengthByPrefix[prefix] = uint8(length)
		}
	}
	b.codes, b.lone = canonicalCodes(lengths), rank == 0
	return b, nil
}

// define gives word the next index.
func (b *codebook) define(word uint16) {
	if index := b.literals; index < len(b.codes) {
		if c := b.codes[index]; c.length() > 0 || b.lone && index == len(b.codes)-1 {
			b.words[uint16(c.value())+b.toRank[c.length()]] = known | uint32(word)
		}
	}
	b.literals++
}

// decode fills out with the words of the next codes. It reports whether every
// code was in the tree, and stood for a word that has been defined.
func (b *codebook) decode(r *bitReader, out []byte) bool {
	if b.lone {
		binary.LittleEndian.PutUint16(out, uint16(b.words[0]))
		for filled := 2; filled < len(out); filled *= 2 {
			copy(out[filled:], out[:filled])
		}
		return b.words[0] != 0
	}
	for {
		if rest := r.data[min(int(r.pos/8), len(r.data)):]; len(rest) >= len(window{}) {
			filled, bits := b.decodeCommon((*window)(rest), uint(r.pos%8), out)
			out, r.pos = out[filled:], r.pos+int64(bits)
		}
		if len(out) == 0 {
			return true
		}
		word := b.search(r)
		if word == 0 {
			return false
		}
		binary.LittleEndian.PutUint16(out, uint16(word))
		out = out[2:]
	}
}

// search reads any one code, and returns its entry in b.words, or 0.
func (b *codebook) search(r *bitReader) uint32 {
	bits := r.peek()
	for length := 1; length <= maxCodeLength; length++ {
		if value := uint32(bits >> (64 - length)); value < b.limit[length] {
			r.pos += int64(length)
			return b.words[uint16(value)+b.toRank[length]]
		}
	}
	return 0
}

// A window is more input than any group of indexes takes. Its size lets the hot
// loop load a uint64 at any uint8 offset without a bounds check.
type window [256 + 8]byte

// decodeCommon is the hot loop. It starts skip bits into in, and returns how many
// bytes of out it filled and how many bits it read. It stops short at what needs
// search: a prefix of mixed lengths, or an unknown word.
func (b *codebook) decodeCommon(in *window, skip uint, out []byte) (filled int, read uint) {
	// The top `held` bits of bits come just before in[next].
	bits, held, next := binary.BigEndian.Uint64(in[:])<<(skip&7), 56-skip, uint8(7)
	for ; filled < len(out)-1; filled += 2 {
		length := uint(b.lengthByPrefix[bits>>(64-prefixBits)])

		// Refilling while that load is under way costs no time.
		bits |= binary.BigEndian.Uint64(in[next:]) >> (held & 63)
		next += 7 - uint8(held/8)
		held |= 56

		word := b.words[uint16(bits>>(-length&63))+b.toRank[length]]
		if length == 0 || word == 0 {
			break
		}
		out[filled], out[filled+1] = byte(word), byte(word>>8)
		bits <<= length & 63
		held -= length
	}
	return filled, uint(next)*8 - held - skip
}
