package config

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"unicode"

	"smidge/app/internal/convert"
	"smidge/app/internal/firmware"
	"smidge/app/internal/picture"
	"smidge/app/internal/settings"
	"smidge/codec/fci"
)

// presetVersion is written into every preset, for a later release to migrate by.
const presetVersion = 1

// A Preset is settings with a name.
type Preset struct {
	Version  int               `json:"version"`
	Name     string            `json:"name"`
	Settings settings.Settings `json:"settings"`

	alias string // another name that --preset takes for a built-in one
	path  string // a user's preset's file
}

// Builtin reports whether p comes with Smidge.
func (p Preset) Builtin() bool { return p.path == "" }

func builtinPresets() []Preset {
	radio := settings.Defaults()
	radio.Size, radio.MaxBytes = convert.FreakWANChat, fci.MaxMessageSize
	oled := func(height int) settings.Settings {
		s := settings.Defaults()
		s.Size, s.Fit = picture.Size{X: 128, Y: height}, picture.Pad
		return s
	}
	paper := settings.Defaults()
	paper.Target, paper.CLayout = settings.C, firmware.LayoutEPaperRed
	paper.Size, paper.Fit = picture.Size{X: 296, Y: 128}, picture.Pad
	paper.Background = settings.Background(picture.White)
	art := settings.Defaults()
	art.Target = settings.PIE
	current := art
	current.PIEVersion = 2
	return []Preset{
		{Name: "FreakWAN message", alias: "freakwan", Settings: radio},
		{Name: "OLED 128x64", alias: "128x64-oled", Settings: oled(64)},
		{Name: "OLED 128x32", alias: "128x32-oled", Settings: oled(32)},
		{Name: "Red e-paper 296x128", alias: "epaper-296x128", Settings: paper},
		{Name: "Pixel art", alias: "lossless-pixel-art", Settings: art},
		{Name: "PIE for pie.h", alias: "pie-v2", Settings: current},
	}
}

// Presets lists the built-in presets, then the user's. The error names any
// that could not be read.
func (s Store) Presets() (presets []Preset, err error) {
	presets = builtinPresets()
	for _, path := range s.files("presets") {
		p := Preset{Settings: settings.Defaults(), path: path}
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
	exactly := func(p Preset) bool { return p.Name == name }
	own := func(p Preset) bool { return !p.Builtin() && p.answersTo(name) }
	roughly := func(p Preset) bool { return p.answersTo(name) }
	// A user's own comes first, in case a later release brings a namesake.
	for _, test := range []func(Preset) bool{exactly, own, roughly} {
		for _, p := range slices.Backward(presets) {
			if test(p) {
				return p, nil
			}
		}
	}
	missing := fmt.Errorf("no preset is called %q; there are: %s", name, strings.Join(names, ", "))
	return Preset{}, errors.Join(missing, err)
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
func (s Store) SavePreset(name string, settings settings.Settings) error {
	name = strings.TrimSpace(name)
	if name == "" {
		return errNoName
	}
	if slices.ContainsFunc(builtinPresets(), func(p Preset) bool { return p.answersTo(name) }) {
		return fmt.Errorf("%q is a built-in preset; choose another name", name)
	}
	preset := Preset{Version: presetVersion, Name: name, Settings: settings}
	return writeJSON(s.pathFor("presets", name, ".json"), preset)
}

// DeletePreset removes one of the user's presets.
func (Store) DeletePreset(p Preset) error { return os.Remove(p.path) }
