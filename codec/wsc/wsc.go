// Package wsc implements Word Sequence Compression, which reads its input as
// 16-bit words, sends each word in full the first time, and afterwards sends a
// Huffman code for its index.
//
// The dialect is that of the author's programs (Pyrdacor/wsc), which differ
// from the specification: the index count is stored minus one, words are
// little-endian, and the header C0 ends the stream. This package adds one thing,
// which the author's decoder ignores: a final byte 01 marks an input of odd
// length.
//
// A stream has no signature and no checksum, so it cannot be recognised by
// content, and damage that leaves it well formed goes unnoticed.
package wsc

import (
	"fmt"

	"smidge/codec/internal/codecerr"
)

// MaxSize is the most bytes a file may have, packed or unpacked.
const MaxSize = 1 << 30

var (
	// ErrCorrupt is wrapped by every error that reports a truncated or
	// malformed stream.
	ErrCorrupt = codecerr.New("wsc", "damaged or not a WSC file")

	// ErrTooLarge reports a file of more than MaxSize bytes, packed or unpacked.
	ErrTooLarge = codecerr.New("wsc", "over the limit of 1 GiB, packed or unpacked")

	errTruncated = corrupt("it is truncated")
)

func corrupt(cause string) error {
	return fmt.Errorf("%w: %s", ErrCorrupt, cause)
}

const (
	wordValues    = 1 << 16
	maxCodeLength = 22

	// pieceSize is roughly how many bytes go to the writer at a time.
	pieceSize = 64 << 10
)

// After the tree, words come in groups, each with an 8-bit header.
const (
	literalsHeader = 0x00 // plus the count minus one
	indexesHeader  = 0x80 // plus the count minus one
	maskHeader     = 0xC0 // plus a bit per word, lowest first, set for an index
	endHeader      = 0xC0

	maxFirstLiterals = 256 // the first header can only mean literals
	maxLiterals      = 128
	maxIndexes       = 64
	maskWords        = 6

	// oddMark follows the stream when its last byte is padding.
	oddMark = 0x01
)
