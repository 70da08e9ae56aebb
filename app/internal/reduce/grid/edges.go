package grid

import (
	"image"
	"image/color"
	"slices"

	"smidge/app/internal/picture"
)

// A reader gives the pixels of either kind of picture.
type reader struct {
	size image.Point
	at   func(x, y int) color.NRGBA
}

func newReader(img image.Image) reader {
	r := reader{size: img.Bounds().Size()}
	if indexed, ok := img.(*image.Paletted); ok {
		colors := picture.Colors(indexed)
		r.at = func(x, y int) color.NRGBA { return colors[indexed.Pix[y*indexed.Stride+x]] }
	} else {
		r.at = picture.NRGBA(img).NRGBAAt
	}
	return r
}

func (r reader) transposed() reader {
	return reader{image.Pt(r.size.Y, r.size.X), func(x, y int) color.NRGBA { return r.at(y, x) }}
}

// changes returns each column and row that differs at all from the one before. It gives
// up at a cell that is one pixel wide, which in a photograph is at once.
func (r reader) changes() (across, down []float64, ok bool) {
	columns, rows := make([]bool, r.size.X+1), make([]bool, r.size.Y+1)
	for y := range r.size.Y {
		for x := range r.size.X {
			c := r.at(x, y)
			columns[x] = columns[x] || x > 0 && c != r.at(x-1, y)
			rows[y] = rows[y] || y > 0 && c != r.at(x, y-1)
			if x > 0 && columns[x] && columns[x-1] || y > 0 && rows[y] && rows[y-1] {
				return nil, nil, false
			}
		}
	}
	return positions(columns), positions(rows), true
}

func positions(marked []bool) (at []float64) {
	for i, isMarked := range marked {
		if isMarked {
			at = append(at, float64(i))
		}
	}
	return at
}

func difference(a, b color.NRGBA) int {
	gap := func(p, q uint8) int { return int(max(p, q) - min(p, q)) }
	return max(gap(picture.Luma(a), picture.Luma(b))*int(min(a.A, b.A))/255, gap(a.A, b.A))
}

// edges returns where strong edges line up, across and down.
func (r reader) edges() (across, down []float64) {
	across = peaks(r.profile())
	if len(across) < certainBoundaries {
		return nil, nil
	}
	return across, peaks(r.transposed().profile())
}

// profile returns how sharply each column differs from the one before, in a sample of the rows.
func (r reader) profile() []float64 {
	const sampleRows = 200
	profile := make([]float64, r.size.X)
	for y := 0; y < r.size.Y; y += max(r.size.Y/sampleRows, 1) {
		previous := r.at(0, y)
		for x := 1; x < r.size.X; x++ {
			c := r.at(x, y)
			step := difference(previous, c)
			profile[x] += float64(step * step)
			previous = c
		}
	}
	return profile
}

// peaks returns the centre of each clear peak, to a fraction of a pixel.
func peaks(profile []float64) (centres []float64) {
	least := slices.Max(profile) / 8
	for x := 1; x < len(profile)-1; x++ {
		before, here, after := profile[x-1], profile[x], profile[x+1]
		if here > least && here > before && here >= after {
			centres = append(centres, float64(x)+(after-before)/(before+here+after))
		}
	}
	return centres
}

// flatWithin reports whether nearly every cell of g looks the same around its middle.
func (r reader) flatWithin(g *Grid) bool {
	const noise = 24
	reach := max(int(g.Pitch/4), 1)
	bounds := image.Rectangle{Max: r.size}
	uneven, edges := 0, 0
	for _, y := range g.rows {
		for i, x := range g.columns {
			middle := r.at(x, y)
			if i > 0 && difference(middle, r.at(g.columns[i-1], y)) > noise {
				edges++
			}
			// Blur may reach one side of the middle, but a cell's colour holds on the other.
			differs := func(dx, dy int) bool {
				return image.Pt(x+dx, y+dy).In(bounds) && difference(middle, r.at(x+dx, y+dy)) > 2*noise
			}
			if differs(-reach, 0) && differs(reach, 0) || differs(0, -reach) && differs(0, reach) {
				uneven++
			}
		}
	}
	return 20*uneven < edges
}
