package config

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"unicode"

	"smidge/app/internal/convert"
	"smidge/app/internal/picture"
	"smidge/codec/fci"
)

// A Preset is settings with a name.
type Preset struct {
	Version  int              `json:"version"`
	Name     string           `json:"name"`
	Settings convert.Settings `json:"settings"`

	alias string // a built-in preset's short name
	path  string // a user's preset's file
}

// Builtin reports whether p comes with Smidge.
func (p Preset) Builtin() bool { return p.path == "" }

func builtinPresets() []Preset {
	preset := func(name, alias string, target convert.Target, size picture.Size, fit picture.Fit, maxBytes int) Preset {
		s := convert.Defaults()
		s.Target, s.Size, s.Fit, s.MaxBytes = target, size, fit, maxBytes
		return Preset{Name: name, alias: alias, Settings: s}
	}
	return []Preset{
		preset("FreakWAN message", "freakwan", convert.FCI, convert.FreakWANScreen, picture.Contain, fci.MaxMessageSize),
		preset("OLED 128x64", "128x64-oled", convert.FCI, picture.Size{X: 128, Y: 64}, picture.Pad, 0),
		preset("OLED 128x32", "128x32-oled", convert.FCI, picture.Size{X: 128, Y: 32}, picture.Pad, 0),
		preset("Lossless pixel art", "pixel-art", convert.PIE, picture.Size{}, picture.Contain, 0),
	}
}

// Presets lists the built-in presets, then the user's. The error names any
// that could not be read.
func (s Store) Presets() (presets []Preset, err error) {
	presets = builtinPresets()
	for _, path := range s.files("presets") {
		p := Preset{Settings: convert.Defaults(), path: path}
		problem := readJSON(path, &p)
		if problem == nil {
			problem = p.Settings.Validate()
		}
		if problem != nil {
			err = errors.Join(err, fmt.Errorf("%s is unreadable: %w", path, problem))
			continue
		}
		presets = append(presets, p)
	}
	return presets, err
}

// Preset finds a preset by name, forgiving case and punctuation.
func (s Store) Preset(name string) (Preset, error) {
	presets, err := s.Presets()
	var names []string
	for _, p := range presets {
		names = append(names, p.Name)
	}
	if i := slices.Index(names, name); i >= 0 {
		return presets[i], nil
	}
	if i := slices.IndexFunc(presets, func(p Preset) bool { return p.answersTo(name) }); i >= 0 {
		return presets[i], nil
	}
	return Preset{}, errors.Join(fmt.Errorf("no preset is called %q; there are: %s", name, strings.Join(names, ", ")), err)
}

func (p Preset) answersTo(name string) bool {
	return simplify(name) != "" && (simplify(name) == simplify(p.Name) || simplify(name) == simplify(p.alias))
}

func simplify(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, name)
}

var errNoName = errors.New("give it a name")

// SavePreset stores settings under a name, replacing the user's preset of that name.
func (s Store) SavePreset(name string, settings convert.Settings) error {
	if name = strings.TrimSpace(name); name == "" {
		return errNoName
	}
	if slices.ContainsFunc(builtinPresets(), func(p Preset) bool { return p.answersTo(name) }) {
		return fmt.Errorf("%q is a built-in preset; choose another name", name)
	}
	return writeJSON(s.pathFor("presets", name, ".json"), Preset{Version: version, Name: name, Settings: settings})
}

// DeletePreset removes one of the user's presets.
func (Store) DeletePreset(p Preset) error { return os.Remove(p.path) }
