// Package config keeps what a user stores between runs: the window's settings,
// presets and palettes.
package config

import (
	"bytes"
	"encoding/json"
	"net/url"
	"os"
	"path/filepath"
	"strings"

	"smidge/app/internal/safefile"
)

// A Store is a configuration folder.
type Store struct{ Dir string }

// Default returns the user's store.
func Default() Store {
	dir, err := os.UserConfigDir()
	if err != nil {
		dir = os.TempDir() // no home: things last as long as they can
	}
	return Store{filepath.Join(dir, "smidge")}
}

func readJSON[T storedWindow | Preset](path string, value *T) error {
	data, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	return json.Unmarshal(bytes.TrimPrefix(data, []byte("\uFEFF")), value) // Notepad adds the mark
}

func writeJSON[T Window | Preset](path string, value T) error {
	data, err := json.MarshalIndent(value, "", "  ")
	if err != nil {
		return &safefile.WriteError{Path: path, Err: err}
	}
	return safefile.WriteFile(path, append(data, '\n'), true)
}

// files lists the visible files in one of the store's folders, by name.
func (s Store) files(folder string) (paths []string) {
	entries, _ := os.ReadDir(filepath.Join(s.Dir, folder)) // no folder, no files
	for _, entry := range entries {
		if !entry.IsDir() && !strings.HasPrefix(entry.Name(), ".") {
			paths = append(paths, filepath.Join(s.Dir, folder, entry.Name()))
		}
	}
	return paths
}

// pathFor gives any name a file of its own that is valid on every system.
func (s Store) pathFor(folder, name, extension string) string {
	return filepath.Join(s.Dir, folder, "my-"+url.QueryEscape(strings.ToLower(name))+extension)
}
