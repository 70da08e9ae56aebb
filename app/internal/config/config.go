// Package config keeps what a user stores between runs: the window's settings,
// presets and palettes.
package config

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"smidge/app/internal/batch"
	"smidge/app/internal/convert"
	"smidge/app/internal/safefile"
)

// version is written into every JSON file, for a later release to migrate by.
const version = 1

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

// Window is what the window remembers.
type Window struct {
	Version      int              `json:"version"`
	Settings     convert.Settings `json:"settings"`
	OutputFolder string           `json:"outputFolder"` // empty for next to the originals
	IfExists     batch.IfExists   `json:"ifExists"`
	Theme        string           `json:"theme"` // "light", "dark", or empty to follow the system
	Width        float32          `json:"width"`
	Height       float32          `json:"height"`
}

func defaultWindow() Window {
	w := Window{Version: version, Settings: convert.Defaults(), IfExists: batch.Rename, Width: 1180, Height: 720}
	w.Settings.WholeFolders = true
	return w
}

func (s Store) windowPath() string { return filepath.Join(s.Dir, "settings.json") }

// LoadWindow always returns usable settings. If the file is unreadable they are
// the defaults, the error says so, and the file is set aside rather than lost.
func (s Store) LoadWindow() (Window, error) {
	w := defaultWindow()
	err := readJSON(s.windowPath(), &w)
	if err == nil {
		err = w.Settings.Validate()
	}
	if err == nil && !slices.Contains([]batch.IfExists{batch.Fail, batch.Skip, batch.Rename, batch.Overwrite}, w.IfExists) {
		err = fmt.Errorf("unknown ifExists %q", w.IfExists)
	}
	if err == nil || errors.Is(err, fs.ErrNotExist) {
		return w, nil
	}
	_ = os.Rename(s.windowPath(), s.windowPath()+".unreadable") // if this fails, so will replacing it
	return defaultWindow(), fmt.Errorf("%s is unreadable, so the defaults are used: %w", s.windowPath(), safefile.Cause(err))
}

// SaveWindow stores w.
func (s Store) SaveWindow(w Window) error { return writeJSON(s.windowPath(), w) }

func readJSON[T Window | Preset](path string, value *T) error {
	data, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	return json.Unmarshal(bytes.TrimPrefix(data, []byte("\uFEFF")), value) // Notepad adds the mark
}

func writeJSON[T Window | Preset](path string, value T) error {
	data, err := json.MarshalIndent(value, "", "  ")
	if err == nil {
		err = safefile.WriteFile(path, append(data, '\n'), true)
	}
	if err != nil {
		return fmt.Errorf("cannot write %s: %w", path, err)
	}
	return nil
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
