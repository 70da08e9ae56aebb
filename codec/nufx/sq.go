package nufx

import (
	"bufio"
	"encoding/binary"
	"errors"
	"io"
)

// Greenlaw's SQ is run-length coding, and then a Huffman code whose tree comes first.
const (
	sqMagic   = "\x76\xFF" // only in a file of its own, with a sum and a name after it
	sqEnd     = 256        // the symbol that ends the stream
	sqRunByte = 0x90
)

type sqReader struct {
	src *bufio.Reader
	// tree holds each node's children: a node's number, or -(symbol + 1).
	tree [][2]int16
	bits uint // the unread ones of a byte, below a marker bit

	last    byte
	repeats int // of last, still to be given out

	sum, want uint16
	hasSum    bool
	err       error
}

// newSQReader reads SQ as a thread holds it.
func newSQReader(packed io.Reader) (*sqReader, error) {
	r := &sqReader{src: bufio.NewReader(packed)}
	var nodes uint16
	if err := binary.Read(r.src, le, &nodes); err != nil {
		return nil, unexpectedEnd(err)
	}
	if nodes > sqEnd+1 {
		return nil, corrupt("an SQ tree has %d nodes", nodes)
	}
	r.tree = make([][2]int16, nodes)
	if err := binary.Read(r.src, le, r.tree); err != nil {
		return nil, unexpectedEnd(err)
	}
	for _, children := range r.tree {
		for _, child := range children {
			if child >= int16(nodes) || child < -(sqEnd+1) {
				return nil, corrupt("an SQ tree leads outside itself")
			}
		}
	}
	return r, nil
}

func unexpectedEnd(err error) error {
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return errTruncated
	}
	return err
}

func (r *sqReader) Read(p []byte) (n int, err error) {
	for n < len(p) && r.err == nil {
		if r.repeats == 0 {
			r.err = r.nextRun()
			continue
		}
		p[n] = r.last
		r.sum += uint16(r.last)
		r.repeats--
		n++
	}
	return n, r.err
}

// nextRun sets last and repeats, or returns io.EOF at a sound end.
func (r *sqReader) nextRun() error {
	symbol, err := r.symbol()
	switch {
	case err != nil:
		return err
	case symbol == sqEnd && r.hasSum && r.sum != r.want:
		return corrupt("the data does not match its checksum")
	case symbol == sqEnd:
		return io.EOF
	case symbol != sqRunByte:
		r.last, r.repeats = byte(symbol), 1
		return nil
	}
	count, err := r.symbol()
	switch {
	case err != nil:
		return err
	case count == sqEnd:
		return errTruncated
	case count == 0:
		r.last, r.repeats = sqRunByte, 1
	default:
		r.repeats = count - 1 // it has been given out once
	}
	return nil
}

func (r *sqReader) symbol() (int, error) {
	if len(r.tree) == 0 { // as for an empty file
		return sqEnd, nil
	}
	var node int16
	for node >= 0 {
		if r.bits <= 1 {
			b, err := r.src.ReadByte()
			if err != nil {
				return 0, unexpectedEnd(err)
			}
			r.bits = 0x100 | uint(b)
		}
		node = r.tree[node][r.bits&1]
		r.bits >>= 1
	}
	return -int(node) - 1, nil
}
