package nufx

import "math/bits"

const (
	chunkSize = 4096

	clearCode = 0x100
	firstSlot = 0x101
	maxWidth  = 12
	tableSize = 1 << maxWidth

	// lzw2Flag marks, in an LZW/2 chunk's length field, a chunk that uses LZW.
	lzw2Flag = 0x8000

	// bufferSize is how much packed data is read or written at a time.
	bufferSize = 64 << 10
)

// codeWidth returns the width of a code, given the newest slot that it could
// name: clearCode in an empty table, and one more after each code.
func codeWidth(newest uint) uint {
	return min(uint(bits.Len(newest+1)), maxWidth)
}
