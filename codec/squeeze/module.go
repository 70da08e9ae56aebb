package squeeze

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"io"
	"slices"
)

// A squeezed module has no code, as the kernel expands it. It is, in order: a stub
// of the module's header, our tag, a zero word, the encoded data, the two tables,
// padding to a whole word, and the first five size words. The kernel works
// backwards from the end, and so never sees the tag.
const (
	moduleTrailerSize = 20
	topBit            = 1 << 31
)

// The words of a module's header. Most are offsets into it, or 0 for none.
const (
	initWord     = 1 // in a squeezed module, topBit and the length of the file
	finalWord    = 2 // topBit is a flag
	titleWord    = 4
	helpWord     = 5
	swiChunkWord = 7 // a number, not an offset
	flagsWord    = 12
)

// The lengths that a module's header may have, in words.
const (
	shortHeader    = 7
	headerWithSWIs = 11
	fullHeader     = 13
)

// A module is the bytes of a relocatable module.
type module []byte

func (m module) word(n int) uint32 { return binary.LittleEndian.Uint32(m[4*n:]) }

func (m module) setWord(n int, value uint32) { binary.LittleEndian.PutUint32(m[4*n:], value) }

func (m module) holds(offset uint32) bool { return int64(offset) < int64(len(m)) }

// check returns why m cannot be squeezed as a module, if it cannot.
func (m module) check() error {
	if len(m) < 4*shortHeader {
		return fmt.Errorf("%w: it is too short for a header", ErrNotModule)
	}
	if m.word(initWord) == topBit|uint32(len(m)) {
		return fmt.Errorf("%w: it is squeezed already", ErrNotModule)
	}
	for n := initWord; n < shortHeader; n++ { // word 0 may be an instruction
		offset := m.word(n)
		if n == finalWord {
			offset &^= topBit
		}
		if !m.holds(offset) {
			return fmt.Errorf("%w: word %d of its header points outside it", ErrNotModule, n)
		}
	}
	return nil
}

// headerWords tells the header's length as the kernel does, by which words make sense.
func (m module) headerWords() int {
	const notInChunk = 0xFF02003F
	offsetsUpTo := func(words int) bool {
		if len(m) < 4*words {
			return false
		}
		for n := swiChunkWord + 1; n < words; n++ {
			if !m.holds(m.word(n)) {
				return false
			}
		}
		return true
	}
	switch {
	case !offsetsUpTo(headerWithSWIs) || m.word(swiChunkWord)&notInChunk != 0:
		return shortHeader
	// A flags offset like these is only what follows a 26-bit module's header.
	case !offsetsUpTo(fullHeader), m.word(flagsWord) == 0, m.word(flagsWord)%4 != 0:
		return headerWithSWIs
	}
	return fullHeader
}

// stub returns what the system reads of a module before expanding it, but for initWord.
func (m module) stub() module {
	words := m.headerWords()
	stub := make(module, 4*words)
	for _, n := range []int{titleWord, helpWord} {
		if offset := m.word(n); offset != 0 && m.holds(offset) {
			text, _, _ := bytes.Cut(m[offset:], []byte{0})
			stub.setWord(n, uint32(len(stub)))
			stub = append(stub, text...)
			stub = append(stub, make([]byte, 4-len(text)%4)...)
		}
	}
	if words == fullHeader {
		stub.setWord(flagsWord, uint32(len(stub)))
		stub = append(stub, m.flags()...)
	}
	return stub
}

// flags returns the flag words, which go on while their top bit is set.
func (m module) flags() []byte {
	rest := m[m.word(flagsWord):]
	for n := range len(rest) / 4 {
		if rest.word(n)&topBit == 0 {
			return rest[:4*n+4]
		}
	}
	return slices.Concat(rest[:len(rest)&^3], make([]byte, 4)) // the end of the file ends them
}

// CompressModule writes the relocatable module data to w as a squeezed module,
// in the current table coding. The error wraps [ErrNotModule] if data has no
// module's header or is squeezed already, and is otherwise as for [Compress].
func CompressModule(w io.Writer, data []byte) error {
	if len(data) > maxOriginalSize {
		return ErrTooLarge
	}
	original := module(data)
	if err := original.check(); err != nil {
		return err
	}
	marked := slices.Clone(original)
	marked.setWord(finalWord, original.word(finalWord)|topBit) // as Acorn's tool does
	body, err := packBody(marked, TablesCurrent)
	if err != nil {
		return err
	}

	t := newTag(original, TablesCurrent)
	t.Replaced = original.word(finalWord)
	head := module(appendFixed(original.stub(), t))
	head = append(head, 0, 0, 0, 0)
	tail := appendFixed(body.tableArea, body.sizeWords)
	tail = tail[:len(body.tableArea)+moduleTrailerSize]
	size := len(head) + int(body.Encoded) + len(tail)
	if size > maxImageSize {
		return ErrTooLarge
	}
	head.setWord(initWord, topBit|uint32(size))
	return body.writeBetween(w, head, tail)
}

// IsModule reports whether packed is laid out as a squeezed module.
func IsModule(packed []byte) bool {
	_, ok := readModuleLayout(bytes.NewReader(packed), int64(len(packed)))
	return ok
}

// readModuleLayout reports whether r is laid out as a squeezed module.
func readModuleLayout(r io.ReaderAt, size int64) (l layout, ok bool) {
	var length uint32
	if size < moduleTrailerSize || !readAt(r, 4*initWord, &length) || int64(length) != topBit+size {
		return l, false
	}
	var words [moduleTrailerSize / 4]uint32
	if !readAt(r, size-moduleTrailerSize, &words) {
		return l, false
	}
	l.sizeWords = sizeWords{words[0], words[1], words[2], words[3], words[4], 0}
	stubSize := size - moduleTrailerSize - int64(l.TableArea) - int64(l.Encoded) - 4
	l.stubSize = int(stubSize)
	return l, stubSize >= 4*shortHeader && l.Decoded >= 4*shortHeader && l.plausible()
}

// findModuleTag returns the tag of a squeezed module, or nil if another program made it.
func findModuleTag(packed module, l layout) (*tag, error) {
	at := l.stubSize - tagSize
	if bytes.HasPrefix(packed[at:], tagSignature[:]) {
		return decodeTag(packed[at:])
	}
	// Other programs leave no gap after the stub.
	if len(packed[:l.stubSize].stub()) == at {
		return nil, corrupt("its tag is overwritten")
	}
	return nil, nil
}
