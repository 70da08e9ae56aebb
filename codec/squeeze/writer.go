package squeeze

import (
	"encoding/binary"
	"errors"
	"hash/crc32"
	"io"
	"slices"

	"smidge/codec/internal/codecerr"
)

// Options are the choices for [Compress]. The zero value gives the defaults.
type Options struct {
	// Tables is TablesCurrent or Tables014.
	Tables Tables
}

// Compress writes data to w as a squeezed image, in pieces of at most 72 KiB.
// An AIF program that is not yet compressed gives an AIF image, and anything
// else a plain one. A nil o means the defaults.
//
// If the image would exceed 32 MiB, Compress writes nothing and returns
// [ErrTooLarge]. A table coding that cannot be written gives an error that wraps
// [errors.ErrUnsupported]. An error from w is returned as it is.
func Compress(w io.Writer, data []byte, o *Options) error {
	if o == nil {
		o = new(Options)
	}
	switch {
	case decompressors[o.Tables] == nil:
		return codecerr.New("squeeze", "writing the %v table coding: %w", o.Tables, errors.ErrUnsupported)
	case len(data) > maxOriginalSize:
		return ErrTooLarge
	}
	return compressProgram(w, data, o.Tables)
}

func compressProgram(w io.Writer, data []byte, coding Tables) error {
	l := layout{aif: isAIF(data)}
	body, err := packBody(data[l.headerSize():], coding)
	if err != nil {
		return err
	}
	l.sizeWords = body.sizeWords
	l.MoveAside = uint32(bytesToMoveAside(body.blocks, int(l.Decoded), int(l.Encoded)))
	l.avoidSecondReading()

	t := newTag(data, coding)
	if l.aif {
		t.Replaced = binary.LittleEndian.Uint32(data)
	}
	tail := append(appendFixed(body.tableArea, l.sizeWords), decompressors[coding]...)
	tail = appendFixed(tail, t)
	if l.tablesAt()+len(tail) > maxImageSize {
		return ErrTooLarge
	}
	head := make([]byte, l.encodedAt())
	copy(head, data[:l.headerSize()])
	binary.LittleEndian.PutUint32(head, l.branch())
	return body.writeBetween(w, head, tail)
}

// A packedBody is what programs and modules have in common.
type packedBody struct {
	sizeWords // but for MoveAside
	blocks    [][]byte
	tableArea []byte
}

func packBody(body []byte, coding Tables) (packedBody, error) {
	tableArea, t := encodeTables(chooseTables(body, coding), coding)
	blocks, encoded := encodeBody(body, t)
	if encoded > maxImageSize {
		return packedBody{}, ErrTooLarge
	}
	tableArea = append(tableArea, make([]byte, -(encoded+len(tableArea))&3)...) // to a whole word
	s := t.counts()
	s.Decoded, s.Encoded, s.TableArea = uint32(roundUp(len(body), pairSize)), uint32(encoded), uint32(len(tableArea))
	return packedBody{s, blocks, tableArea}, nil
}

// writeBetween writes the encoded data, and what comes before and after it.
func (b packedBody) writeBetween(w io.Writer, head, tail []byte) error {
	for _, piece := range slices.Concat([][]byte{head}, b.blocks, [][]byte{tail}) {
		if _, err := w.Write(piece); err != nil {
			return err
		}
	}
	return nil
}

func newTag(data []byte, coding Tables) tag {
	return tag{
		Signature: tagSignature,
		Tables:    uint8(coding),
		Size:      uint32(len(data)),
		CRC:       crc32.ChecksumIEEE(data),
	}
}

// avoidSecondReading helps readers that accept the first place where two size
// words add up. In a small plain image the last two may do so by chance, a
// preamble further on. Moving more aside than is needed changes the sum.
func (l *layout) avoidSecondReading() {
	start := l.sizeWordsAt() + preambleSize - int(l.Longs) - int(l.MoveAside)
	if !l.aif && (start == 4 || start == aifHeaderSize+4) {
		l.MoveAside = l.Encoded
	}
}
