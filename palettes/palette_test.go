package palettes

import "testing"

func TestParseColor(t *testing.T) {
	for s, want := range map[string]string{"#f80": "ff8800ff", "F80": "ff8800ff", " 1A2b3c ": "1a2b3cff", "#01020304": "01020304"} {
		if c, err := ParseColor(s); err != nil || FormatColor(c) != want {
			t.Errorf("%q: got %v, %v", s, c, err)
		}
	}
	for _, s := range []string{"", "#", "red", "12345", "##123", "+12345", "123456789"} {
		if c, err := ParseColor(s); err == nil {
			t.Errorf("%q: got %v", s, c)
		}
	}
}

func TestLookup(t *testing.T) {
	for name, size := range map[string]int{
		"pico8": 16, "pico-8": 16, "gameboy": 4, "Game_Boy": 4, "CGA": 16, "ega": 64, "c64": 16, "zx spectrum": 16,
		"apple-ii": 16, "apple2": 16, "riscos": 16, "db16": 16, "DB32": 32, "sweetie16": 16, "endesga-32": 32,
	} {
		if p, ok := Lookup(name); !ok || len(p.Swatches) != size {
			t.Errorf("%s: got %v", name, p)
		}
	}
	if p, ok := Lookup(""); ok {
		t.Errorf("the empty name gave %v", p)
	}
}

func TestBuiltinsAreCreditedCopies(t *testing.T) {
	for _, p := range Builtin() {
		p.Swatches[0].Name = "changed"
		again, ok := Lookup(p.Name)
		if !ok || again.Name != p.Name || again.Credit == "" || again.Swatches[0].Name == "changed" {
			t.Errorf("%s: got %v", p.Name, again)
		}
	}
}
