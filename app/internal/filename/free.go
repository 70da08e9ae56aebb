package filename

import (
	"fmt"
	"path/filepath"
)

// FirstFree returns name, or else the first of "name (2)", "name (3)"... that is not taken.
func FirstFree(name Name, taken func(Name) bool) Name {
	candidate := name
	for n := 2; taken(candidate); n++ {
		candidate.Stem = fmt.Sprintf("%s (%d)", name.Stem, n)
	}
	return candidate
}

// FreePath is [FirstFree] for the last part of a path.
func FreePath(path string, taken func(path string) bool) string {
	dir := filepath.Dir(path)
	name := FirstFree(Split(filepath.Base(path)), func(name Name) bool {
		return taken(filepath.Join(dir, name.String()))
	})
	return filepath.Join(dir, name.String())
}
