package squeeze

import (
	"encoding/binary"
	"io"
	"iter"
)

// An image is, in order: a branch to the decompressor (for AIF, a header that
// starts with one, and a spare word), the encoded data, the two tables, padding
// to a whole word, the size words, the decompressor, and a tag.
const (
	opB  = 0xEA
	opBL = 0xEB

	aifHeaderSize = 128
	noOp          = 0xE1A00000 // MOV R0, R0
	swiExit       = 0xEF000011 // word 4 of an AIF header

	sizeWordsSize    = 24
	preambleSize     = 12 // the start of the decompressor, which a plain image skips
	longPreambleSize = 20 // the same from version 5.03 on
)

// sizeWords are the six words before the decompressor, as stored.
type sizeWords struct {
	Decoded   uint32 // bytes, without an AIF header
	Encoded   uint32 // bytes
	TableArea uint32 // bytes, with padding
	Shorts    uint32 // entries
	Longs     uint32 // entries
	MoveAside uint32 // bytes at the bottom of the encoded data
}

// A layout says where the parts of an image are.
type layout struct {
	sizeWords
	aif      bool
	stubSize int // of a module, with any tag; 0 for a program
}

func (l layout) isModule() bool { return l.stubSize > 0 }

// headerSize returns how much of the original the image keeps as it is.
func (l layout) headerSize() int {
	if l.aif {
		return aifHeaderSize
	}
	return 0
}

func (l layout) encodedAt() int      { return l.headerSize() + l.stubSize + 4 }
func (l layout) tablesAt() int       { return l.encodedAt() + int(l.Encoded) }
func (l layout) sizeWordsAt() int    { return l.tablesAt() + int(l.TableArea) }
func (l layout) decompressorAt() int { return l.sizeWordsAt() + sizeWordsSize }

// branch returns word 0 of the image. As in Acorn's, an AIF image calls the
// decompressor and a plain one jumps past its preamble.
func (l layout) branch() uint32 {
	op, target := uint32(opBL), l.decompressorAt()
	if !l.aif {
		op, target = opB, target+preambleSize
	}
	return op<<24 | uint32(target-8)/4
}

// isAIF reports whether data is an AIF program that is not yet compressed, so
// that its first word does nothing and is free for a call to the decompressor.
func isAIF(data []byte) bool {
	if len(data) < aifHeaderSize {
		return false
	}
	const neverBL = 0xFB // BLNV, the no-op of early linkers
	first := binary.LittleEndian.Uint32(data)
	return (first == noOp || first>>24 == neverBL) && binary.LittleEndian.Uint32(data[16:]) == swiExit
}

// Detect reports whether the size bytes of r are laid out as a squeezed image or module.
// It makes a few small reads, and so does not notice damage inside.
func Detect(r io.ReaderAt, size int64) bool {
	for l := range layouts(r, size) {
		// Any program that branches over six zero words is laid out as an empty
		// image, so only our tag vouches for one.
		if l.Decoded > 0 || hasTag(r, l) {
			return true
		}
	}
	return false
}

// layouts yields the readings of an image's size words that add up, the
// likelier first.
func layouts(r io.ReaderAt, size int64) iter.Seq[layout] {
	return func(yield func(layout) bool) {
		for _, at := range sizeWordsPlaces(r, size) {
			l, ok := readLayout(r, at)
			if ok && !yield(l) {
				return
			}
		}
		if l, ok := readModuleLayout(r, size); ok {
			yield(l)
		}
	}
}

// sizeWordsPlaces returns where a program's size words may be. Nothing says
// whether its branch skips a preamble.
func sizeWordsPlaces(r io.ReaderAt, size int64) []int64 {
	var first uint32
	if !readAt(r, 0, &first) {
		return nil
	}
	op, target := first>>24, int64(first&0xFFFFFF)*4+8
	at := target - sizeWordsSize
	switch {
	case target+4 > size:
	case op == opB:
		return []int64{at - preambleSize, at, at - longPreambleSize}
	case op == opBL:
		return []int64{at, at - preambleSize, at - longPreambleSize}
	}
	return nil
}

func readLayout(r io.ReaderAt, at int64) (l layout, ok bool) {
	if at < 0 || !readAt(r, at, &l.sizeWords) {
		return l, false
	}
	encodedAt := at - int64(l.TableArea) - int64(l.Encoded)
	l.aif = encodedAt > aifHeaderSize
	return l, encodedAt == int64(l.encodedAt()) && l.plausible()
}

// plausible reports whether the sizes could be those of any data.
func (s sizeWords) plausible() bool {
	pairs := int64(s.Decoded / pairSize)
	return s.Shorts <= maxEntries && s.Longs <= maxEntries &&
		s.Decoded%pairSize == 0 &&
		pairs <= int64(s.Encoded) && int64(s.Encoded) <= pairs*maxEncodedPair
}

func readAt[T uint32 | [5]uint32 | sizeWords](r io.ReaderAt, at int64, value *T) bool {
	return binary.Read(io.NewSectionReader(r, at, sizeWordsSize), binary.LittleEndian, value) == nil
}
