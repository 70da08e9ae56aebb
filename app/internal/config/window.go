package config

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"smidge/app/internal/batch/ifexists"
	"smidge/app/internal/firmware"
	"smidge/app/internal/safefile"
	"smidge/app/internal/settings"
)

// windowVersion 1 had one set of options for all formats. Version 2 has a set for each.
const windowVersion = 2

// Window is what the window remembers.
type Window struct {
	Version      int                                   `json:"version"`
	Target       settings.Target                       `json:"target"`
	Formats      map[settings.Target]settings.Settings `json:"formats"`              // it has every format
	OutputFolder string                                `json:"outputFolder"`         // empty for next to the originals
	LastFolder   string                                `json:"lastFolder,omitempty"` // where pickers start
	IfExists     ifexists.Choice                       `json:"ifExists"`
	Theme        Theme                                 `json:"theme"`
	Width        float32                               `json:"width"`
	Height       float32                               `json:"height"`
}

// A Theme is the window's choice of colours.
type Theme string

// The themes.
const (
	SystemTheme Theme = ""
	LightTheme  Theme = "light"
	DarkTheme   Theme = "dark"
)

// WindowDefaults returns the options that a format starts with in the window.
func WindowDefaults(target settings.Target) settings.Settings {
	s := settings.Defaults()
	s.Target = target
	s.WholeFolders = true
	if target.Format().Has(settings.LayoutOption) {
		s.CLayout = firmware.LayoutGFX // which a display library draws as it is
	}
	s.KeepTypes = target.Format().Has(settings.KeepTypesOption)
	return s
}

func defaultWindow() Window {
	w := Window{
		Version:  windowVersion,
		Target:   settings.Defaults().Target,
		Formats:  map[settings.Target]settings.Settings{},
		IfExists: ifexists.Rename,
		Width:    1180,
		Height:   720,
	}
	for _, format := range settings.AllFormats() {
		w.Formats[format.Target] = WindowDefaults(format.Target)
	}
	return w
}

func (s Store) windowPath() string { return filepath.Join(s.Dir, "settings.json") }

// LoadWindow always returns usable settings. If the file is unreadable they are
// the defaults, the error says so, and the file is set aside rather than lost.
func (s Store) LoadWindow() (Window, error) {
	path := s.windowPath()
	w, err := readWindow(path)
	switch {
	case err == nil:
		return w, nil
	case errors.Is(err, fs.ErrNotExist):
		return defaultWindow(), nil
	}
	_ = os.Rename(path, path+".unreadable") // if this fails, so will replacing it
	return defaultWindow(), fmt.Errorf("%s is unreadable, so the defaults are used: %w", path, safefile.Cause(err))
}

// SaveWindow stores w.
func (s Store) SaveWindow(w Window) error {
	w.Version = windowVersion
	return writeJSON(s.windowPath(), w)
}

// A storedWindow is a file of any version. Its options are read over the defaults,
// so those that it lacks keep them.
type storedWindow struct {
	Window
	StoredFormats map[settings.Target]json.RawMessage `json:"formats"`
	Version1      json.RawMessage                     `json:"settings"`
}

func readWindow(path string) (Window, error) {
	stored := storedWindow{Window: defaultWindow()}
	if err := readJSON(path, &stored); err != nil {
		return Window{}, err
	}
	w := stored.Window
	w.Version = windowVersion
	if stored.Version1 != nil {
		old, err := decodeSettings(stored.Version1, w.Target)
		if err != nil {
			return Window{}, err
		}
		w.migrate(old)
	}
	for target, text := range stored.StoredFormats {
		if _, known := w.Formats[target]; !known {
			continue // a later release wrote it
		}
		s, err := decodeSettings(text, target)
		if err != nil {
			return Window{}, err
		}
		s.Target = target
		w.Formats[target] = s
	}
	if _, known := w.Formats[w.Target]; !known {
		w.Target = settings.Defaults().Target
	}
	if !slices.Contains(ifexists.Choices, w.IfExists) {
		return Window{}, fmt.Errorf("unknown ifExists %q", w.IfExists)
	}
	return w, nil
}

func decodeSettings(text json.RawMessage, target settings.Target) (settings.Settings, error) {
	s := WindowDefaults(target)
	s.KeepTypes = false // in settings from before it existed, PreserveTypes alone decides
	if err := json.Unmarshal(text, &s); err != nil {
		return s, err
	}
	return s, s.Validate()
}

// migrate shares out the one set of options of version 1. The format last used keeps
// it, and an option that is not that format's also goes to the first one that has it.
func (w *Window) migrate(old settings.Settings) {
	w.Target = old.Target
	w.Formats[old.Target] = old
	for _, option := range settings.AllOptions() {
		owners := settings.Formats(func(f *settings.Format) bool { return f.Has(option) })
		if len(owners) == 0 || old.Format().Has(option) || old.Payload().Has(option) {
			continue
		}
		owner := owners[0].Target
		s := w.Formats[owner]
		option.Copy(&s, old)
		w.Formats[owner] = s
	}
}
