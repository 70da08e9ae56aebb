package input

import (
	"path/filepath"
	"strings"
	"testing"

	"smidge/testdata/fixture"
)

func TestWildcardsMatchAsOnWindows(t *testing.T) {
	dir := t.TempDir()
	for _, name := range []string{"a.png", "B.PNG", "[x].png", ".hidden.png", "c.jpg", "sub/d.png"} {
		fixture.Write(t, filepath.Join(dir, name), nil)
	}
	for pattern, want := range map[string]string{
		"*.png": "B.PNG [x].png a.png", "[x].p?g": "[x].png", "s*/*": "sub/d.png", "*.gif": "*.gif", "c.jpg": "c.jpg",
	} {
		got := strings.Join(expandWildcards([]string{filepath.Join(dir, pattern)}), " ")
		if filepath.ToSlash(strings.ReplaceAll(got, dir+string(filepath.Separator), "")) != want {
			t.Errorf("%s gave %s, want %s", pattern, got, want)
		}
	}
}
