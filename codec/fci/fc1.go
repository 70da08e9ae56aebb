package fci

import "slices"

// In FC1 the top bits of each byte say what the rest holds:
//
//	00vvvvvv  six pixels
//	01bwbwbw  six runs of one or two pixels, black first
//	10wbwbwb  the same, white first
//	11clllll  a run of l+1 pixels of colour c
const (
	fc1Literal    = 0
	fc1BlackFirst = 1
	fc1WhiteFirst = 2
	fc1Run        = 3

	fc1Fields = 6
	fc1MaxRun = 32
)

func decodeFC1(dst bitmap, data []byte) error {
	for sink := pixelSink(dst.pix); len(sink) > 0; data = data[1:] {
		if len(data) == 0 {
			return errTruncated
		}
		switch op := data[0]; op >> fc1Fields {
		case fc1Literal:
			sink.putBits(op, fc1Fields)
		case fc1BlackFirst, fc1WhiteFirst:
			bit := op>>fc1Fields - fc1BlackFirst
			for field := fc1Fields - 1; field >= 0; field-- {
				sink.putRun(bit, 1+int(op>>field&1))
				bit ^= 1
			}
		case fc1Run:
			sink.putRun(op>>5&1, 1+int(op%fc1MaxRun))
		}
	}
	return nil
}

func encodeFC1(out []byte, src bitmap) []byte {
	p := newParser(src.pix)
	for i, bit := range slices.Backward(src.pix) {
		p.offer(i, i+fc1Fields, packBits(src.pix[i:], fc1Fields))
		for n := min(p.run[i], fc1MaxRun); n > 0; n-- {
			p.offer(i, i+n, fc1Run<<fc1Fields|bit<<5|byte(n-1))
		}
		offerAlternations(p, i, (fc1BlackFirst+bit)<<fc1Fields)
	}
	return p.appendPath(out)
}

// offerAlternations offers the six-run bytes that fit at i. The first five runs
// must be whole, for the colour to change after them; the last may stop early.
// Past the end of the picture anything fits.
func offerAlternations(p *parser, i int, op byte) {
	last := i
	for field := fc1Fields - 1; field > 0; field-- {
		run := p.run[last]
		if run > 2 {
			return
		}
		op |= byte(run/2) << field
		last += run
	}
	p.offer(i, last+1, op)
	if p.run[last] >= 2 {
		p.offer(i, last+2, op|1)
	}
}
