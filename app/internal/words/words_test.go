package words

import (
	"testing"
	"time"
)

func TestWords(t *testing.T) {
	for _, c := range [][2]string{
		{Saving(3_400_000, 2_200_000), "From 3.4 MB to 2.2 MB, 35% smaller"},
		{Saving(792_000, 1_100), "From 792 kB to 1.1 kB, 99% smaller"},
		{Saving(100, 150), "From 100 B to 150 B, 50% larger"},
		{Roughly(121 * time.Second), "2 minutes"},
		{Roughly(time.Millisecond), "1 second"},
		{Roughly(100 * time.Minute), "2 hours"},
		{Saving(100_000, 1), "From 100 kB to 1 B, 99% smaller"},
		{Change(100_000, 1), "100 kB → 1 B (-99%)"},
		{Saving(0, 999), "From 0 B to 999 B"},
		{Bytes(999_600), "1.0 MB"},
		{Count(1_000_005, "byte"), "1,000,005 bytes"},
		{Count(1, "file"), "1 file"},
		{List([]string{"a"}, "or"), "a"},
		{List([]string{"a", "b", "c"}, "or"), "a, b or c"},
		{Sentences([]string{"too many runs", "hero.png exists."}), "Too many runs. hero.png exists."},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}
