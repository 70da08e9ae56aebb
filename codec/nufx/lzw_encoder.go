package nufx

import "sync"

// lastSlot is the last slot that ShrinkIt assigns. Old decoders rely on that.
const lastSlot = 0xFFD

type encoder struct {
	slots  [256 * tableSize]uint16
	keys   [tableSize]uint32
	newest uint
	codes  [maxChunkCodes]byte
}

var encoders = sync.Pool{New: func() any { return &encoder{newest: clearCode} }}

func (e *encoder) reset() {
	for _, key := range e.keys[firstSlot : e.newest+1] {
		e.slots[key] = 0
	}
	e.newest = clearCode
}

func (e *encoder) encode(src []byte) []byte {
	var acc uint64
	var n, pos uint
	put := func(code uint) {
		acc |= uint64(code) << (n % 64)
		n += codeWidth(e.newest)
		le.PutUint32(e.codes[pos:], uint32(acc))
		pos += n / 8
		acc >>= n &^ 7 % 64
		n %= 8
	}
	for i := 0; i < len(src); {
		if e.newest > lastSlot {
			put(clearCode)
			e.reset()
		}
		code := uint(src[i])
		key := uint(0)
		for i++; i < len(src) && e.newest < lastSlot; i++ {
			key = uint(src[i])<<maxWidth | code
			longer := e.slots[key%(256*tableSize)]
			if longer == 0 {
				e.slots[key%(256*tableSize)] = uint16(e.newest + 1)
				break
			}
			code = uint(longer)
			key = 0
		}
		put(code)
		e.newest++
		e.keys[e.newest%tableSize] = uint32(key)
	}
	return e.codes[:pos+(n+7)/8]
}
