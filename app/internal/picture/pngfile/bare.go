package pngfile

import (
	"encoding/binary"
	"slices"
)

// Bare returns a PNG file with only the chunks that hold its still picture's pixels.
// It checks nothing else, and returns nil if the chunks do not fit the file.
func Bare(data []byte) []byte {
	const signatureSize, overhead = 8, 12 // a chunk has a length, a type and a checksum
	if len(data) < signatureSize {
		return nil
	}
	bare := slices.Clone(data[:signatureSize])
	for rest := data[signatureSize:]; len(rest) >= overhead; {
		size := int64(binary.BigEndian.Uint32(rest)) + overhead
		if size > int64(len(rest)) {
			return nil
		}
		kind := string(rest[4:8])
		if slices.Contains([]string{"IHDR", "PLTE", "tRNS", "IDAT", "IEND"}, kind) {
			bare = append(bare, rest[:size]...)
		}
		if kind == "IEND" {
			return bare
		}
		rest = rest[size:]
	}
	return nil
}
