package config

import (
	"image"
	"image/color"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"smidge/app/internal/batch/ifexists"
	"smidge/app/internal/firmware"
	"smidge/app/internal/picture"
	"smidge/app/internal/reduce/dither"
	"smidge/app/internal/reduce/onebit"
	"smidge/app/internal/settings"
	"smidge/codec/fci"
	"smidge/palettes"
	"smidge/testdata/fixture"
)

var dusk = []color.NRGBA{{}, {R: 1, G: 2, B: 3, A: 255}, {R: 250, G: 128, B: 9, A: 77}}

// everySetting leaves nothing of version 1 at its default.
var everySetting = settings.Settings{
	Target: settings.PIE,
	Frames: settings.AutoFrames, ArrayFile: settings.SourceFile,
	Resample: settings.AutoResample, Style: onebit.Auto,
	Geometry: picture.Geometry{
		Crop:   picture.Crop(image.Rect(1, 2, 11, 22)),
		Rotate: 90,
		FlipH:  true,
		FlipV:  true,
		Size:   picture.Size{X: 64},
		Fit:    picture.Pad,
	},
	Tone:            picture.Tone{AutoLevels: true, Brightness: -5, Contrast: 6, Gamma: 1.5, Sharpen: 0.5},
	Background:      settings.Background{R: 255, G: 136, A: 255},
	Invert:          true,
	Dither:          dither.Atkinson,
	DitherStrength:  80,
	Serpentine:      true,
	LinearLight:     true,
	Pack:            settings.WSC,
	CLayout:         firmware.LayoutXBM,
	Threshold:       99,
	FCIFormat:       fci.Smallest,
	MaxBytes:        150,
	Colors:          12,
	Palette:         settings.Palette{Name: "Dusk", Colors: dusk},
	Recolor:         true,
	SharedPalette:   true,
	ExternalPalette: true,
	PIEVersion:      2,
	LZW:             1,
	OldTables:       true,
	WholeFolders:    true,
	PreserveTypes:   true,
}

// everyPreference is what a version 1 file with everySetting comes to.
func everyPreference() Window {
	w := defaultWindow()
	w.Target, w.OutputFolder, w.IfExists = settings.PIE, "out", ifexists.Skip
	w.Theme, w.Width, w.Height = "dark", 1024, 640
	change := func(target settings.Target, edit func(*settings.Settings)) {
		s := w.Formats[target]
		edit(&s)
		w.Formats[target] = s
	}
	change(settings.PIE, func(s *settings.Settings) { *s = everySetting })
	change(settings.FCI, func(s *settings.Settings) { s.Threshold, s.FCIFormat, s.MaxBytes = 99, fci.Smallest, 150 })
	change(settings.C, func(s *settings.Settings) { s.CLayout = firmware.LayoutXBM })
	change(settings.ShrinkIt, func(s *settings.Settings) { s.LZW = 1 })
	change(settings.Squeeze, func(s *settings.Settings) { s.OldTables = true })
	change(settings.Unpack, func(s *settings.Settings) { s.PreserveTypes, s.KeepTypes = true, false })
	return w
}

func checkStore(t *testing.T, store Store) {
	t.Helper()
	window, err := store.LoadWindow()
	if err != nil || !reflect.DeepEqual(window, everyPreference()) {
		t.Errorf("the settings are %+v (%v)", window, err)
	}
	preset, err := store.Preset("my/badge: 2")
	if err != nil || !reflect.DeepEqual(preset.Settings, everySetting) {
		t.Errorf("the preset is %+v (%v)", preset, err)
	}
	palette, err := store.Palette("dusk")
	if err != nil || !reflect.DeepEqual(palette.Colors(), dusk) {
		t.Errorf("the palette is %+v (%v)", palette, err)
	}
}

func TestWhatIsSavedComesBack(t *testing.T) {
	store := Store{filepath.Join(t.TempDir(), "new")}
	fixture.Must(t, store.SaveWindow(everyPreference()))
	fixture.Must(t, store.SavePreset("My/Badge: 2", everySetting))
	fixture.Must(t, store.SavePalette(palettes.New("Dusk", dusk)))
	checkStore(t, store)
}

// The files in these folders stand for users' own. Never regenerate them. Each
// folder holds only the files that its version changed.
func TestEveryVersionStillOpens(t *testing.T) {
	versions, err := filepath.Glob(filepath.Join(fixture.Root(t), "testdata", "config-v*"))
	if err != nil || len(versions) < windowVersion {
		t.Fatalf("the folders are %q (%v)", versions, err)
	}
	store := Store{t.TempDir()}
	for _, folder := range versions {
		for _, name := range fixture.Files(t, folder) {
			fixture.Write(t, filepath.Join(store.Dir, name), fixture.Read(t, filepath.Join(folder, name)))
		}
		checkStore(t, store)
	}
}

func TestUnreadableSettingsGiveTheDefaultsAndAreKept(t *testing.T) {
	for _, text := range []string{
		"", "\x00\x00", `{"settings":`, `[]`, `{"settings":{"target":"avi"}}`, `{"settings":{"gamma":0}}`,
		`{"ifExists":"ask"}`,
	} {
		store := Store{t.TempDir()}
		fixture.Write(t, store.windowPath(), []byte(text))
		if got, err := store.LoadWindow(); err == nil || !reflect.DeepEqual(got, defaultWindow()) {
			t.Errorf("%q gave %+v, %v", text, got, err)
		}
		fixture.HasFiles(t, store.Dir, "settings.json.unreadable")
	}
}

func TestSettingsEditedInNotepad(t *testing.T) {
	store, want := Store{t.TempDir()}, defaultWindow()
	want.Theme = "dark"
	fixture.Write(t, store.windowPath(), []byte("\uFEFF{\r\n\"theme\": \"dark\", \"later\": 1\r\n}\r\n"))
	if got, err := store.LoadWindow(); err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestOneBadPresetHidesNoOther(t *testing.T) {
	store := Store{t.TempDir()}
	fixture.Must(t, store.SavePreset("good", everySetting))
	fixture.Write(t, filepath.Join(store.Dir, "presets", "bad.json"), []byte("{"))
	presets, err := store.Presets()
	if len(presets) != len(builtinPresets())+1 || err == nil || !strings.Contains(err.Error(), "bad.json") {
		t.Errorf("got %d presets and %v", len(presets), err)
	}
	if store.SavePreset("FreakWAN", everySetting) == nil || store.SavePalette(palettes.New("pico-8", dusk)) == nil {
		t.Error("a built-in name was taken over")
	}
}
