// Package nearest finds the closest palette entry to a colour, in whichever
// space the caller places its colours. Its arithmetic is in whole numbers, so
// answers are the same on every machine.
package nearest

import (
	"math"
	"slices"
)

// A Point is a colour's position: three colour axes and alpha.
type Point struct{ X, Y, Z, W int32 }

// Distance returns the squared Euclidean distance between p and q.
func (p Point) Distance(q Point) int64 {
	x, y, z, w := int64(p.X-q.X), int64(p.Y-q.Y), int64(p.Z-q.Z), int64(p.W-q.W)
	return x*x + y*y + z*z + w*w
}

// A rank packs a distance above an entry's number, so that one comparison
// prefers the nearer entry, and then the earlier.
type rank int64

func newRank(distance int64, entry uint8) rank { return rank(distance<<8 | int64(entry)) }
func (r rank) entry() uint8                    { return uint8(r) }
func (r rank) distance() int64                 { return int64(r >> 8) }

// An Index searches 1 to 256 entries. It is safe for concurrent use.
type Index struct {
	entries    [256]Point
	neighbours [256][]rank // for each entry the others, nearest first
}

// NewIndex returns an index of entries.
func NewIndex(entries []Point) *Index {
	return NewLocalIndex(entries, slices.Repeat([]int64{math.MaxInt64 / 4}, len(entries)))
}

// NewLocalIndex returns an index that is quicker to build, for a caller that
// only asks about points within a Distance of reach[hint] from their hint.
func NewLocalIndex(entries []Point, reach []int64) *Index {
	ix := new(Index)
	copy(ix.entries[:], entries)
	var near []rank
	for i, p := range entries {
		near = near[:0]
		for j, q := range entries {
			if d := p.Distance(q); j != i && d <= 4*reach[i] {
				near = append(near, newRank(d, uint8(j)))
			}
		}
		slices.Sort(near)
		ix.neighbours[i] = slices.Clone(near)
	}
	return ix
}

// Find returns the entry nearest to p, the first if several are equally near.
// The hint does not change the answer, but the nearer it is the quicker.
func (ix *Index) Find(p Point, hint uint8) uint8 {
	// An entry over twice as far from the hint as p is cannot beat the hint.
	d := p.Distance(ix.entries[hint])
	best, limit := newRank(d, hint), 4*d
	for _, n := range ix.neighbours[hint] {
		if n.distance() > limit {
			break
		}
		best = min(best, newRank(p.Distance(ix.entries[n.entry()]), n.entry()))
	}
	return best.entry()
}
