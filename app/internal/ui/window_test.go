package ui

import (
	"fmt"
	"image"
	"path/filepath"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/widget"

	"smidge/app/internal/config"
	"smidge/app/internal/picture"
	"smidge/app/internal/reduce/dither"
	"smidge/app/internal/settings"
	"smidge/app/internal/ui/view"
	"smidge/app/internal/words"
	"smidge/testdata/fixture"
)

func TestADropAndAClick(t *testing.T) {
	u := newUser(t)
	u.sees("Drop pictures")
	u.drop(u.file("100% Größe #1.jpg", fixture.JPEG(t, fixture.Photo(600, 300))))
	u.sees("FCI, 128×64, photo style", "over FreakWAN's 200 bytes", "fitted into 128x64")
	u.press("Convert 1 file")
	u.sees(byteCount(u.saved("100% Größe #1.fci")), "Saved as 100% Größe #1.fci", "Open folder")
	fixture.SamePixels(t, u.savedPicture("100% Größe #1.fci"), u.preview.pictures.result())

	u.press("Make it fit")
	u.sees("Fits one FreakWAN message")
	u.press("Convert 1 file")
	if second := u.saved("100% Größe #1 (2).fci"); len(second) > 200 {
		t.Errorf("the message has %d bytes", len(second))
	}
}

func TestTheSamplesConvert(t *testing.T) {
	u := newUser(t)
	fixture.SetHome(t, u.dir)
	u.press("Try a sample")
	u.format("PIE")
	u.press("Convert 4 files")
	fixture.SamePixels(t, u.savedPicture("Smidge samples/robots.pie"), u.savedPicture("Smidge samples/robots.png"))
}

func TestTheNewestRequestWins(t *testing.T) {
	u := newUser(t)
	u.drop(u.file("a.png", fixture.PNG(t, fixture.Photo(200, 100))))
	slider := find[*widget.Slider](u, "Threshold")
	for value := 20.0; value <= 180; value += 20 {
		slider.SetValue(value)
	}
	u.settle()
	u.press("Convert 1 file")
	u.sees(byteCount(u.saved("a.fci")))
	if u.state.Options.Settings().Threshold != 180 {
		t.Errorf("the threshold is %d", u.state.Options.Settings().Threshold)
	}
	fixture.SamePixels(t, u.savedPicture("a.fci"), u.preview.pictures.result())
}

func TestTheGalleryPricesAndPicks(t *testing.T) {
	u := newUser(t)
	u.drop(u.file("a.png", fixture.PNG(t, fixture.Photo(100, 50))))
	u.menu("Styles")
	for _, card := range u.gallery.methods {
		if card.method == dither.Atkinson {
			test.Tap(card.Card)
			u.settle()
			u.press("Convert 1 file")
			want := words.Count(len(u.saved("a.fci")), "byte")
			method := u.state.Options.Settings().Dither
			if card.size.String() != want || method != dither.Atkinson {
				t.Errorf("the card says %s, and the file, made by %s, has %s", card.size, method, want)
			}
		}
	}
	fixture.HasFiles(t, u.dir, "a.png", "a.fci")
}

func TestCopyGivesWhatSavingWould(t *testing.T) {
	u := newUser(t)
	u.drop(u.sprite("hero.png", 1))
	u.format("C array")
	u.choose("Array of", "U8g2 SSD1306 buffer")
	u.menu("Copy as C array")
	u.press("Convert 1 file")
	copied := u.app.Clipboard().Content()
	if copied != string(u.saved("hero.c")) || !strings.Contains(copied, "hero_bits[128]") {
		t.Errorf("the clipboard holds %q", copied)
	}
}

func TestSettingsAndPresetsAreRemembered(t *testing.T) {
	u := newUser(t)
	u.drop(u.sprite("a.png", 1))
	u.enter("Size", "12")
	u.options.presets.save("Badge")
	u.choose("Preset", "OLED 128x32")
	u.menu("Dark theme")
	u.menu("Quit")

	u = newUserWith(t, u.store)
	u.drop(u.sprite("a.png", 1))
	u.sees("OLED 128x32", "FCI, 128×32")
	u.choose("Preset", "Badge")
	u.sees("FCI, 12×12")
	if u.prefs.Theme != "dark" || u.prefs.Width != 1024 {
		t.Errorf("the preferences are %+v", u.prefs)
	}
}

func TestUnreadableSettingsAreReported(t *testing.T) {
	store := config.Store{Dir: t.TempDir()}
	fixture.Write(t, filepath.Join(store.Dir, "settings.json"), []byte("{"))
	newUserWith(t, store).sees("so the defaults are used", "Try a sample")
}

func TestEveryTabFitsASmallScreenForEveryKindOfFile(t *testing.T) {
	u := newUser(t)
	u.drop(u.sprite(strings.Repeat("long name ", 20)+".png", 1), u.file("empty.png", nil),
		u.file("bad.shk", []byte("x")), u.file("bad.wsc", []byte("x")))
	for _, row := range u.state.List.Rows {
		u.state.List.Select(row)
		for _, target := range settings.Targets(settings.AllFormats()) {
			for _, tab := range []string{"Preview", "Styles", "Sizes", "Palette"} {
				u.state.Options.SetTarget(target)
				u.menu(tab)
				if least := u.Content().MinSize(); least.Max(leastSize) != leastSize {
					t.Errorf("%.12s, %s, %s needs %v", row.Name, target, tab, least)
				}
			}
		}
	}
}

func TestEveryMenuItemIsSafeWithNoFiles(t *testing.T) {
	u := newUser(t)
	fixture.SetHome(t, u.dir)
	shortcuts := map[string]string{}
	for _, menu := range u.MainMenu().Items {
		for _, item := range menu.Items {
			if keys, ok := item.Shortcut.(fyne.KeyboardShortcut); ok {
				name := fmt.Sprint(keys.Mod(), keys.Key())
				if shortcuts[name] != "" {
					t.Errorf("%s and %s share a shortcut", shortcuts[name], item.Label)
				}
				shortcuts[name] = item.Label
			}
			// These would close the window, fill the list or open a picker.
			if item.Action == nil || item.IsQuit || item.Label == "Try a sample" ||
				strings.HasPrefix(item.Label, "Add") ||
				item.Label == "Import palette…" {
				continue
			}
			u.menu(item.Label)
			if u.Canvas().Overlays().Top() != nil {
				u.keyTyped(&fyne.KeyEvent{Name: fyne.KeyEscape})
			}
			u.sees("Drop pictures")
		}
	}
}

func TestAMistypedNumberGivesWayToTheOneInUse(t *testing.T) {
	u := newUser(t)
	u.drop(u.sprite("a.png", 1))
	field := find[*view.Field](u, "Size")
	u.Canvas().Focus(field)
	test.Type(field, "1OO")
	u.Canvas().Unfocus()
	u.settle()
	if field.Text != "1" || u.state.Options.Settings().Size.X != 1 {
		t.Errorf("the field says %q, and the width is %d", field.Text, u.state.Options.Settings().Size.X)
	}
}

func TestTheGalleryLeadsWithStylesAndMarksTheOneInUse(t *testing.T) {
	u := newUser(t)
	u.drop(u.file("a.png", fixture.PNG(t, fixture.Photo(300, 150))))
	u.menu("Styles")
	photo, ink := u.gallery.styles[0], u.gallery.styles[1]
	if first[*view.Card](u) != photo.Card || !photo.Chosen() {
		t.Error("Photo is not first, or not marked")
	}
	test.Tap(ink.Card)
	u.press("Convert 1 file")
	if !ink.Chosen() || photo.Chosen() || "| "+ink.size.String() != byteCount(u.saved("a.fci")) {
		t.Errorf("Ink says %s, and the file has %d bytes", ink.size, len(u.saved("a.fci")))
	}
}

func TestEnlargedArtIsOfferedItsTrueSize(t *testing.T) {
	u := newUser(t)
	u.drop(u.file("big.png", fixture.PNG(t, picture.Resize(fixture.Sprite(1), image.Pt(160, 160), picture.Nearest))))
	u.format("PIE")
	u.press("Unscale to 16×16")
	u.press("Convert 1 file")
	fixture.SamePixels(t, u.savedPicture("big.pie"),
		picture.Resize(fixture.Sprite(1), image.Pt(16, 16), picture.Nearest))
}

func TestAThresholdKeepsOnlyTheStyleOfItsOwnPicture(t *testing.T) {
	for _, tab := range []string{"Styles", "Sizes"} {
		u := newUser(t)
		u.drop(u.sprite("a.png", 1), u.file("b.png", fixture.PNG(t, fixture.Photo(200, 100))))
		earlier := u.options.style
		u.menu(tab)
		u.menu("Next file")
		find[*widget.Slider](u, "Threshold").SetValue(90)
		u.settle()
		if got := u.state.Options.Settings().Style; got == earlier {
			t.Errorf("on %s the photograph got the sprite's style, %s", tab, got)
		}
	}
}

func TestAPresetMayBeNamedLikeAnotherLineOfTheList(t *testing.T) {
	for _, name := range []string{defaultsLabel, savePresetLabel} {
		u := newUser(t)
		u.drop(u.sprite("a.png", 1))
		u.enter("Fit in", "99")
		u.options.presets.save(name)
		list := find[*widget.Select](u, "Preset")
		list.SetSelectedIndex(0)
		if got := u.state.Options.Settings().MaxBytes; got != 0 {
			t.Errorf("the defaults have a limit of %d", got)
		}
		list.SetSelectedIndex(len(list.Options) - 2)
		if got := u.state.Options.Settings().MaxBytes; got != 99 || list.SelectedIndex() != len(list.Options)-3 {
			t.Errorf("%q gave a limit of %d, and %q is shown", name, got, list.Selected)
		}
	}
}
