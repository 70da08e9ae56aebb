package ui

import (
	"bytes"
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"fyne.io/fyne/v2/test"

	"smidge/app/internal/settings"
	"smidge/app/internal/ui/model"
	"smidge/app/internal/words"
	"smidge/testdata/fixture"
)

func TestFailedRowsAreFilteredAndRetried(t *testing.T) {
	u := newUser(t)
	u.sprite("good.png", 1)
	u.file("notes.txt", []byte("words"))
	u.file("sub/cut.png", fixture.PNG(t, fixture.Sprite(2))[:80])
	u.drop(u.dir)
	u.press("Convert 2 files")
	u.sees("1 done, 1 skipped, 1 failed", "Not a picture", "The PNG file is truncated")
	u.tick("Show only failed")
	if strings.Contains(u.screen(), "good.png") {
		t.Errorf("the filter hid nothing: %s", u.screen())
	}
	u.sprite("sub/cut.png", 2)
	u.press("Retry failed")
	u.sees("1 done", "Saved as cut.fci", "Saved as good.fci")
	fixture.HasFiles(t, u.dir, "good.png", "good.fci", "notes.txt", "sub/cut.png", "sub/cut.fci")
}

func TestAFolderToShrinkItAndBack(t *testing.T) {
	u := newUser(t)
	u.file("game/readme", bytes.Repeat([]byte("hello "), 500))
	u.sprite("game/art/hero.png", 1)
	u.drop(filepath.Join(u.dir, "game"))
	u.format("ShrinkIt")
	u.press("Pack 2 files")
	u.sees("ShrinkIt: " + words.Count(len(u.saved("game.shk")), "byte"))

	u.press("Clear")
	u.drop(u.file("copy/game.shk", u.saved("game.shk")))
	u.sees("game:art:hero.png", "game:readme", "LZW/2", "3,000 bytes")
	u.tickEntry("game:readme")
	u.press("Unpack 1 ticked file")
	fixture.HasFiles(t, filepath.Join(u.dir, "copy"), "game.shk", "game/readme")
	u.choose("If it exists", "Skip")
	u.tick("All")
	u.press("Unpack 2 ticked files")
	fixture.HasFiles(t, filepath.Join(u.dir, "copy"), "game.shk", "game/readme", "game/art/hero.png")
	fixture.SamePixels(t, u.savedPicture("copy/game/art/hero.png"), fixture.Sprite(1))
}

func TestABarOfTheChartBecomesTheTarget(t *testing.T) {
	u := newUser(t)
	u.drop(u.sprite("a.png", 1), u.sprite("b.png", 2))
	u.menu("Sizes")
	u.press("All files")
	u.sees("Lossless", "Lossy or resized", "zstd")
	var charted int64
	for i, size := range u.sizes.chart.sizes {
		if size.Format == "pie+wsc" {
			charted = size.Bytes
			test.Tap(u.sizes.chart.cards[i])
		}
	}
	u.settle()
	u.press("Convert 2 files")
	if saved := len(u.saved("a.pie.wsc")) + len(u.saved("b.pie.wsc")); int64(saved) != charted {
		t.Errorf("the chart has %d bytes, and the files %d", charted, saved)
	}
	u.press("Export…")
	u.press("Save")
	row := fmt.Sprintf("\n,pie+wsc,2,%d,%d,", u.state.List.Size(), charted)
	if !strings.Contains(string(u.saved("sizes.csv")), row) {
		t.Errorf("the report lacks %q", row)
	}
}

func TestQuittingMidRunAsksFirst(t *testing.T) {
	u := newUser(t)
	for i := range 30 {
		u.sprite(fmt.Sprint(i, ".png"), i)
	}
	u.drop(u.dir)
	u.runner.run()
	u.requestQuit()
	if u.closed {
		t.Fatal("it closed without asking")
	}
	u.press("Stop and quit")
	if !u.closed {
		t.Error("it stayed open")
	}
	if files := fixture.Files(t, u.dir); len(files) != 30+u.state.List.Count((*model.Row).Done) {
		t.Errorf("%s, yet the folder holds %q", u.state.Runner.Last().Headline(), files)
	}
}

func TestAFileEditedWhileListedIsReadAgain(t *testing.T) {
	u := newUser(t)
	u.drop(u.sprite("a.png", 1), u.sprite("b.png", 2))
	u.sprite("b.png", 3)
	u.menu("Next file")
	fixture.SamePixels(t, u.preview.pictures.before.Image(), fixture.Sprite(3))
}

func TestClearingTheListFromAnyTab(t *testing.T) {
	u := newUser(t)
	for _, target := range settings.Targets(settings.AllFormats()) {
		for tab := range u.tabs.items {
			u.drop(u.sprite("a.png", 1))
			u.state.Options.SetTarget(target)
			u.openTab(tab)
			u.press("Clear")
			u.sees("Drop pictures")
		}
	}
}

func TestFailuresOutlastAChangeOfOptionsDuringTheRun(t *testing.T) {
	u := newUser(t)
	u.drop(u.sprite("a.png", 1), u.file("b.png", []byte("\x89PNG")))
	for _, change := range []func(){func() { u.enter("Size", "9") }, func() { u.format("GIF") }} {
		u.runner.run()
		change()
		u.sees("1 failed", "Retry failed", "Show only failed")
	}
	u.format("PIE")
	u.doesNotSee("failed")
}

func TestARowNamesTheFolderThatARunChose(t *testing.T) {
	u := newUser(t)
	u.drop(u.sprite("guard.png", 1), u.sprite("thief.png", 2))
	u.format("PIE")
	u.tick("Palette in a separate file")
	u.press("Convert 2 files")
	u.sees("Saved as guard.pie")
	u.enter("Colours", "3")
	u.press("Convert 2 files")
	second := u.state.List.Rows[0].Outcome().Output
	u.sees("Saved as " + filepath.Join(filepath.Base(filepath.Dir(second)), "guard.pie"))
}

func TestEveryRowInViewShowsItsNewSize(t *testing.T) {
	u := newUser(t)
	u.tiles(40)
	rows := u.state.List.Visible
	for _, format := range []string{"PIE", "WSC"} {
		u.format(format)
		promised := u.screen()
		if rows[39].Estimate.Bytes != 0 {
			t.Error("a row that is out of view was worked out")
		}
		fixture.Must(t, u.state.Runner.Run(rows[3:4]))
		u.settle()
		outcome := rows[3].Outcome()
		fixture.Contains(t, promised, "tile4.png | "+words.Change(outcome.Before, outcome.After))
	}
}

func TestSizesSaysWhenALimitShapedARow(t *testing.T) {
	u := newUser(t)
	u.drop(u.file("a.jpg", fixture.JPEG(t, fixture.Photo(120, 60))))
	u.menu("Sizes")
	u.doesNotSee("made to fit")
	u.enter("Fit in", "150")
	u.sees("made to fit 150 bytes")
}
