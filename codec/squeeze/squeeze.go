// Package squeeze reads and writes the self-decompressing program images of
// Acorn's squeeze, and its squeezed modules, as used on RISC OS.
//
// It reads plain and AIF images in the table codings of all versions, without
// running their code. It writes images that carry its own ARM decompressor,
// followed by a tag with the length and CRC-32 of the original, so that any
// input, program or not, comes back exactly.
package squeeze

import (
	"fmt"

	"smidge/codec/internal/codecerr"
)

var (
	// ErrFormat reports that the input is not laid out as a squeezed image.
	ErrFormat = codecerr.New("squeeze", "not a squeezed image, or a truncated one")

	// ErrCorrupt is wrapped by every error that reports damage inside a
	// squeezed image.
	ErrCorrupt = codecerr.New("squeeze", "damaged image")

	// ErrNotModule is wrapped by the error for input that cannot be squeezed as
	// a module.
	ErrNotModule = codecerr.New("squeeze", "not a RISC OS module that can be squeezed")

	// ErrTooLarge reports an image, to be read or written, that is larger than
	// an ARM branch can span.
	ErrTooLarge = codecerr.New("squeeze", "over the limit of 32 MiB for a squeezed image")
)

func corrupt(cause string) error {
	return fmt.Errorf("%w: %s", ErrCorrupt, cause)
}

// Tables identifies the way an image stores its two tables of common values.
type Tables int

// The table codings, in the order in which a reader tries them.
const (
	TablesCurrent Tables = iota // that of all later versions
	Tables020                   // that of version 0.20; it cannot be written
	Tables014                   // the specification's, used up to version 0.14
)

// String returns "current", "0.20" or "0.14".
func (t Tables) String() string {
	if !t.valid() {
		return fmt.Sprintf("Tables(%d)", int(t))
	}
	return tableCodings[t].name
}

func (t Tables) valid() bool { return 0 <= t && int(t) < len(tableCodings) }

const (
	maxImageSize    = 32 << 20
	maxOriginalSize = maxImageSize * pairSize // even zeros take a byte a pair

	// Words are encoded in pairs: a byte with a nibble for each, then up to four
	// bytes for each. All of it is read downwards, from the last pair.
	pairSize       = 8
	maxEncodedPair = 9

	// A block is the part of the original that is handled, and written, at a time.
	blockSize = 64 << 10
)

// A nibble says how a word is encoded.
const (
	zeroNibble    = 0
	literalNibble = 1 // four bytes follow
	longNibble    = 2 // to 8: an index into the longs follows, then the low byte
	shortNibble   = 9 // to 15: an index into the shorts follows

	// A nibble and the byte after it make a code: nibble<<8 | byte.
	codeCount  = 16 << 8
	maxEntries = 7 << 8 // in each table
)

// operandSize is, by nibble, the number of bytes that follow.
var operandSize = [16]uint8{0, 4, 2, 2, 2, 2, 2, 2, 2, 1, 1, 1, 1, 1, 1, 1}

// encodedPairSize is, by a pair's byte of nibbles, the size of the whole pair.
var encodedPairSize = func() (sizes [256]uint8) {
	for nibbles := range sizes {
		sizes[nibbles] = 1 + operandSize[nibbles&15] + operandSize[nibbles>>4]
	}
	return sizes
}()

// roundUp rounds n up to a multiple of unit.
func roundUp(n, unit int) int { return (n + unit - 1) / unit * unit }
