package ui

import (
	"image"
	"path/filepath"
	"strings"
	"testing"

	"smidge/app/internal/picture"
	"smidge/app/internal/words"
	"smidge/testdata/fixture"
)

func TestASizeOfSeveralFilesSaysHowMany(t *testing.T) {
	u := newUser(t)
	u.drop(u.sprite("hero.png", 1))
	u.format("PIE")
	u.menu("Palette")
	u.pick(1)
	u.enter("#", "ff0000")
	u.keepVariant("red")
	u.sees("→ 2 files, ")
	u.menu("Preview")
	u.sees("→ 2 files, ", "| in 2 files")
	u.doesNotSee("%", "than the original")
	u.press("Convert 1 file")
	u.sees("→ 2 files, " + words.Bytes(int64(len(u.saved("hero.pie"))+len(u.saved("hero-red.pie")))))
}

func TestASkippedFileIsPromisedNoSaving(t *testing.T) {
	for format, name := range map[string]string{"PNG": "hero.png", "WSC": "hero.wsc"} {
		u := newUser(t)
		u.drop(filepath.Dir(u.sprite(name, 1)))
		u.format(format)
		u.doesNotSee("→", "the original")
		if screen := u.screen(); strings.Count(screen, "Already "+format+", so skipped") != 2 {
			t.Errorf("the row and the preview disagree: %s", screen)
		}
	}
}

func TestAPackedSizeIsComparedOnce(t *testing.T) {
	u := newUser(t)
	u.drop(u.file("a.txt", []byte("a")))
	u.format("ShrinkIt")
	if screen := u.screen(); strings.Count(screen, "larger") != 1 {
		t.Error(screen)
	}
}

func TestWhatSpoilsAResultIsAWarning(t *testing.T) {
	u := newUser(t)
	warns := func(text string) {
		t.Helper()
		fixture.Contains(t, u.preview.warning.String(), text)
		if n := strings.Count(u.screen(), text); n != 1 {
			t.Errorf("%q is said %d times", text, n)
		}
	}
	u.drop(u.sprite("hero.png", 1))
	u.format("PIE")
	u.enter("Fit in", "480")
	warns("badly damaged")
	fixture.Contains(t, u.preview.footnote.String(), "Lossy")

	u.enter("Fit in", "")
	if u.preview.warning.Visible() {
		t.Errorf("a sound result has the warning %q", u.preview.warning)
	}

	dot := image.NewNRGBA(image.Rect(0, 0, 8, 8))
	dot.SetNRGBA(4, 4, picture.Black)
	u.press("Clear")
	u.drop(u.file("dot.png", fixture.PNG(t, dot)))
	u.press("More options")
	u.enter("Background", "black")
	warns("background hides")
}

func TestWatchSaysWhatItDoesAfterARunToo(t *testing.T) {
	u := newUser(t)
	u.drop(u.sprite("hero.png", 1))
	u.press("Convert 1 file")
	u.tick("Watch")
	u.sees("1 done", "Each picture is converted whenever it is saved. From ")
}
