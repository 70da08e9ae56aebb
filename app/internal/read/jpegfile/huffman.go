package jpegfile

import (
	"bytes"
	"encoding/binary"
)

const (
	maxCodeBits, shortCodeBits = 16, 10
	// With 8-bit samples, a coefficient takes at most so many bits after its code.
	maxDCBits, maxACBits = 11, 10
	maxDC                = 1 << maxDCBits
)

// A huffmanTable says which code some bits start with.
type huffmanTable struct {
	all [1 << maxCodeBits]huffmanCode
	// short repeats the short codes, which are nearly all that occur, and fits in the quickest cache.
	short [1 << shortCodeBits]huffmanCode
}

// find takes bits that start at the top.
func (t *huffmanTable) find(bits uint64) huffmanCode {
	if code := t.short[bits>>(64-shortCodeBits)]; code.length != 0 {
		return code
	}
	return t.all[bits>>(64-maxCodeBits)]
}

// A huffmanCode stands for some zero coefficients, and then one whose value follows the code.
type huffmanCode struct {
	length uint8 // in bits, or 0 if there is no such code
	symbol uint8 // the number of zeros in the top four bits, and the value's bits in the others
}

// The symbols that have no value.
const (
	endOfBlock   = 0x00
	sixteenZeros = 0xF0
)

// parseHuffmanTable reads the number of codes of each length, and then their symbols.
// It leaves out a code whose symbol is not valid, so that it is a fault to use it.
func parseHuffmanTable(data []byte, valid func(symbol uint8) bool) (t *huffmanTable, rest []byte, ok bool) {
	if len(data) < maxCodeBits {
		return nil, nil, false
	}
	counts, rest := data[:maxCodeBits], data[maxCodeBits:]
	t = new(huffmanTable)
	unfilled, codes := t.all[:], 0
	for i, count := range counts {
		length := uint8(i + 1)
		span := len(t.all) >> length
		if len(rest) < int(count) || len(unfilled) < span*int(count) {
			return nil, nil, false
		}
		for _, symbol := range rest[:count] {
			if valid(symbol) {
				fill(unfilled[:span], huffmanCode{length, symbol})
			}
			unfilled = unfilled[span:]
		}
		rest = rest[count:]
		codes += int(count)
	}
	for i := range t.short {
		if code := t.all[i<<(maxCodeBits-shortCodeBits)]; code.length <= shortCodeBits {
			t.short[i] = code
		}
	}
	return t, rest, 0 < codes && codes <= 256
}

func fill(entries []huffmanCode, code huffmanCode) {
	for i := range entries {
		entries[i] = code
	}
}

func validDC(symbol uint8) bool { return symbol <= maxDCBits }

func validAC(symbol uint8) bool {
	valueBits := symbol & 15
	return symbol == endOfBlock || symbol == sixteenZeros || 0 < valueBits && valueBits <= maxACBits
}

// A bitReader reads the bits between two markers.
type bitReader struct {
	data     []byte // with padding after it
	at, size int    // in bits
}

// padding lets a block be read to its end, and only then be found to run over.
var padding [coefficients*(maxCodeBits+maxDCBits)/8 + 8]byte

// load takes coded up to its next marker, and returns the rest. There, FF 00 stands for FF.
func (r *bitReader) load(coded []byte) (rest []byte) {
	r.data = r.data[:0]
	for {
		plain := bytes.IndexByte(coded, 0xFF)
		if plain < 0 {
			plain = len(coded)
		}
		r.data = append(r.data, coded[:plain]...)
		var stuffed bool
		coded, stuffed = bytes.CutPrefix(coded[plain:], []byte{0xFF, 0})
		if !stuffed {
			break
		}
		r.data = append(r.data, 0xFF)
	}
	r.at, r.size = 0, 8*len(r.data)
	r.data = append(r.data, padding[:]...)
	return coded
}

func (r *bitReader) left() int { return r.size - r.at }

// peek returns at least 57 bits from a position on, the first at the top.
func peek(data []byte, at int) uint64 { return binary.BigEndian.Uint64(data[at>>3:]) << (at & 7) }

// block returns how much a block's DC differs from the last, and steps over its other coefficients.
func (r *bitReader) block(dc, ac *huffmanTable) (difference int, ok bool) {
	data, at := r.data, r.at
	next := peek(data, at)
	code := dc.find(next)
	if code.length == 0 {
		return 0, false
	}
	difference = signed(int(next<<code.length>>(64-code.symbol)), code.symbol)
	at += int(code.length + code.symbol)

	read := 1
	for read < coefficients {
		code = ac.find(peek(data, at))
		if code.length == 0 {
			return 0, false
		}
		at += int(code.length + code.symbol&15)
		if code.symbol == endOfBlock {
			break
		}
		read += int(code.symbol>>4) + 1
	}
	r.at = at
	return difference, read <= coefficients && at <= r.size
}

// signed interprets a value of so many bits, which is negative if the first of them is 0.
func signed(value int, bits uint8) int {
	if value < 1<<bits>>1 {
		return value - (1<<bits - 1)
	}
	return value
}
