package squeeze

import (
	"bytes"
	_ "embed"
	"encoding/binary"
	"io"
)

//go:generate sh arm/assemble.sh arm

var (
	//go:embed arm/current.bin
	currentDecompressor []byte
	//go:embed arm/0.14.bin
	earlyDecompressor []byte

	decompressors = map[Tables][]byte{TablesCurrent: currentDecompressor, Tables014: earlyDecompressor}

	// The first release's code is no longer written, but must still be recognised.
	//go:embed arm/first/current.bin
	firstCurrentDecompressor []byte
	//go:embed arm/first/0.14.bin
	firstEarlyDecompressor []byte

	ourCode = [][]byte{currentDecompressor, earlyDecompressor, firstCurrentDecompressor, firstEarlyDecompressor}
)

// A tag follows our decompressor, and holds what the format forgets. It is
// found by its signature, so that later decompressors may differ.
type tag struct {
	Signature [7]byte
	Tables    uint8
	Replaced  uint32 // word 0 of an AIF original, which the decompressor reads too; word 2 of a module
	Size      uint32 // of the original
	CRC       uint32 // of the original
}

const tagSize = 20

var tagSignature = [7]byte{'S', 'm', 'i', 'd', 'g', 'e', 0}

// maxCodeAndTag bounds what we write after the size words.
const maxCodeAndTag = 600

// findTag returns the tag in tail, the part of an image after the size words,
// or nil if another program made the image.
func findTag(tail []byte) (*tag, error) {
	tail = tail[:min(len(tail), maxCodeAndTag)]
	if at := bytes.Index(tail, tagSignature[:]); at >= 0 {
		return decodeTag(tail[at:])
	}
	// Without this, one of our images that lost its end would pass for another
	// program's, and come back padded and unchecked.
	for _, code := range ourCode {
		if bytes.HasPrefix(code, tail) || bytes.HasPrefix(tail, code) {
			return nil, corrupt("it is truncated, or its tag is overwritten")
		}
	}
	return nil, nil
}

func decodeTag(b []byte) (*tag, error) {
	t := new(tag)
	if _, err := binary.Decode(b, binary.LittleEndian, t); err != nil {
		return nil, corrupt("it is truncated")
	}
	return t, nil
}

func hasTag(r io.ReaderAt, l layout) bool {
	tail := make([]byte, maxCodeAndTag)
	n, _ := r.ReadAt(tail, int64(l.decompressorAt())) // usually short; what it did read decides
	return bytes.Contains(tail[:n], tagSignature[:])
}

// appendFixed appends one of our fixed-size structures.
func appendFixed[T sizeWords | tag](dst []byte, value T) []byte {
	dst, _ = binary.Append(dst, binary.LittleEndian, value) // fails only for other types
	return dst
}
