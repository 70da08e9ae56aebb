package nearest

import (
	"image"
	"testing"

	"pgregory.net/rapid"
)

func TestFindAgreesWithFullSearch(t *testing.T) {
	point := rapid.Custom(func(t *rapid.T) Point {
		v := rapid.SliceOfN(rapid.Int32Range(-9, 9), 4, 4).Draw(t, "axes") // small, for many ties
		return Point{v[0], v[1], v[2], v[3]}
	})
	rapid.Check(t, func(t *rapid.T) {
		entries, p := rapid.SliceOfN(point, 1, 256).Draw(t, "entries"), point.Draw(t, "p")
		want, reach := 0, make([]int64, len(entries))
		for i, e := range entries {
			reach[i] = p.Distance(e)
			if reach[i] < reach[want] {
				want = i
			}
		}
		for _, ix := range []*Index{NewIndex(entries), NewLocalIndex(entries, reach)} {
			for hint := range entries {
				if got := ix.Find(p, uint8(hint)); int(got) != want {
					t.Fatalf("from hint %d: got %d, want %d", hint, got, want)
				}
			}
		}
	})
}

func TestCacheGivesWhatIsComputed(t *testing.T) {
	cache := NewCache(image.Rect(0, 0, 1, 1), func(c Color) Color { return c + 1 })
	for i := range Color(5000) {
		if c := i % 1000; cache.Get(c) != c+1 {
			t.Fatalf("wrong value for %d", c)
		}
	}
}
