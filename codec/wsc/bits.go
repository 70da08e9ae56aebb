package wsc

import "encoding/binary"

// A code is a string of bits: their value times 256, plus their number.
type code uint32

func newCode(value uint32, length uint8) code { return code(value<<8 | uint32(length)) }

func (c code) value() uint64 { return uint64(c >> 8) }
func (c code) length() uint  { return uint(c & 63) }

// A bitWriter packs codes into a buffer, top bit first. It is used by value,
// like a slice, which lets the compiler keep it in registers.
type bitWriter struct {
	bits    uint64 // the low `pending` bits are not yet part of a whole byte
	pending uint   // below 8 after a store
	size    int    // whole bytes in the buffer
}

// bitWriterSlack is the room that store needs beyond the bytes it completes.
const bitWriterSlack = 8

func (w bitWriter) put(buf []byte, c code) bitWriter { return w.add(c).store(buf) }

// add only queues c. There is room for two codes before the next store.
func (w bitWriter) add(c code) bitWriter {
	w.bits = w.bits<<c.length() | c.value()
	w.pending += c.length()
	return w
}

func (w bitWriter) store(buf []byte) bitWriter {
	binary.BigEndian.PutUint64(buf[w.size:w.size+8], w.bits<<(-w.pending&63))
	w.size += int(w.pending / 8)
	w.pending %= 8
	return w
}

// paddedSize counts the last, partial byte too. store leaves its spare bits zero.
func (w bitWriter) paddedSize() int { return w.size + int(w.pending+7)/8 }

// A bitReader reads top bit first. Past the end it gives zeros, so that callers
// need to check only once in a while that left is not negative.
type bitReader struct {
	data []byte
	pos  int64 // in bits
}

func (r *bitReader) left() int64 { return int64(len(r.data))*8 - r.pos }

// peek returns at least the next 57 bits, at the top of the result.
func (r *bitReader) peek() uint64 {
	rest := r.data[min(int(r.pos/8), len(r.data)):]
	if len(rest) < 8 {
		var padded [8]byte
		copy(padded[:], rest)
		rest = padded[:]
	}
	return binary.BigEndian.Uint64(rest) << (r.pos & 7)
}

func (r *bitReader) read(length int64) int {
	value := r.peek() >> (64 - length)
	r.pos += length
	return int(value)
}

// rest returns the bytes from the next byte boundary on.
func (r *bitReader) rest() []byte { return r.data[(r.pos+7)/8:] }
