package squeeze

import (
	"encoding/binary"
	"math/rand/v2"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
)

// maxWorkers bounds the memory that encoders take on a machine with many cores.
const maxWorkers = 8

// A lookup finds the codes of one table's entries. It is a hash table so sparse
// that chains are rare, which leaves the hot loop no branch to mispredict.
type lookup struct {
	multiplier uint32          // random, so that no input can make the chains long
	heads      [1 << 16]uint16 // by hash: a code, or 0
	next       [codeCount]uint16
	values     [codeCount]uint32
}

func newLookup(entries []uint32, firstNibble int) *lookup {
	l := &lookup{multiplier: rand.Uint32() | 1}
	for i, value := range entries {
		code, head := uint16(firstNibble<<8+i), &l.heads[value*l.multiplier>>16]
		l.values[code], l.next[code], *head = value, *head, code
	}
	return l
}

// find returns the code for value, or 0.
func (l *lookup) find(value uint32) uint32 {
	code := uint32(l.heads[value*l.multiplier>>16]) % codeCount
	for l.next[code] != 0 && l.values[code] != value {
		code = uint32(l.next[code]) % codeCount
	}
	if l.values[code] != value {
		code = 0
	}
	return code
}

// An encoder encodes a block at a time.
type encoder struct {
	shorts, longs *lookup
	codes         [blockSize / 4]uint16
	encoded       [blockSize / pairSize * maxEncodedPair]byte
}

// encodeBody returns the encoded form of each block of body, in the order of
// the file, and their total size. It gives up once that is over maxImageSize.
// Blocks are independent, so the result is the same on any number of cores.
func encodeBody(body []byte, t tables) (blocks [][]byte, size int) {
	shorts, longs := newLookup(t.shorts, shortNibble), newLookup(t.longs, longNibble)
	blocks = slices.Collect(slices.Chunk(body, blockSize))

	var taken, total atomic.Int32
	var workers sync.WaitGroup
	faults := make([]any, min(runtime.GOMAXPROCS(0), maxWorkers, len(blocks)))
	for worker := range faults {
		workers.Go(func() {
			defer func() { faults[worker] = recover() }()
			e := &encoder{shorts: shorts, longs: longs}
			for total.Load() <= maxImageSize {
				i := int(taken.Add(1)) - 1
				if i >= len(blocks) {
					return
				}
				blocks[i] = e.encode(blocks[i])
				total.Add(int32(len(blocks[i])))
			}
		})
	}
	workers.Wait()
	for _, fault := range faults {
		if fault != nil {
			panic(fault) // here, where the caller can recover from it
		}
	}
	return blocks, int(total.Load())
}

func (e *encoder) encode(block []byte) []byte {
	if padding := roundUp(len(block), pairSize) - len(block); padding > 0 {
		block = slices.Concat(block, make([]byte, padding))
	}
	e.findCodes(block)
	return slices.Clone(e.pack(block))
}

// findCodes gives each word of block its shortest code.
func (e *encoder) findCodes(block []byte) {
	shorts, longs := e.shorts, e.longs
	for i := range e.codes[:len(block)/4] {
		word := binary.LittleEndian.Uint32(block[4*i : 4*i+4])
		// Higher nibbles are shorter, zero apart.
		code := max(shorts.find(word), longs.find(word>>8), literalNibble<<8|word&0xFF)
		if word == 0 {
			code = zeroNibble
		}
		e.codes[i] = uint16(code)
	}
}

// pack lays out the pairs of block. They are read downwards, so each is the
// second word's bytes, the first word's, and then the nibbles.
func (e *encoder) pack(block []byte) []byte {
	size := 0
	for i := 0; len(block) >= pairSize; i, block = i+2, block[pairSize:] {
		first, second := e.codes[i], e.codes[i+1]
		out := (*[maxEncodedPair]byte)(e.encoded[size:])
		n := putOperand(out[:], second, binary.LittleEndian.Uint32(block[4:]))
		n += putOperand(out[n:], first, binary.LittleEndian.Uint32(block))
		out[n] = byte(first>>8 | second>>8<<4)
		size += n + 1
	}
	return e.encoded[:size]
}

// putOperand overwrites four bytes of out, and returns how many of them count.
func putOperand(out []byte, code uint16, word uint32) int {
	nibble := code >> 8 & 15
	if nibble != literalNibble {
		word <<= 8
	}
	size := operandSize[nibble]
	binary.BigEndian.PutUint32(out, (word&^0xFF|uint32(code&0xFF))<<((32-8*size)&31))
	return int(size)
}

// bytesToMoveAside returns how much of the bottom of the encoded data the output
// would overrun, as it grows downwards from a word below that data's start.
func bytesToMoveAside(blocks [][]byte, decoded, encoded int) int {
	for i, block := range slices.Backward(blocks) {
		// A pair takes at most one byte more than its words, so with this much
		// lead the block needs no closer look.
		decodedBelow, encodedBelow := i*blockSize, encoded-len(block)
		if decodedBelow-encodedBelow >= 4+blockSize/pairSize {
			decoded, encoded = decodedBelow, encodedBelow
			continue
		}
		for encoded > encodedBelow {
			pair := int(encodedPairSize[block[encoded-encodedBelow-1]])
			if decoded-pairSize < 4+encoded-pair {
				return encoded
			}
			decoded, encoded = decoded-pairSize, encoded-pair
		}
	}
	return 0
}
