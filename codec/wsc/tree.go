package wsc

import "encoding/binary"

// lengthCodes is the fixed code in which a tree lists its code lengths.
var lengthCodes = canonicalCodes([]uint8{
	0: 3, 12: 3, 13: 3,
	6: 4, 7: 4, 8: 4, 9: 4, 10: 4, 11: 4,
	2: 5, 3: 5, 4: 5, 5: 5, 14: 5,
	15: 6, 16: 6, 17: 6,
	1: 7, 18: 7, 19: 7, 20: 7, 21: 7, 22: 7,
})

const maxLengthCode = 7 // bits

// lengthByPrefix decodes lengthCodes.
var lengthByPrefix = func() (table [1 << maxLengthCode]uint8) {
	for length, c := range lengthCodes {
		spare := maxLengthCode - c.length()
		for low := range uint64(1) << spare {
			table[c.value()<<spare|low] = uint8(length)
		}
	}
	return table
}()

// The third byte of a stream tells the two forms of tree apart.
const (
	plainTree   = 0x00
	rleTreeFlag = 0x8000 // in a 16-bit field, with the size minus one
	maxRLETree  = 0x8000
	maxZeroRun  = 256
)

// appendTree appends the code lengths in the shorter of the two forms.
func appendTree(dst []byte, lengths []uint8) []byte {
	plain := make([]byte, len(lengths)+bitWriterSlack)
	var w bitWriter
	for _, length := range lengths {
		w = w.put(plain, lengthCodes[length])
	}
	plain = plain[:w.paddedSize()]

	dst = binary.BigEndian.AppendUint16(dst, uint16(len(lengths)-1))
	if rle := packZeros(plain); len(rle)+1 < len(plain) && len(rle) <= maxRLETree {
		dst = binary.BigEndian.AppendUint16(dst, rleTreeFlag|uint16(len(rle)-1))
		return append(dst, rle...)
	}
	return append(append(dst, plainTree), plain...)
}

// readTree returns the code lengths that start a stream, and what follows them.
func readTree(packed []byte) (lengths []uint8, rest []byte, err error) {
	if len(packed) < 4 {
		return nil, nil, errTruncated
	}
	lengths = make([]uint8, int(binary.BigEndian.Uint16(packed))+1)

	if packed[2] == plainTree {
		r := bitReader{data: packed[3:]}
		if !readLengths(&r, lengths) {
			return nil, nil, errTruncated
		}
		return lengths, r.rest(), nil
	}

	field := int(binary.BigEndian.Uint16(packed[2:]))
	if field < rleTreeFlag {
		return nil, nil, corrupt("its tree is of no known form")
	}
	end := 4 + field - rleTreeFlag + 1
	if end > len(packed) {
		return nil, nil, errTruncated
	}
	if !readLengths(&bitReader{data: unpackZeros(packed[4:end], len(lengths))}, lengths) {
		return nil, nil, corrupt("its tree has too few code lengths")
	}
	return lengths, packed[end:], nil
}

// readLengths fills lengths, and reports whether r held that many.
func readLengths(r *bitReader, lengths []uint8) bool {
	for i := range lengths {
		lengths[i] = lengthByPrefix[r.peek()>>(64-maxLengthCode)]
		r.pos += int64(lengthCodes[lengths[i]].length())
	}
	return r.left() >= 0
}

// packZeros replaces each run of zero bytes with 0 and its length minus one.
func packZeros(plain []byte) []byte {
	rle := make([]byte, 0, len(plain))
	for len(plain) > 0 {
		rle = append(rle, plain[0])
		run := 1
		if plain[0] == 0 {
			for run < min(len(plain), maxZeroRun) && plain[run] == 0 {
				run++
			}
			rle = append(rle, byte(run-1))
		}
		plain = plain[run:]
	}
	return rle
}

// unpackZeros undoes packZeros, stopping once it has enough bytes.
func unpackZeros(rle []byte, enough int) []byte {
	var plain []byte
	for len(rle) > 0 && len(plain) < enough {
		switch {
		case rle[0] != 0:
			plain, rle = append(plain, rle[0]), rle[1:]
		case len(rle) >= 2:
			plain, rle = append(plain, make([]byte, int(rle[1])+1)...), rle[2:]
		default:
			return plain
		}
	}
	return plain
}
