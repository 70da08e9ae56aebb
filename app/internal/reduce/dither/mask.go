package dither

import (
	"cmp"
	_ "embed"
	"math"
	"slices"
)

// A mask is a square tile of thresholds, spread evenly between 0 and 1.
type mask struct {
	side       int // a power of two
	thresholds []float32
}

// newMask makes a mask from each cell's rank, which is below levels.
func newMask(side, levels int, rank func(x, y int) int) mask {
	m := mask{side, make([]float32, side*side)}
	for i := range m.thresholds {
		m.thresholds[i] = (float32(rank(i%side, i/side)) + 0.5) / float32(levels)
	}
	return m
}

func (m mask) at(x, y int) float32 { return m.thresholds[y&(m.side-1)*m.side+x&(m.side-1)] }

// bayer returns the maker of the Bayer mask whose side is 1<<order.
func bayer(order int) func() mask {
	return func() mask {
		return newMask(1<<order, 1<<(2*order), func(x, y int) (rank int) {
			for bit := range order {
				rank = rank<<2 | (x^y)>>bit&1<<1 | y>>bit&1
			}
			return rank
		})
	}
}

// clusteredDot returns a printer's screen at 45°: two round dots to a tile,
// which grow in turn and meet as a chequerboard at mid-grey.
func clusteredDot() mask {
	const side = 8
	wave := func(v int) float64 { return math.Cos(2 * math.Pi * (float64(v) + 0.5) / side) }
	// Rounding makes cells that are equal by symmetry sort alike on any machine.
	height := func(x, y int) float64 { return math.Round(1000 * wave(x) * wave(y)) }
	// The second dot is the first moved by half a tile, so rank the top half.
	cells := make([]int, side*side/2)
	for i := range cells {
		cells[i] = i
	}
	slices.SortStableFunc(cells, func(a, b int) int {
		return cmp.Compare(height(a%side, a/side), height(b%side, b/side))
	})
	return newMask(side, side*side, func(x, y int) int {
		dot := y / (side / 2)
		return 2*slices.Index(cells, y%(side/2)*side+(x+dot*side/2)%side) + dot
	})
}

// blueNoiseRanks holds a byte for each cell. The void-and-cluster program that
// makes it is in bluenoise_test.go.
//
//go:generate go test -run TestBlueNoiseIsCurrent -update
//go:embed bluenoise.bin
var blueNoiseRanks string

const blueNoiseSide = 64

func blueNoise() mask {
	return newMask(blueNoiseSide, 256, func(x, y int) int { return int(blueNoiseRanks[y*blueNoiseSide+x]) })
}
