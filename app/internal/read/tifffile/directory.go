// Package tifffile reads the first directory of a TIFF or BigTIFF file, or of an EXIF block, which has their layout.
package tifffile

import (
	"bytes"
	"encoding/binary"
	"io"
	"math"
	"slices"

	"smidge/app/internal/read/badfile"
)

// A Directory holds the tags of one picture.
type Directory struct {
	// More is set if another picture follows.
	More bool

	file    io.ReaderAt
	order   binary.ByteOrder
	big     bool
	entries map[uint16]entry
}

type entry struct {
	size   int // of one value, or 0 if they are not whole numbers
	count  uint64
	offset int64 // of the values in the file
}

// valueSizes gives the bytes of a value of each type that is a whole number.
var valueSizes = map[uint16]int{1: 1, 3: 2, 4: 4, 7: 1, 8: 2, 9: 4, 16: 8}

// Read reads the first directory. Values are read from file as they are needed.
func Read(file io.ReaderAt) (*Directory, error) {
	d := &Directory{file: file, entries: map[uint16]entry{}}
	start, err := d.read(0, 4)
	if err != nil {
		return nil, err
	}
	switch string(start) {
	case "II*\x00", "II+\x00":
		d.order = binary.LittleEndian
	case "MM\x00*", "MM\x00+":
		d.order = binary.BigEndian
	default:
		return nil, badfile.ErrHeader
	}
	d.big = bytes.Contains(start, []byte("+"))
	wordSize, countSize := 4, 2
	if d.big {
		wordSize, countSize = 8, 8
	}
	at, err := d.readNumber(int64(wordSize), wordSize)
	if err != nil {
		return nil, err
	}
	count, err := d.readNumber(at, countSize)
	if err != nil {
		return nil, err
	}
	if count > math.MaxUint16 {
		return nil, badfile.ErrHeader
	}
	at += int64(countSize)
	entrySize := 4 + 2*wordSize
	table, err := d.read(at, int(count)*entrySize)
	if err != nil {
		return nil, err
	}
	for raw := range slices.Chunk(table, entrySize) {
		e := entry{size: valueSizes[d.order.Uint16(raw[2:])], count: uint64(d.number(raw[4:][:wordSize]))}
		e.offset = at + int64(4+wordSize)
		if e.count*uint64(e.size) > uint64(wordSize) {
			e.offset = d.number(raw[4+wordSize:])
		}
		d.entries[d.order.Uint16(raw)] = e
		at += int64(entrySize)
	}
	next, _ := d.readNumber(at, wordSize) // a file may end without it
	d.More = next != 0
	return d, nil
}

func (d *Directory) read(offset int64, length int) ([]byte, error) {
	// Not allocated at once, since the length is only a claim.
	data, err := io.ReadAll(io.NewSectionReader(d.file, offset, int64(length)))
	if err == nil && len(data) < length {
		err = io.ErrUnexpectedEOF
	}
	return data, err
}

func (d *Directory) readNumber(offset int64, size int) (int64, error) {
	data, err := d.read(offset, size)
	if err != nil {
		return 0, err
	}
	return d.number(data), nil
}

// number caps a value, so that sums and small multiples of it cannot overflow.
func (d *Directory) number(b []byte) int64 {
	switch len(b) {
	case 1:
		return int64(b[0])
	case 2:
		return int64(d.order.Uint16(b))
	case 4:
		return int64(d.order.Uint32(b))
	}
	return int64(min(d.order.Uint64(b), 1<<48))
}

// raw returns the bytes of a tag's values, and nil if it has none.
func (d *Directory) raw(tag uint16) ([]byte, error) {
	e := d.entries[tag]
	if e.size == 0 || e.count == 0 {
		return nil, nil
	}
	return d.read(e.offset, int(min(e.count*uint64(e.size), math.MaxInt32)))
}

// first returns a tag's first value, or otherwise.
func (d *Directory) first(tag uint16, otherwise int) int {
	e := d.entries[tag]
	if e.size == 0 || e.count == 0 {
		return otherwise
	}
	value, err := d.readNumber(e.offset, e.size)
	if err != nil {
		return otherwise
	}
	return int(min(value, math.MaxInt32))
}
