// Package nearest finds the closest palette entry to a colour, in whichever
// space the caller places its colours. Its arithmetic is in whole numbers, so
// answers are the same on every machine.
package nearest

import (
	"slices"
	"sync"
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
	entries []Point
	reach   []int64 // nil for no limit
	lists   []neighbourList
}

// A neighbourList holds the entries around one, nearest first. It is filled on
// first use, since a small sprite needs few of them.
type neighbourList struct {
	once  sync.Once
	ranks []rank
}

// NewIndex returns an index of entries, which must not change while it is in use.
func NewIndex(entries []Point) *Index { return NewLocalIndex(entries, nil) }

// NewLocalIndex is like NewIndex, but quicker for a caller that only asks about
// points within a Distance of reach[hint] from their hint.
func NewLocalIndex(entries []Point, reach []int64) *Index {
	return &Index{entries, reach, make([]neighbourList, len(entries))}
}

func (ix *Index) neighbours(entry uint8) []rank {
	var ranks []rank
	for i, p := range ix.entries {
		d := p.Distance(ix.entries[entry])
		if i != int(entry) && (ix.reach == nil || d <= 4*ix.reach[entry]) {
			ranks = append(ranks, newRank(d, uint8(i)))
		}
	}
	slices.Sort(ranks)
	return ranks
}

// Find returns the entry nearest to p, the first if several are equally near.
// The hint does not change the answer, but the nearer it is the quicker.
func (ix *Index) Find(p Point, hint uint8) uint8 {
	list := &ix.lists[hint]
	list.once.Do(func() { list.ranks = ix.neighbours(hint) })
	// An entry over twice as far from the hint as p is cannot beat the hint.
	d := p.Distance(ix.entries[hint])
	best, limit := newRank(d, hint), 4*d
	for _, n := range list.ranks {
		if n.distance() > limit {
			break
		}
		best = min(best, newRank(p.Distance(ix.entries[n.entry()]), n.entry()))
	}
	return best.entry()
}
