package wsc

import (
	"encoding/binary"
	"io"
)

// Compress writes data to w as a WSC stream, in pieces of about 64 KiB. The
// format cannot store data as it is, so the stream may be slightly larger than
// data. An empty input gives an empty stream.
//
// If data or the stream would exceed [MaxSize], Compress writes nothing and
// returns [ErrTooLarge]. An error from w is returned as it is.
func Compress(w io.Writer, data []byte) error {
	if len(data) > MaxSize {
		return ErrTooLarge
	}
	if len(data) == 0 {
		return nil
	}
	e := newEncoder(data)
	if e.packedSize() > MaxSize {
		return ErrTooLarge
	}
	return e.writeTo(w)
}

type encoder struct {
	data    []byte
	uses    []uint32 // by index: how often its word is repeated
	lengths []uint8  // by index, up to the last one used
	tree    []byte
	plan    plan
	codes   [wordValues]code // by word
}

func newEncoder(data []byte) *encoder {
	counts, literals := countWords(data)
	e := &encoder{
		data: data,
		uses: make([]uint32, len(literals)),
		plan: newPlan(literals, (len(data)+1)/2),
	}
	lastUsed := 0
	for index, pos := range literals {
		if e.uses[index] = counts[wordAt(data, int(pos))] - 1; e.uses[index] > 0 {
			lastUsed = index
		}
	}
	e.lengths = codeLengths(e.uses[:lastUsed+1])
	e.tree = appendTree(nil, e.lengths)
	for index, c := range canonicalCodes(e.lengths) {
		e.codes[wordAt(data, int(literals[index]))] = c
	}
	return e
}

// wordAt returns word number pos, padding an odd input with a zero.
func wordAt(data []byte, pos int) uint16 {
	if 2*pos+1 == len(data) {
		return uint16(data[2*pos])
	}
	return binary.LittleEndian.Uint16(data[2*pos:])
}

// countWords returns how often each word occurs, and the ascending positions
// where one occurs for the first time.
func countWords(data []byte) (counts *[wordValues]uint32, literals []int32) {
	counts = new([wordValues]uint32)
	literals = make([]int32, min(len(data), wordValues))
	distinct := 0
	count := func(word uint16, offset int) {
		if counts[word] == 0 {
			literals[distinct] = int32(offset / 2)
			distinct++
		}
		counts[word]++
	}
	i := 0
	for ; i+8 <= len(data); i += 8 {
		four := binary.LittleEndian.Uint64(data[i : i+8])
		count(uint16(four), i)
		count(uint16(four>>16), i+2)
		count(uint16(four>>32), i+4)
		count(uint16(four>>48), i+6)
	}
	for ; i < len(data); i += 2 {
		count(wordAt(data, i/2), i)
	}
	return counts, literals[:distinct]
}

// packedSize returns the number of bytes that writeTo writes.
func (e *encoder) packedSize() int64 {
	bits := 16*int64(len(e.uses)) + 8*int64(e.plan.groupCount()+1)
	for index, length := range e.lengths {
		bits += int64(e.uses[index]) * int64(length)
	}
	return int64(len(e.tree)) + (bits+7)/8 + int64(len(e.data)%2)
}

func (e *encoder) writeTo(w io.Writer) error {
	// A piece ends after the group that fills it. The tree is less than a piece.
	const largestGroup, trailer = 1 + 2*maxFirstLiterals, 3
	buf := make([]byte, pieceSize+largestGroup+trailer+bitWriterSlack)
	bits := bitWriter{size: copy(buf, e.tree)}
	pos := 0
	for g := range e.plan.groups() {
		if bits.size >= pieceSize {
			if _, err := w.Write(buf[:bits.size]); err != nil {
				return err
			}
			bits.size = 0
		}
		bits = e.putGroup(bits, buf, g, pos)
		pos += g.words
	}
	piece := buf[:bits.put(buf, newCode(endHeader, 8)).paddedSize()]
	if len(e.data)%2 == 1 {
		piece = append(piece, oddMark)
	}
	_, err := w.Write(piece)
	return err
}

// putGroup writes g, whose first word is number pos.
func (e *encoder) putGroup(bits bitWriter, buf []byte, g group, pos int) bitWriter {
	bits = bits.put(buf, newCode(uint32(g.header), 8))
	var isIndex uint8 // a bit for each word, lowest first
	switch {
	case pos == 0 || g.header < indexesHeader: // all literals
	case g.header < maskHeader:
		return e.putIndexes(bits, buf, e.data[2*pos:min(2*(pos+g.words), len(e.data))])
	default:
		isIndex = g.header - maskHeader
	}
	for i := range g.words {
		word := wordAt(e.data, pos+i)
		c := newCode(uint32(word), 16)
		if isIndex>>i&1 == 1 {
			c = e.codes[word]
		}
		bits = bits.put(buf, c)
	}
	return bits
}

// putIndexes is the hot loop. It writes the codes of all words in data.
func (e *encoder) putIndexes(bits bitWriter, buf, data []byte) bitWriter {
	i := 0
	for ; i+4 <= len(data); i += 4 {
		two := binary.LittleEndian.Uint32(data[i : i+4])
		bits = bits.add(e.codes[uint16(two)]).add(e.codes[two>>16]).store(buf)
	}
	for ; i < len(data); i += 2 {
		bits = bits.put(buf, e.codes[wordAt(data, i/2)])
	}
	return bits
}
