package filename

import (
	"cmp"
	"testing"
)

func TestNaturalOrder(t *testing.T) {
	sorted := []string{
		"2/z", "10/a", "éa", "Eb", "f", "f.png", "f0.png", "f01.png", "f1.png", "F2.png", "f10.png", "f10a2", "f10a10",
		"f99999999999999999999998", "f99999999999999999999999", "fa",
	}
	for i, a := range sorted {
		for j, b := range sorted {
			if got := cmp.Compare(NaturalKey(a), NaturalKey(b)); got != cmp.Compare(i, j) {
				t.Errorf("%s against %s gives %d", a, b, got)
			}
		}
	}
}

func TestUnnumbered(t *testing.T) {
	for stem, want := range map[string]string{
		"walk_01": "walk", "Run (3)": "Run", "hero2-007": "hero2", "0001": "", "idle (old)": "idle (old)",
	} {
		if got := Unnumbered(stem); got != want {
			t.Errorf("%s became %q", stem, got)
		}
	}
}
