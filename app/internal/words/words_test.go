package words

import "testing"

func TestWords(t *testing.T) {
	for _, c := range [][2]string{
		{Saving(3_400_000, 2_200_000), "Saved 1.2 MB of 3.4 MB (35%)"},
		{Saving(100_000, 1), "Shrank from 100 kB to 1 B"},
		{Change(100_000, 1), "100 kB → 1 B (-99%)"},
		{Saving(0, 999), "Grew from 0 B to 999 B"},
		{Bytes(999_600), "1.0 MB"},
		{Count(1_000_005, "byte"), "1,000,005 bytes"},
		{Count(1, "file"), "1 file"},
		{List([]string{"a"}, "or"), "a"},
		{List([]string{"a", "b", "c"}, "or"), "a, b or c"},
		{Sentences([]string{"pie: too many runs", "hero.png exists."}), "Too many runs. hero.png exists."},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}
