package input

import (
	"errors"
	"os"
	"path"
	"path/filepath"
	"runtime"
	"strings"

	"smidge/app/internal/filename"
)

var errNoMatch = errors.New("no file matches")

func hasWildcard(path string) bool {
	return strings.ContainsAny(path[len(filepath.VolumeName(path)):], "*?")
}

// ExpandWildcards does on Windows what the shell has already done elsewhere.
func ExpandWildcards(paths []string) []string {
	if runtime.GOOS != "windows" {
		return paths
	}
	return expandWildcards(paths)
}

// expandWildcards keeps a pattern that matches nothing, to be reported as missing.
func expandWildcards(patterns []string) (paths []string) {
	for _, pattern := range patterns {
		matches := wildcardMatches(pattern)
		if len(matches) == 0 {
			matches = []string{pattern}
		}
		paths = append(paths, matches...)
	}
	return paths
}

// wildcardMatches is not [filepath.Glob], since Windows ignores case and has brackets in names.
func wildcardMatches(pattern string) (matches []string) {
	if !hasWildcard(pattern) {
		return []string{pattern}
	}
	name := strings.ReplaceAll(filename.Fold(filepath.Base(pattern)), "[", `\[`)
	for _, dir := range wildcardMatches(filepath.Dir(filepath.Clean(pattern))) {
		entries, _ := os.ReadDir(dir) // then nothing matches
		for _, entry := range entries {
			matched, _ := path.Match(name, filename.Fold(entry.Name()))
			if matched && !IsHidden(entry) {
				matches = append(matches, filepath.Join(dir, entry.Name()))
			}
		}
	}
	return matches
}
