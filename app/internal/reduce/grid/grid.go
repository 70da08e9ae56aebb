// Package grid finds the cells of pixel art, or of a QR code, that has been enlarged.
package grid

import (
	"image"
	"math"
	"slices"

	"smidge/app/internal/picture"
)

// A Grid is the square cells that a picture is made of. Those at its edges may be cut.
type Grid struct {
	Pitch         float64 // the side of a cell, which need not be whole
	columns, rows []int   // a pixel near the middle of each cell
	exact         bool
	boundaries    int // on the axis that shows fewest
}

// Size returns the picture's true size.
func (g *Grid) Size() image.Point { return image.Pt(len(g.columns), len(g.rows)) }

// Exact reports whether every cell is one flat colour, so that unscaling loses nothing.
func (g *Grid) Exact() bool { return g.exact }

// Certain reports whether there are too many cells to be chance. A plain rectangle
// has a grid too.
func (g *Grid) Certain() bool { return g.boundaries >= certainBoundaries }

const certainBoundaries = 5

// Unscale returns img, which g was found in, at one pixel a cell.
func (g *Grid) Unscale(img image.Image) image.Image { return picture.Pick(img, g.columns, g.rows) }

// Find returns the grid of img, or nil if it has not been enlarged. It copes with a
// factor that is not whole, a cut edge, and the blur and noise of a screenshot or JPEG.
func Find(img image.Image) *Grid {
	pixels := newReader(img)
	if g := findExact(pixels); g != nil {
		return g
	}
	return findRough(pixels)
}

// findExact takes every change of colour for a cell's edge.
func findExact(pixels reader) *Grid {
	across, down, ok := pixels.changes()
	if !ok {
		return nil
	}
	step := gcdOfGaps(down, gcdOfGaps(across, 0))
	if step == 0 { // each axis has one boundary or none, so only the sides can tell
		step = gcdOfGaps(append([]float64{0, float64(pixels.size.X)}, across...), 0)
		step = gcdOfGaps(append([]float64{0, float64(pixels.size.Y)}, down...), step)
	}
	// Where a factor is not whole, rounding moves an edge by up to half a pixel.
	g := fit(across, down, pixels.size, 0.6)
	if step > 1 && (g == nil || !g.Certain() || g.Pitch < float64(step)+0.01) {
		g = newGrid(wholeAxis(across, step), wholeAxis(down, step), pixels.size)
	} else if g == nil || !g.Certain() {
		return nil
	}
	g.exact = true
	return g
}

func gcdOfGaps(positions []float64, divisor int) int {
	for i := 1; i < len(positions); i++ {
		gap := int(math.Abs(positions[i] - positions[i-1]))
		for gap != 0 {
			divisor, gap = gap, divisor%gap
		}
	}
	return divisor
}

// findRough goes by strong edges alone, and then checks that the cells are nearly flat.
func findRough(pixels reader) *Grid {
	const leastPitch = 2.9  // below this, blur leaves no middle to a cell
	const largest = 4 << 20 // pixels; more is a photograph, and slow to search
	if pixels.size.X*pixels.size.Y > largest {
		return nil
	}
	across, down := pixels.edges()
	g := fit(across, down, pixels.size, 0.9)
	if g == nil || g.boundaries < 2*certainBoundaries || g.Pitch < leastPitch || !pixels.flatWithin(g) {
		return nil
	}
	return g
}

// An axis has a cell's edge at origin, and at every multiple of pitch from there.
type axis struct {
	origin, pitch float64
	boundaries    int
}

func wholeAxis(boundaries []float64, pitch int) axis {
	a := axis{pitch: float64(pitch), boundaries: len(boundaries)}
	if len(boundaries) > 0 {
		a.origin = boundaries[0]
	}
	return a
}

func newGrid(across, down axis, size image.Point) *Grid {
	return &Grid{
		Pitch:      (across.pitch + down.pitch) / 2,
		columns:    across.middles(size.X),
		rows:       down.middles(size.Y),
		boundaries: min(across.boundaries, down.boundaries),
	}
}

func (a axis) middles(length int) (middles []int) {
	const sliver = 0.75 // what rounding can leave at an edge
	for start := a.origin - a.pitch*math.Ceil(a.origin/a.pitch); start < float64(length); start += a.pitch {
		from, to := max(start, 0), min(start+a.pitch, float64(length))
		if to-from > sliver {
			middles = append(middles, int((from+to)/2))
		}
	}
	return middles
}

// fit returns the square grid that has each boundary within tolerance of a cell's edge, or nil.
func fit(across, down []float64, size image.Point, tolerance float64) *Grid {
	if len(across) < 2 || len(down) < 2 {
		return nil
	}
	guess := meanSmallGap(slices.Concat(gaps(across), gaps(down)))
	if guess < 2 {
		return nil
	}
	tolerance = min(max(tolerance, guess/10), guess/4)
	x, okX := fitAxis(across, guess, tolerance)
	y, okY := fitAxis(down, guess, tolerance)
	if !okX || !okY || math.Abs(x.pitch-y.pitch) > guess/20 {
		return nil
	}
	return newGrid(x, y, size)
}

func gaps(positions []float64) []float64 {
	gaps := make([]float64, len(positions)-1)
	for i := range gaps {
		gaps[i] = positions[i+1] - positions[i]
	}
	return gaps
}

// meanSmallGap returns the mean of the gaps that can be only one cell wide.
func meanSmallGap(gaps []float64) float64 {
	least := slices.Min(gaps)
	var sum, n float64
	for _, gap := range gaps {
		if gap <= max(1.5*least, least+1) {
			sum += gap
			n++
		}
	}
	return sum / n
}

// fitAxis numbers the boundaries by the cells between them, and fits a line to that.
func fitAxis(boundaries []float64, guess, tolerance float64) (a axis, ok bool) {
	cells := make([]float64, len(boundaries))
	for i, gap := range gaps(boundaries) {
		cells[i+1] = cells[i] + math.Round(gap/guess)
	}
	var sumCell, sumAt, sumSquares, sumProducts float64
	for i, at := range boundaries {
		sumCell += cells[i]
		sumAt += at
		sumSquares += cells[i] * cells[i]
		sumProducts += cells[i] * at
	}
	n := float64(len(boundaries))
	a = axis{boundaries: len(boundaries), pitch: (n*sumProducts - sumCell*sumAt) / (n*sumSquares - sumCell*sumCell)}
	a.origin = (sumAt - a.pitch*sumCell) / n
	for i, at := range boundaries {
		if math.Abs(a.origin+a.pitch*cells[i]-at) > tolerance {
			return a, false
		}
	}
	return a, true
}
