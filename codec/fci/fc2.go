package fci

import (
	"encoding/binary"
	"math/bits"
)

// In FC2 each block starts with the byte ikkkllll. Kinds 0 to 5 are a pattern
// with l pixels changed, 6 is eight verbatim bytes, and 7 copies an earlier
// block, shifted by l. The bit i inverts the pattern or the copy.
const (
	fc2Invert   = 0x80
	fc2Verbatim = 6
	fc2Copy     = 7

	maxCopyDistance = 256
	maxChanges      = 9 // ten cost as much as a verbatim block
)

var patterns = [...]block{
	0x0000000000000000,
	0x00000000FFFFFFFF,
	0x80C0E0F0F8FCFEFF,
	0x0103070F1F3F7FFF,
	0x0F0F0F0F0F0F0F0F,
	0xAA55AA55AA55AA55,
}

// changesSize is the number of bytes that n six-bit coordinates take.
func changesSize(n int) int { return (6*n + 7) / 8 }

func decodeFC2(dst bitmap, data []byte) error {
	var earlier []block
	for area := range dst.blockAreas() {
		pixels, size, err := decodeBlock(data, earlier)
		if err != nil {
			return err
		}
		dst.setBlock(area, pixels)
		earlier, data = append(earlier, pixels), data[size:]
	}
	return nil
}

func decodeBlock(data []byte, earlier []block) (pixels block, size int, err error) {
	if len(data) == 0 {
		return 0, 0, errTruncated
	}
	op, args := data[0], data[1:]
	kind, low := op>>4&7, int(op&0x0F)
	switch {
	case kind == fc2Verbatim && len(args) >= blockSide:
		return block(binary.BigEndian.Uint64(args)), 1 + blockSide, nil
	case kind == fc2Copy && len(args) >= 1:
		source := len(earlier) - 1 - int(args[0])
		if source < 0 {
			return 0, 0, FormatError("a block copies from before the first block")
		}
		pixels, size = earlier[source].shifted(low>>2, low&3), 2
	case kind < fc2Verbatim && len(args) >= changesSize(low):
		pixels, size = patterns[kind]^decodeChanges(args, low), 1+changesSize(low)
	default:
		return 0, 0, errTruncated
	}
	if op&fc2Invert != 0 {
		pixels = ^pixels
	}
	return pixels, size, nil
}

func decodeChanges(data []byte, n int) (changes block) {
	var padded [16]byte
	copy(padded[:], data)
	for i := range n {
		xy := int(binary.BigEndian.Uint16(padded[6*i/8:]) >> (10 - 6*i%8))
		changes ^= pixelAt(xy>>3&7, xy&7)
	}
	return changes
}

func appendChanges(out []byte, changes block) []byte {
	var packed uint64
	n := 0
	for ; changes != 0; n++ {
		position := bits.LeadingZeros64(uint64(changes))
		x, y := position%blockSide, position/blockSide
		packed |= uint64(x<<3|y) << (58 - 6*n)
		changes ^= pixelAt(x, y)
	}
	return binary.BigEndian.AppendUint64(out, packed)[:len(out)+changesSize(n)]
}

// shifts holds a block under each shift, indexed by the low bits of a copy.
type shifts [16]block

// encodeFC2 takes the cheapest coding for each block. Padding pixels may take
// any value, so copies are sought among the blocks as the decoder will see them.
func encodeFC2(out []byte, src bitmap) []byte {
	var earlier []shifts
	for area := range src.blockAreas() {
		pixels, visible := src.block(area)
		out, pixels = appendBlock(out, pixels, visible, earlier)
		var s shifts
		for i := range s {
			s[i] = pixels.shifted(i>>2, i&3)
		}
		earlier = append(earlier, s)
	}
	return out
}

// appendBlock also returns the block as it will be decoded, padding included.
func appendBlock(out []byte, pixels, visible block, earlier []shifts) ([]byte, block) {
	op, base := nearestPattern(pixels, visible)
	changes := (pixels ^ base) & visible
	n := bits.OnesCount64(uint64(changes))
	if n > 1 { // otherwise the pattern costs no more than a copy
		for distance := range min(len(earlier), maxCopyDistance) {
			for shift, source := range &earlier[len(earlier)-1-distance] {
				switch (source ^ pixels) & visible {
				case 0:
					return append(out, fc2Copy<<4|byte(shift), byte(distance)), source
				case visible:
					return append(out, fc2Invert|fc2Copy<<4|byte(shift), byte(distance)), ^source
				}
			}
		}
	}
	if n <= maxChanges {
		return appendChanges(append(out, op|byte(n)), changes), base ^ changes
	}
	return binary.BigEndian.AppendUint64(append(out, fc2Verbatim<<4), uint64(pixels)), pixels
}

func nearestPattern(pixels, visible block) (op byte, nearest block) {
	fewest := blockSide*blockSide + 1
	for kind, pattern := range patterns {
		for invert, candidate := range [2]block{pattern, ^pattern} {
			if n := bits.OnesCount64(uint64((candidate ^ pixels) & visible)); n < fewest {
				fewest, op, nearest = n, byte(invert*fc2Invert|kind<<4), candidate
			}
		}
	}
	return op, nearest
}
