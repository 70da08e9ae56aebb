package nufx

import "slices"

const (
	// maxChunkCodes bounds the bytes of one chunk's codes. It allows for a clear
	// before every code.
	maxChunkCodes = 2*chunkSize*maxWidth/8 + 2

	// shortString is the length up to which a string is copied in one move.
	shortString = 16
	// literals is the length of the start of the history, which holds each byte once.
	literals = 256
)

// A span is a string, given by its place in the decoder's history.
type span struct{ start, length uint32 }

// A decoder turns LZW codes into bytes. Every string in the table has been
// output before, so it copies from there rather than follow a chain of prefixes.
type decoder struct {
	// history holds the literals, then at least the output that table refers to.
	history []byte
	// table[firstSlot:newest] is complete. table[newest] is the previous string
	// and one byte that is yet to come. A full table has newest == tableSize,
	// which no code can name.
	table  [tableSize + 1]span
	newest uint
}

func newDecoder() *decoder {
	d := &decoder{history: make([]byte, literals, 2*chunkSize), newest: clearCode}
	for b := range uint32(literals) {
		d.history[b] = byte(b)
		d.table[b] = span{b, 1}
	}
	return d
}

func (d *decoder) reset() {
	d.history, d.newest = d.history[:literals], clearCode
}

// decode reads codes from src until they have given n bytes. It returns those,
// valid until the next call, and how much of src it used.
func (d *decoder) decode(src []byte, n int) (out []byte, used int, err error) {
	d.makeRoom()
	history := d.history[:cap(d.history)]
	pos, end := uint(len(d.history)), uint(len(d.history)+n)
	newest, width := d.newest, codeWidth(d.newest)
	var bit uint
	for pos < end {
		// A code has at least 9 bits, so it spans two bytes or three.
		var window uint
		if i := bit / 8; i+4 <= uint(len(src)) {
			window = uint(le.Uint32(src[i : i+4 : i+4]))
		} else if bit+width <= 8*uint(len(src)) {
			window = uint(le.Uint16(src[i:])) | uint(src[min(i+2, uint(len(src))-1)])<<16
		} else {
			return nil, 0, errTruncated
		}
		code := window >> (bit % 8) & (1<<(width%16) - 1)
		bit += width
		if code == clearCode {
			newest, width = clearCode, codeWidth(clearCode)
			continue
		}
		if code > newest {
			return nil, 0, corrupt("an LZW code is not in the table")
		}

		start, length := uint(d.table[code].start), uint(d.table[code].length)
		if length <= shortString {
			*(*[shortString]byte)(history[pos : pos+shortString]) = [shortString]byte(history[start : start+shortString])
		} else if pos+length <= end {
			copy(history[pos:pos+length], history[start:])
		} else {
			break
		}
		if code == newest { // the byte to come is this string's own first
			history[pos+length-1] = history[pos]
		}
		if newest < tableSize {
			newest++
			d.table[newest] = span{uint32(pos), uint32(length + 1)}
			if newest&(newest+1) == 0 {
				width = codeWidth(newest)
			}
		}
		pos += length
	}
	if pos != end {
		return nil, 0, corrupt("an LZW code runs past the end of its chunk")
	}
	d.history, d.newest = history[:end], newest
	return d.history[len(d.history)-n:], int(bit+7) / 8, nil
}

// makeRoom makes the history able to take one more chunk, dropping what the
// table no longer refers to. Each string is at most one byte longer than an
// earlier one, so what stays is under tableSize²/2 bytes, or 8 MiB.
func (d *decoder) makeRoom() {
	if d.newest == clearCode {
		d.reset()
	} else if stale := d.table[firstSlot].start - literals; stale > 0 {
		d.history = append(d.history[:literals], d.history[literals+stale:]...)
		for slot := uint(firstSlot); slot <= d.newest; slot++ {
			d.table[slot].start -= stale
		}
	}
	if d.newest == tableSize {
		last := d.table[tableSize-1]
		d.history = d.history[:last.start+last.length]
	}
	d.history = slices.Grow(d.history, chunkSize+shortString)
}
