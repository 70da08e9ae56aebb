package palettes

import (
	"bytes"
	"errors"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"smidge/testdata/fixture"
)

func hexColors(p *Palette) []string {
	var list []string
	for _, c := range p.Colors() {
		list = append(list, FormatColor(c))
	}
	return list
}

// samples returns the path of each sample that matches pattern, with its colours.
func samples(tb testing.TB, pattern string) map[string][]string {
	tb.Helper()
	all := map[string][]string{}
	for _, path := range fixture.Samples(tb, "palettes/"+pattern+".expected") {
		all[strings.TrimSuffix(path, ".expected")] = strings.Fields(string(fixture.Read(tb, path)))
	}
	return all
}

func checkColors(t *testing.T, what string, p *Palette, err error, want []string) {
	t.Helper()
	if err != nil {
		t.Errorf("%s: %v", what, err)
	} else if got := hexColors(p); !slices.Equal(got, want) {
		t.Errorf("%s:\n got %v\nwant %v", what, got, want)
	}
}

func TestSamples(t *testing.T) {
	for path, want := range samples(t, "*") {
		p, err := DecodeFile(path)
		checkColors(t, path, p, err, want)
		p, err = Decode(bytes.NewReader(fixture.Read(t, path)))
		checkColors(t, path+" by content", p, err, want)
	}
}

func TestAmbiguousSamples(t *testing.T) {
	for path, want := range samples(t, "ambiguous/*") {
		p, err := DecodeFile(path)
		if filepath.Base(path) != "aseprite-not-adobe.ase" {
			checkColors(t, path, p, err, want)
		} else if !errors.Is(err, ErrUnsupported) || !strings.Contains(err.Error(), "Aseprite") {
			t.Errorf("%s: got %v", path, err)
		}
	}
}
