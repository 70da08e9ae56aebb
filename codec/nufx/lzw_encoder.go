package nufx

import "math/bits"

// lastSlot is the last slot that ShrinkIt assigns. Old decoders rely on that.
const lastSlot = 0xFFD

// The hash table stays under an eighth full, so a search rarely takes two steps.
const (
	hashBits = 15
	hashSize = 1 << hashBits
)

// An encoder turns bytes into LZW codes. A string's key is its last byte above
// the code for the rest of it.
type encoder struct {
	// codes is a hash table of the strings' codes. An empty place holds 0.
	codes [hashSize]uint16
	// keys[code] is the key of that code's string. Each code sent adds a string
	// that extends it, so the low bits of keys[firstSlot:newest+1] are also all
	// the codes since the last clear.
	keys   [tableSize]uint32
	newest uint

	out  [maxChunkCodes + 8]byte
	used uint // bits of out
}

func (e *encoder) reset() {
	clear(e.codes[:])
	e.newest = clearCode
}

// encode returns the codes for one chunk. They are valid until the next call.
func (e *encoder) encode(src []byte) []byte {
	e.used = 0
	for len(src) > 0 {
		if e.newest > lastSlot {
			e.send([]uint32{clearCode}, maxWidth)
			e.reset()
		}
		sent := e.newest
		src = e.match(src)
		for sent < e.newest {
			width := codeWidth(sent)
			end := min(1<<width-1, e.newest)
			e.send(e.keys[sent+1:end+1], width)
			sent = end
		}
	}
	return e.out[:(e.used+7)/8]
}

// match cuts src into the longest known strings and appends their keys, until
// the table is full. It returns the rest of src.
//
// Where a string ends is close to random, so a branch on that would often be
// mispredicted. Instead each byte takes the same steps, and a mask selects.
func (e *encoder) match(src []byte) []byte {
	code, next, i := uint(src[0]), e.newest+1, 1
	for ; i < len(src) && next <= lastSlot; i++ {
		b := uint(src[i])
		key := uint32(b<<maxWidth | code)
		e.keys[0], e.keys[next] = key, key // keys[0] makes an empty place end the search

		place := (b*0x9E3779B1>>(32-hashBits) ^ code) % hashSize
		found := uint(e.codes[place])
		for e.keys[found%tableSize] != key {
			place = (place + 2*b + tableSize + 3) % hashSize // an odd step reaches every place
			found = uint(e.codes[place])
		}

		isNew := uint(int(found-1) >> (bits.UintSize - 1)) // all ones if found is 0
		e.codes[place] = uint16(found | next&isNew)
		code = found | b&isNew
		next -= isNew
	}
	// The decoder will fill a slot for the last code too. We never use it.
	e.keys[next], e.newest = uint32(code), next
	return src[i:]
}

// send appends the codes in keys to e.out, low bit first.
func (e *encoder) send(keys []uint32, width uint) {
	pos, n := e.used/8, e.used%8
	pending := uint64(e.out[pos]) & (1<<n - 1)
	for _, key := range keys {
		pending |= uint64(key%tableSize) << (n % 64)
		le.PutUint64(e.out[pos:pos+8], pending)
		n += width
		pos, pending, n = pos+n/8, pending>>(n&^7%64), n%8
	}
	e.used += uint(len(keys)) * width
}
