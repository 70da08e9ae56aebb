package nufx

import "sync"

// lastSlot is the last slot that ShrinkIt assigns. Old decoders rely on that.
const lastSlot = 0xFFD

// An encoder turns bytes into LZW codes. A string's key is its last byte above
// the code for the rest of it. Indexing by key takes 2 MiB, but has no
// collisions for an input to exploit, and was no slower than hashing.
type encoder struct {
	// slots maps a key to its string's code, or to 0 if there is none.
	slots [256 * tableSize]uint16
	// keys[firstSlot:newest+1] has one key for each code since the last clear,
	// with that code in its low bits. So it says both what to send and which
	// slots to empty.
	keys   [tableSize]uint32
	newest uint

	out  [maxChunkCodes + 8]byte
	bits uint // written to out
}

// encoders saves a folder of small files from allocating a table for each.
// The tables in it are empty.
var encoders = sync.Pool{New: func() any { return &encoder{newest: clearCode} }}

func (e *encoder) reset() {
	for _, key := range e.keys[firstSlot : e.newest+1] {
		e.slots[key] = 0
	}
	e.newest = clearCode
}

// encode returns the codes for one chunk. They are valid until the next call.
func (e *encoder) encode(src []byte) []byte {
	e.bits = 0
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
	return e.out[:(e.bits+7)/8]
}

// match cuts src into the longest known strings and appends their keys, until
// the table is full. It returns the rest of src.
func (e *encoder) match(src []byte) []byte {
	code, newest, i := uint32(src[0]), e.newest, 1
	for ; i < len(src) && newest < lastSlot; i++ {
		key := uint32(src[i])<<maxWidth | code%tableSize
		if code = uint32(e.slots[key]); code == 0 {
			newest++
			e.slots[key], e.keys[newest] = uint16(newest), key
			code = key >> maxWidth
		}
	}
	// The decoder will fill a slot for the last code too. We never use it.
	e.newest = newest + 1
	e.keys[e.newest] = code
	return src[i:]
}

// send appends the codes in keys to e.out, low bit first.
func (e *encoder) send(keys []uint32, width uint) {
	pos, n := e.bits/8, e.bits%8
	pending := uint64(e.out[pos]) & (1<<n - 1)
	for _, key := range keys {
		pending |= uint64(key%tableSize) << (n % 64)
		le.PutUint64(e.out[pos:pos+8], pending)
		n += width
		pos, pending, n = pos+n/8, pending>>(n&^7%64), n%8
	}
	e.bits += uint(len(keys)) * width
}
