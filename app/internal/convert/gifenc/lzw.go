package gifenc

import (
	"math/bits"
	"slices"
	"sync"
)

const (
	minCodeSize = 2
	maxWidth    = 12
	maxCodes    = 1 << maxWidth
)

// A choice is the two indices that would show a pixel rightly. They may be the same.
type choice struct{ preferred, other uint8 }

// A compressor writes GIF's LZW. Unlike compress/lzw it chooses each pixel's index to
// lengthen the match, and keeps a full dictionary for as long as that pays.
type compressor struct {
	// longer[code<<codeSize|index] is the code for one more index, or 0. All is 0 between uses.
	longer   [maxCodes * maxColors]uint16
	filled   []uint32 // the places in longer that are not 0
	codeSize int
	branches []match

	out     []byte
	pending uint64 // bits that are not yet in out
	count   int    // of those
}

// compressors saves clearing 2 MB for each file.
var compressors = sync.Pool{New: func() any { return new(compressor) }}

// A match is a code that spells the pixels before end.
type match struct {
	code uint16
	end  int
}

// compress returns the codes for pixels, whose indices have codeSize bits.
func (c *compressor) compress(pixels []choice, codeSize int) []byte {
	c.codeSize, c.out = codeSize, c.out[:0]
	clearCode := uint16(1) << codeSize
	c.write(clearCode, codeSize+1)
	for {
		used, width := c.useDictionary(pixels)
		pixels = pixels[used:]
		if len(pixels) == 0 {
			c.write(clearCode+1, width)
			break
		}
		c.write(clearCode, width)
	}
	c.write(0, (8-c.count)%8)
	return slices.Clone(c.out)
}

// useDictionary writes pixels with a new dictionary, until they end or it has gone stale.
// It returns how many it wrote, and the width of the next code.
func (c *compressor) useDictionary(pixels []choice) (at, width int) {
	defer c.forget()
	start := len(c.out)
	for next := 1<<c.codeSize + 2; next <= maxCodes; next++ {
		m := c.longestMatch(pixels, at)
		c.write(m.code, bits.Len(uint(next-1)))
		at = m.end
		if at == len(pixels) {
			return at, min(bits.Len(uint(next)), maxWidth)
		}
		if next < maxCodes {
			c.add(m.code, pixels[at].preferred, uint16(next))
		}
	}
	pixelsPerByte := float64(at) / float64(len(c.out)-start)
	return c.useFullDictionary(pixels, at, pixelsPerByte), maxWidth
}

// useFullDictionary writes on from at while that beats a new dictionary's pixels per byte.
func (c *compressor) useFullDictionary(pixels []choice, at int, pixelsPerByte float64) (end int) {
	const codesPerCheck = 128
	for {
		from, start := at, len(c.out)
		for range codesPerCheck {
			m := c.longestMatch(pixels, at)
			c.write(m.code, maxWidth)
			at = m.end
			if at == len(pixels) {
				return at
			}
		}
		stale := float64(at-from) < pixelsPerByte*float64(len(c.out)-start)
		nearlyDone := len(pixels)-at < 2*(at-from)
		if stale && !nearlyDone {
			return at
		}
	}
}

func (c *compressor) add(code uint16, index uint8, longer uint16) {
	place := uint32(code)<<c.codeSize | uint32(index)
	if c.longer[place] == 0 {
		c.longer[place] = longer
		c.filled = append(c.filled, place)
	}
}

func (c *compressor) forget() {
	for _, place := range c.filled {
		c.longer[place] = 0
	}
	c.filled = c.filled[:0]
}

// longestMatch searches the dictionary depth first, for a bounded number of branches.
func (c *compressor) longestMatch(pixels []choice, at int) (best match) {
	const mostBranches = 16
	shift := c.codeSize
	branches := c.branches[:0]
	code, end := uint16(pixels[at].preferred), at+1
	for tries := 0; ; tries++ {
		for ; end < len(pixels); end++ {
			row, pixel := uint32(code)<<shift, pixels[end]
			longer := c.longer[row|uint32(pixel.preferred)]
			if pixel.other != pixel.preferred {
				other := c.longer[row|uint32(pixel.other)]
				if longer == 0 {
					longer = other
				} else if other != 0 {
					branches = append(branches, match{other, end + 1})
				}
			}
			if longer == 0 {
				break
			}
			code = longer
		}
		if end > best.end {
			best = match{code, end}
		}
		if len(branches) == 0 || tries == mostBranches {
			c.branches = branches
			return best
		}
		last := len(branches) - 1
		code, end, branches = branches[last].code, branches[last].end, branches[:last]
	}
}

func (c *compressor) write(code uint16, width int) {
	c.pending |= uint64(code) << c.count
	for c.count += width; c.count >= 8; c.count -= 8 {
		c.out = append(c.out, byte(c.pending))
		c.pending >>= 8
	}
}
