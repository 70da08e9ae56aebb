package dither

import (
	"flag"
	"math"
	"math/rand/v2"
	"os"
	"testing"
)

var update = flag.Bool("update", false, "write bluenoise.bin")

const noiseCells = blueNoiseSide * blueNoiseSide

// A dotField is a pattern on a torus, with how crowded each cell is.
type dotField struct {
	dots     [noiseCells]bool
	crowding [noiseCells]int64
	bell     *[noiseCells]int64 // what a dot at cell 0 adds to each cell
}

func newDotField() dotField {
	const sigma = 1.5
	f := dotField{bell: new([noiseCells]int64)}
	wrap := func(v int) float64 { return float64(min(v, blueNoiseSide-v)) }
	for i := range f.bell {
		x, y := wrap(i%blueNoiseSide), wrap(i/blueNoiseSide)
		// The faint wide tail keeps the first and last few dots apart too.
		r2 := x*x + y*y
		f.bell[i] = int64(1e9*math.Exp(-r2/(2*sigma*sigma)) + 1e5/(1+r2) + 0.5)
	}
	return f
}

func (f *dotField) flip(cell int) {
	sign := int64(1)
	if f.dots[cell] {
		sign = -1
	}
	f.dots[cell] = !f.dots[cell]
	for i, v := range f.bell {
		x, y := (cell+i)%blueNoiseSide, (cell/blueNoiseSide+i/blueNoiseSide)%blueNoiseSide
		f.crowding[y*blueNoiseSide+x] += sign * v
	}
}

// flipExtreme removes the most crowded dot, or fills the emptiest void.
func (f *dotField) flipExtreme(remove bool) int {
	best := -1
	for i, c := range f.crowding {
		if f.dots[i] == remove && (best < 0 || (c > f.crowding[best]) == remove) {
			best = i
		}
	}
	f.flip(best)
	return best
}

// voidAndCluster ranks the cells by Ulichney's method.
func voidAndCluster() []byte {
	const seeds = noiseCells / 10
	f := newDotField()
	for _, cell := range rand.New(rand.NewPCG(1, 2)).Perm(noiseCells)[:seeds] {
		f.flip(cell)
	}
	for settled := false; !settled; {
		removed := f.flipExtreme(true)
		settled = f.flipExtreme(false) == removed
	}
	ranks := make([]byte, noiseCells)
	thinning := f
	for rank := seeds - 1; rank >= 0; rank-- {
		ranks[thinning.flipExtreme(true)] = byte(rank * 256 / noiseCells)
	}
	for rank := seeds; rank < noiseCells; rank++ {
		ranks[f.flipExtreme(false)] = byte(rank * 256 / noiseCells)
	}
	return ranks
}

func TestBlueNoiseIsCurrent(t *testing.T) {
	ranks := voidAndCluster()
	if *update {
		if err := os.WriteFile("bluenoise.bin", ranks, 0o644); err != nil {
			t.Fatal(err)
		}
	} else if string(ranks) != blueNoiseRanks {
		t.Error("bluenoise.bin is out of date: run go generate")
	}
}
