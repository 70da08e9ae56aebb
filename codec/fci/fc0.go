package fci

import "slices"

// In FC0 a byte is eight pixels, unless it is one of three escapes. The byte
// after an escape gives run lengths, or is 0 for the escape's own pixels.
const (
	escapeLongRun    = 0xC3
	escapeWhiteBlack = 0x3D
	escapeBlackWhite = 0x65

	maxShortRun = 16
	minLongRun  = maxShortRun + 1
	maxLongRun  = maxShortRun + 0x7F
)

// pairEscapes is indexed by the colour of the first run.
var pairEscapes = [2]byte{escapeBlackWhite, escapeWhiteBlack}

func isEscape(b byte) bool {
	return b == escapeLongRun || b == escapeWhiteBlack || b == escapeBlackWhite
}

func decodeFC0(dst bitmap, data []byte) error {
	for sink := pixelSink(dst.pix); len(sink) > 0; {
		if len(data) == 0 || isEscape(data[0]) && len(data) == 1 {
			return errTruncated
		}
		op, lengths := data[0], byte(0)
		if data = data[1:]; isEscape(op) {
			lengths, data = data[0], data[1:]
		}
		switch {
		case lengths == 0:
			sink.putBits(op, 8)
		case op == escapeLongRun:
			sink.putRun(lengths>>7, maxShortRun+int(lengths&0x7F))
		default:
			first := byte(0)
			if op == escapeWhiteBlack {
				first = 1
			}
			sink.putRun(first, int(lengths>>4)+1)
			sink.putRun(first^1, int(lengths&0x0F)+1)
		}
	}
	return nil
}

// encodeFC0 never lets a run pass the last pixel: devices do not clip.
func encodeFC0(out []byte, src bitmap) []byte {
	p := newParser(src.pix)
	// ends holds the places where a long run from i is worth stopping, furthest
	// and cheapest first. As a sliding minimum it spares trying all 127.
	var ends []int
	for i, bit := range slices.Backward(src.pix) {
		if literal := packBits(src.pix[i:], 8); isEscape(literal) {
			p.offer(i, i+8, literal, 0)
		} else {
			p.offer(i, i+8, literal)
		}

		run := p.run[i]
		if run <= maxShortRun {
			ends = ends[:0]
			for second := min(p.run[i+run], maxShortRun); run+second > maxShortRun; second-- {
				p.offer(i, i+run+second, pairEscapes[bit], byte((run-1)<<4|(second-1)))
			}
			continue
		}
		nearest := i + minLongRun
		for len(ends) > 0 && p.steps[ends[len(ends)-1]].cost > p.steps[nearest].cost {
			ends = ends[:len(ends)-1]
		}
		if ends = append(ends, nearest); ends[0] > i+maxLongRun {
			ends = ends[1:]
		}
		p.offer(i, ends[0], escapeLongRun, bit<<7|byte(ends[0]-i-maxShortRun))
	}
	return p.appendPath(out)
}
