package jpegfile

import (
	"bytes"
	"image"
)

// A block is 8x8 samples. Its first coefficient, DC, is eight times their mean.
const (
	blockSide    = 8
	coefficients = blockSide * blockSide
)

// DecodeEighth returns the picture at an eighth of its width and height, as an
// [*image.Gray] or [*image.YCbCr]. It takes each block's DC coefficient and only steps
// over the others, which is several times as quick as decoding.
//
// It returns nil for all but a usual baseline file in perfect order. So whatever it
// reads, package jpeg reads too, and that package is left to judge the rest.
func (f *File) DecodeEighth() image.Image {
	size := f.Size()
	if f.RareFeature() != "" || size.X == 0 || size.Y == 0 {
		return nil
	}
	scan, ok := parseBaseline(f.Data, f.frame)
	if !ok {
		return nil
	}
	first := scan.channels[0].blocks
	// An MCU holds some blocks of each channel, which cover the same pixels.
	mcus := image.Pt(divideUp(size.X, blockSide*first.X), divideUp(size.Y, blockSide*first.Y))
	const leastBitsInBlock = 2
	if mcus.X*mcus.Y*first.X*first.Y*leastBitsInBlock > 8*len(scan.coded) {
		return nil
	}
	for _, c := range scan.channels {
		c.means = image.NewGray(image.Rect(0, 0, mcus.X*c.blocks.X, mcus.Y*c.blocks.Y))
	}
	if !scan.decode(mcus) {
		return nil
	}

	// A block that is mostly padding is left out.
	nearest := func(side int) int { return max((side+blockSide/2)/blockSide, 1) }
	bounds := image.Rect(0, 0, nearest(size.X), nearest(size.Y))
	luma := scan.channels[0].means
	if len(scan.channels) == 1 {
		return luma.SubImage(bounds)
	}
	blue, red := scan.channels[1].means, scan.channels[2].means
	return &image.YCbCr{
		Y: luma.Pix, YStride: luma.Stride, Cb: blue.Pix, Cr: red.Pix, CStride: blue.Stride,
		SubsampleRatio: usualSamplings[f.frame.components[0].sampling], Rect: bounds,
	}
}

func divideUp(n, by int) int { return (n + by - 1) / by }

// decode fills in the channels' means, and reports whether all was in order.
func (s *baselineScan) decode(mcus image.Point) bool {
	total := mcus.X * mcus.Y
	interval := s.restartInterval
	if interval == 0 {
		interval = total
	}
	bits := bitReader{data: make([]byte, 0, len(s.coded)+len(padding))}
	coded := s.coded
	for start := 0; start < total; start += interval {
		coded = bits.load(coded)
		for _, c := range s.channels {
			c.dc = 0
		}
		for mcu := start; mcu < min(start+interval, total); mcu++ {
			if !s.decodeMCU(&bits, mcu%mcus.X, mcu/mcus.X) {
				return false
			}
		}
		if start+interval >= total {
			break
		}
		const restartMarkers = lastRestart - firstRestart + 1
		var restarts bool
		coded, restarts = bytes.CutPrefix(coded, []byte{0xFF, firstRestart + byte(start/interval%restartMarkers)})
		if !restarts || bits.left() >= 8 {
			return false
		}
	}
	return len(coded) == 0
}

func (s *baselineScan) decodeMCU(bits *bitReader, column, row int) bool {
	for _, c := range s.channels {
		for y := row * c.blocks.Y; y < (row+1)*c.blocks.Y; y++ {
			for x := column * c.blocks.X; x < (column+1)*c.blocks.X; x++ {
				difference, ok := bits.block(c.dcCodes, c.acCodes)
				c.dc += difference
				if !ok || c.dc < -maxDC || c.dc > maxDC {
					return false
				}
				mean := 128 + (c.dc*c.dcStep+blockSide/2)>>3
				c.means.Pix[y*c.means.Stride+x] = uint8(min(max(mean, 0), 0xFF))
			}
		}
	}
	return true
}
