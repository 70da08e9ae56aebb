package fci

// FC0 and FC1 both treat the picture as one stream of pixels, with no padding
// between rows. This file holds what they share.

// A pixelSink is the part of a bitmap that is still to be filled. Pixels put
// after it is full are dropped.
type pixelSink []byte

func (s *pixelSink) putRun(bit byte, n int) {
	n = min(n, len(*s))
	for i := range n {
		(*s)[i] = bit
	}
	*s = (*s)[n:]
}

// putBits puts the low n bits of b, from the top one down.
func (s *pixelSink) putBits(b byte, n int) {
	for i := n - 1; i >= 0; i-- {
		s.putRun(b>>i&1, 1)
	}
}

// packBits gathers the first n pixels, top bit first, padding with zeros.
func packBits(pix []byte, n int) (b byte) {
	for i, bit := range pix[:min(n, len(pix))] {
		b |= bit << (n - 1 - i)
	}
	return b
}

// A parser finds the shortest coding of a stream, as a shortest path over pixel
// positions. Its user works from the last pixel to the first, offering every
// operation that could start at each.
type parser struct {
	run   []int  // run[i] pixels from i on are alike; 0 at the end
	steps []step // steps[i] is the best offer at i; the last one is empty
}

type step struct {
	cost, next int32 // bytes to the end of the stream; position after this step
	size       uint8
	code       [2]byte
}

func newParser(pix []byte) *parser {
	p := &parser{run: make([]int, len(pix)+1), steps: make([]step, len(pix)+1)}
	for i := len(pix) - 1; i >= 0; i-- {
		p.run[i] = 1
		if i+1 < len(pix) && pix[i+1] == pix[i] {
			p.run[i] += p.run[i+1]
		}
	}
	return p
}

// offer proposes code for the pixels from i up to next, which may be past the end.
func (p *parser) offer(i, next int, code ...byte) {
	next = min(next, len(p.steps)-1)
	cost := p.steps[next].cost + int32(len(code))
	if best := &p.steps[i]; best.size == 0 || cost < best.cost {
		*best = step{cost: cost, next: int32(next), size: uint8(len(code))}
		copy(best.code[:], code)
	}
}

func (p *parser) appendPath(out []byte) []byte {
	for s := p.steps[0]; s.size > 0; s = p.steps[s.next] {
		out = append(out, s.code[:s.size]...)
	}
	return out
}
