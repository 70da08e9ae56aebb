package dither

import "image"

// A kernel says how a pixel's error is shared among those not yet visited.
// The pixel itself is in the middle of the first row.
type kernel struct {
	divisor float32
	weights [kernelRows][2*kernelReach + 1]float32
}

const (
	kernelRows  = 3
	kernelReach = 2
)

var (
	floydSteinberg    = kernel{16, [3][5]float32{{0, 0, 0, 7, 0}, {0, 3, 5, 1, 0}}}
	jarvisJudiceNinke = kernel{48, [3][5]float32{{0, 0, 0, 7, 5}, {3, 5, 7, 5, 3}, {1, 3, 5, 3, 1}}}
	stucki            = kernel{42, [3][5]float32{{0, 0, 0, 8, 4}, {2, 4, 8, 4, 2}, {1, 2, 4, 2, 1}}}
	burkes            = kernel{32, [3][5]float32{{0, 0, 0, 8, 4}, {2, 4, 8, 4, 2}}}
	sierra            = kernel{32, [3][5]float32{{0, 0, 0, 5, 3}, {2, 4, 5, 4, 2}, {0, 2, 3, 2, 0}}}
	sierraTwoRow      = kernel{16, [3][5]float32{{0, 0, 0, 4, 3}, {1, 2, 3, 2, 1}}}
	sierraLite        = kernel{4, [3][5]float32{{0, 0, 0, 2, 0}, {0, 1, 1, 0, 0}}}
	// Atkinson drops a quarter of the error on purpose, for more contrast.
	atkinson = kernel{8, [3][5]float32{{0, 0, 0, 1, 1}, {0, 1, 1, 1, 0}, {0, 0, 1, 0, 0}}}
)

// A tap is one of a kernel's weights, placed in the buffer of errors.
type tap struct {
	offset int
	share  float32
}

// diffuse visits every pixel in bounds. The visitor is given the error carried
// to that pixel, and returns the error to pass on.
func (k *kernel) diffuse(bounds image.Rectangle, o Options, visit func(x, y int, carried rgb) rgb) {
	// A ring of rows, with margins to catch what falls off the sides.
	stride := bounds.Dx() + 2*kernelReach
	errs := make([]rgb, kernelRows*stride)
	var taps []tap
	for y := range bounds.Dy() {
		x, step := 0, 1
		if o.Serpentine && y%2 == 1 {
			x, step = bounds.Dx()-1, -1
		}
		taps = taps[:0]
		for dy, weights := range k.weights {
			for i, w := range weights {
				if w != 0 {
					offset := (y+dy)%kernelRows*stride + kernelReach + (i-kernelReach)*step
					taps = append(taps, tap{offset, w / k.divisor * o.strength()})
				}
			}
		}
		row := errs[y%kernelRows*stride:][:stride]
		for range bounds.Dx() {
			err := visit(x, y, row[kernelReach+x])
			for _, t := range taps {
				to := &errs[t.offset+x]
				*to = to.plus(err.times(t.share))
			}
			x += step
		}
		clear(row)
	}
}
