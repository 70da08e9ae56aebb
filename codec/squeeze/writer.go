package squeeze

import (
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"slices"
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
	var coding Tables
	if o != nil {
		coding = o.Tables
	}
	decompressor, ok := decompressors[coding]
	if !ok {
		return fmt.Errorf("squeeze: writing the %v table coding: %w", coding, errors.ErrUnsupported)
	}
	if len(data)/pairSize > maxImageSize { // even zeros take a byte a pair
		return ErrTooLarge
	}

	l := layout{aif: isAIF(data)}
	header, body := data[:l.headerSize()], data[l.headerSize():]
	tableArea, t := encodeTables(chooseTables(body, coding), coding)
	blocks, encoded := encodeBody(body, t)
	if encoded > maxImageSize {
		return ErrTooLarge
	}
	tableArea = append(tableArea, make([]byte, -(encoded+len(tableArea))&3)...) // to a whole word
	l.sizeWords = t.counts()
	l.Decoded, l.Encoded, l.TableArea = uint32(roundUp(len(body), pairSize)), uint32(encoded), uint32(len(tableArea))
	l.MoveAside = uint32(bytesToMoveAside(blocks, int(l.Decoded), encoded))
	l.avoidSecondReading()

	tail := append(appendFixed(tableArea, l.sizeWords), decompressor...)
	tail = appendFixed(tail, newTag(data, l.aif, coding))
	if l.tablesAt()+len(tail) > maxImageSize {
		return ErrTooLarge
	}
	head := make([]byte, l.encodedAt())
	copy(head, header)
	binary.LittleEndian.PutUint32(head, l.branch())

	for _, piece := range slices.Concat([][]byte{head}, blocks, [][]byte{tail}) {
		if _, err := w.Write(piece); err != nil {
			return err
		}
	}
	return nil
}

func newTag(data []byte, aif bool, coding Tables) tag {
	t := tag{
		Signature: tagSignature,
		Tables:    uint8(coding),
		Size:      uint32(len(data)),
		CRC:       crc32.ChecksumIEEE(data),
	}
	if aif {
		t.FirstWord = binary.LittleEndian.Uint32(data)
	}
	return t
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
