package nufx

import (
	"bytes"
	"math/bits"
)

// A run is coded as delimiter, value, count-1.
const (
	runDelimiter = 0xDB // what ShrinkIt uses; a stream names its own
	minRun       = 4
	maxRun       = 256
)

// A chunk is chunkSize bytes, and slack so that the loops over it can load and
// store whole words without minding its end.
type chunk [chunkSize + 32]byte

const eachByte = 0x0101010101010101

// firstZeroByte returns a word whose lowest set bit is in x's lowest zero byte.
func firstZeroByte(x uint64) uint64 {
	return (x - eachByte) &^ x & (0x80 * eachByte)
}

// packRuns run-length codes src, using dst. Where that saves nothing it returns
// src's bytes as they are; a reader tells the two apart by length.
func packRuns(dst, src *chunk) []byte {
	in, out := 0, 0
	for in < chunkSize && out < chunkSize {
		// Copy eight bytes, and keep those before the first run or delimiter.
		ahead := src[in : in+16 : in+16]
		word := le.Uint64(ahead)
		le.PutUint64(dst[out:out+8], word)
		changes := (word ^ le.Uint64(ahead[1:])) | (word ^ le.Uint64(ahead[2:])) | (word ^ le.Uint64(ahead[3:]))
		stops := firstZeroByte(changes) | firstZeroByte(word^runDelimiter*eachByte)
		if stops == 0 {
			in, out = in+8, out+8
			continue
		}
		plain := bits.TrailingZeros64(stops) / 8
		in, out = in+plain, out+plain
		if in >= chunkSize {
			break
		}
		if value, n := src[in], runLength(src, in); n >= minRun || value == runDelimiter {
			dst[out], dst[out+1], dst[out+2] = runDelimiter, value, byte(n-1)
			in, out = in+n, out+3
		} else { // the run lay partly in the slack
			in, out = in+1, out+1
		}
	}
	out -= in - chunkSize // give back what was copied from the slack
	if out >= chunkSize {
		return src[:chunkSize]
	}
	return dst[:out]
}

// runLength counts the copies of src[start] that one run can stand for.
func runLength(src *chunk, start int) int {
	run := uint64(src[start]) * eachByte
	limit := min(maxRun, chunkSize-start)
	for n := 0; n < limit; n += 8 {
		if diff := le.Uint64(src[start+n:]) ^ run; diff != 0 {
			return min(n+bits.TrailingZeros64(diff)/8, limit)
		}
	}
	return limit
}

var errRuns = corrupt("a chunk's runs do not add up to %d bytes", chunkSize)

// expandRuns is the inverse of packRuns.
func expandRuns(dst *chunk, src []byte, delimiter byte) error {
	if len(src) == chunkSize {
		copy(dst[:], src)
		return nil
	}
	out := 0
	for {
		plain := bytes.IndexByte(src, delimiter)
		if plain < 0 {
			break
		}
		if plain+3 > len(src) {
			return errRuns
		}
		run, start := uint64(src[plain+1])*eachByte, out+plain
		end := start + int(src[plain+2]) + 1
		if end > chunkSize {
			return errRuns
		}
		copy(dst[out:], src[:plain])
		for i := start; i < end; i += 8 {
			le.PutUint64(dst[i:], run)
		}
		src, out = src[plain+3:], end
	}
	if out+len(src) != chunkSize {
		return errRuns
	}
	copy(dst[out:], src)
	return nil
}
