package filename

import (
	"fmt"
	"iter"
	"path/filepath"
)

// Numbered yields name, "name (2)", "name (3)" and so on, without end.
func Numbered(name Name) iter.Seq[Name] {
	return func(yield func(Name) bool) {
		candidate := name
		for n := 2; yield(candidate); n++ {
			candidate.Stem = fmt.Sprintf("%s (%d)", name.Stem, n)
		}
	}
}

// FirstFree returns the first of [Numbered] that is not taken.
func FirstFree(name Name, taken func(Name) bool) (free Name) {
	for free = range Numbered(name) {
		if !taken(free) {
			break
		}
	}
	return free
}

// FreePath is [FirstFree] for the last part of a path.
func FreePath(path string, taken func(path string) bool) string {
	dir := filepath.Dir(path)
	name := FirstFree(Split(filepath.Base(path)), func(name Name) bool {
		return taken(filepath.Join(dir, name.String()))
	})
	return filepath.Join(dir, name.String())
}
