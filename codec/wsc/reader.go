package wsc

import (
	"encoding/binary"
	"io"
)

// Decompress writes the contents of the WSC stream packed to w, in pieces of
// about 64 KiB. An input of odd length that another program packed comes back
// with a zero byte added.
//
// The error wraps [ErrCorrupt] or [ErrTooLarge], or is the one that w returned.
// A stream does not state its size, so part of it may have been written by then.
func Decompress(w io.Writer, packed []byte) error {
	if len(packed) > MaxSize {
		return ErrTooLarge
	}
	if len(packed) == 0 {
		return nil
	}
	lengths, groups, err := readTree(packed)
	if err != nil {
		return err
	}
	book, err := newCodebook(lengths)
	if err != nil {
		return err
	}
	d := decoder{
		w:     w,
		r:     bitReader{data: groups},
		book:  book,
		piece: make([]byte, 0, pieceSize+2*maxFirstLiterals),
	}
	return d.run()
}

type decoder struct {
	w       io.Writer
	r       bitReader
	book    *codebook
	piece   []byte // always holds the latest group, whose last byte may be padding
	written int
}

func (d *decoder) run() error {
	d.literals(d.r.read(8) + 1)
	for d.r.left() >= 8 {
		header := d.r.read(8)
		if header == endHeader {
			return d.finish()
		}
		if len(d.piece) >= pieceSize {
			if err := d.flush(); err != nil {
				return err
			}
		}
		if !d.group(header) && d.r.left() >= 0 {
			return corrupt("a code stands for no earlier word")
		}
	}
	return errTruncated
}

// group reads the words after header, and reports whether they were valid.
func (d *decoder) group(header int) bool {
	switch {
	case header < indexesHeader:
		d.literals(header - literalsHeader + 1)
		return true
	case header < maskHeader:
		return d.indexes(header - indexesHeader + 1)
	}
	for slot := range maskWords {
		isIndex := header>>slot&1 == 1
		// The author's encoder may leave slots of the last mask unused. An index
		// of no bits cannot be told from such a slot, and counts as used.
		if d.onlyEndLeft() && (!isIndex || !d.book.lone) {
			break
		}
		if !isIndex {
			d.literals(1)
		} else if !d.indexes(1) {
			return false
		}
	}
	return true
}

func (d *decoder) onlyEndLeft() bool {
	left := d.r.left()
	return 8 <= left && left < 16 && d.r.peek() == endHeader<<56
}

func (d *decoder) literals(n int) {
	for range n {
		word := uint16(d.r.read(16))
		d.book.define(word)
		d.piece = binary.LittleEndian.AppendUint16(d.piece, word)
	}
}

func (d *decoder) indexes(n int) bool {
	start := len(d.piece)
	d.piece = d.piece[:start+2*n]
	return d.book.decode(&d.r, d.piece[start:])
}

// finish checks what follows the end header. Without a checksum, an end in the
// wrong place is the best sign of damage there is.
func (d *decoder) finish() error {
	padding := d.r.read(d.r.left() % 8)
	rest := d.r.rest()
	odd := len(rest) == 1 && rest[0] == oddMark
	if padding != 0 || len(rest) > 0 && !odd {
		return corrupt("data follows its end mark")
	}
	if odd {
		last := len(d.piece) - 1
		if d.piece[last] != 0 {
			return corrupt("it is marked as padded, but is not")
		}
		d.piece = d.piece[:last]
	}
	return d.flush()
}

func (d *decoder) flush() error {
	if d.written += len(d.piece); d.written > MaxSize {
		return ErrTooLarge
	}
	_, err := d.w.Write(d.piece)
	d.piece = d.piece[:0]
	return err
}
