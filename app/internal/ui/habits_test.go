package ui

import (
	"bytes"
	"fmt"
	"image"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/widget"

	"smidge/app/internal/picture"
	"smidge/app/internal/ui/model"
	"smidge/app/internal/ui/view"
	"smidge/app/internal/words"
	"smidge/testdata/fixture"
)

func (u *user) key(name fyne.KeyName) {
	u.Canvas().Focused().TypedKey(&fyne.KeyEvent{Name: name})
	u.settle()
}

func (u *user) hasSelected(names ...string) {
	u.t.Helper()
	var got []string
	for _, row := range u.state.List.Selection() {
		got = append(got, row.Name)
	}
	if !slices.Equal(got, names) {
		u.t.Fatalf("the selection is %q, want %q", got, names)
	}
}

func (u *user) tiles(n int) {
	for i := range n {
		u.sprite(fmt.Sprint("tile", i+1, ".png"), i)
	}
	u.drop(u.dir)
}

// fromMenu chooses an item of the menu that is open.
func (u *user) fromMenu(label string) {
	u.t.Helper()
	items := first[*widget.PopUpMenu](u).Items
	for _, item := range items {
		for _, part := range test.WidgetRenderer(item.(fyne.Widget)).Objects() {
			if text, ok := part.(*canvas.Text); ok && text.Text == label {
				test.Tap(item.(fyne.Tappable))
				u.settle()
				return
			}
		}
	}
	u.t.Fatalf("the menu has no %q", label)
}

func TestTheListAnswersTheUsualKeysAndClicks(t *testing.T) {
	u := newUser(t)
	u.tiles(10)
	u.key(fyne.KeyDown)
	u.hasSelected("tile2.png")
	rows := u.state.List.Visible
	u.state.List.ExtendTo(rows[3])
	u.state.List.Toggle(rows[9])
	u.state.List.Toggle(rows[2])
	u.hasSelected("tile2.png", "tile4.png", "tile10.png")
	u.menu("Convert the selection")
	u.sees("3 done", "Convert 7 remaining files")
	u.key(fyne.KeyDelete)
	u.hasSelected("tile3.png")
	u.files.rows.TypedShortcut(new(fyne.ShortcutSelectAll))
	u.key(fyne.KeyDelete)
	u.sees("Drop pictures")
}

func TestARightClickSavesUnderAnyNameAndShowsTheFile(t *testing.T) {
	u := newUser(t)
	u.drop(u.sprite("guard.png", 1), u.sprite("other.png", 2))
	u.format("PIE")
	test.TapSecondary(first[*fileRow](u))
	u.fromMenu("Save as…")
	u.enter("guard", "red guard")
	u.press("Save")
	u.sees("Saved as red guard.pie")
	fixture.HasFiles(t, u.dir, "guard.png", "other.png", "red guard.pie")
	test.TapSecondary(first[*fileRow](u))
	u.fromMenu("Show the result in its folder")
	if u.desktop.revealed != filepath.Join(u.dir, "red guard.pie") {
		t.Errorf("%q was shown", u.desktop.revealed)
	}
}

func TestAfterCancelOnlyTheRestAreConverted(t *testing.T) {
	u := newUser(t)
	u.tiles(12)
	fixture.Must(t, u.state.Runner.Run(u.state.List.Rows[:5]))
	u.settle()
	u.runner.run()
	u.state.Runner.Cancel()
	u.settle()
	if left := 12 - u.state.List.Count((*model.Row).Done); left > 0 {
		u.press("Convert " + words.Count(left, "remaining file"))
	}
	if files := fixture.Files(t, u.dir); len(files) != 24 {
		t.Errorf("the folder holds %q", files)
	}
}

func TestAFolderOfPNGsCanBeRecolouredToPNG(t *testing.T) {
	u := newUser(t)
	u.tiles(2)
	u.format("PNG")
	u.sees("Nothing to convert")
	u.choose("Palette", "PICO-8")
	u.choose("If it exists", "Replace")
	u.press("Convert 2 files")
	fixture.HasFiles(t, u.dir, "tile1.png", "tile2.png", "tile1 (2).png", "tile2 (2).png")
	fixture.SamePixels(t, u.savedPicture("tile1.png"), fixture.Sprite(0))
}

func TestPickersTakeSeveralFilesAndStartWhereTheLastOneEnded(t *testing.T) {
	u := newUser(t)
	u.desktop.picked = []string{u.sprite("art/a.png", 1), u.sprite("art/b.png", 2)}
	u.menu("Add files…")
	u.sees("2 files")

	u = u.restart()
	u.menu("Add files…")
	u.sees("Open", "Cancel") // Fyne's own, since this desktop has none
	if asked := u.desktop.asked; !asked.Multiple || asked.StartIn != filepath.Join(u.dir, "art") {
		t.Errorf("the desktop was asked for %+v", asked)
	}
}

func TestPastingPathsAndPictures(t *testing.T) {
	u := newUser(t)
	u.app.Clipboard().SetContent(u.sprite("a.png", 1) + "\n" + u.sprite("b.png", 2))
	u.menu("Paste")
	u.sees("2 files")
	u.desktop.picture = fixture.PNG(t, fixture.Sprite(3))
	u.menu("Paste")
	first[*view.Field](u).SetText("shot")
	u.press("Save")
	u.hasSelected("shot.png")
	fixture.SamePixels(t, u.savedPicture("shot.png"), fixture.Sprite(3))
}

// shownOriginal returns the preview's original, drawn so that it knows its size.
func (u *user) shownOriginal() *view.Pixels {
	original := u.preview.pictures.before
	drawn(original)
	return original
}

func drawn(pixels *view.Pixels) image.Image {
	raster := test.WidgetRenderer(pixels).Objects()[0].(*canvas.Raster)
	return raster.Generator(int(pixels.Size().Width), int(pixels.Size().Height))
}

func TestWhatFillAndTrimKeepsCanBeDraggedAndUndone(t *testing.T) {
	u := newUser(t)
	u.drop(u.file("a.png", fixture.PNG(t, fixture.Photo(400, 400))))
	u.choose("Fit", "Fill and trim")
	original := u.shownOriginal()
	if got := original.Crop(); got != image.Rect(0, 100, 400, 300) {
		t.Fatalf("%v is framed", got)
	}
	middle := fyne.NewPos(original.Size().Width/2, original.Size().Height/2)
	original.Dragged(&fyne.DragEvent{PointEvent: fyne.PointEvent{Position: middle.AddXY(0, -300)},
		Dragged: fyne.NewDelta(0, -300)})
	original.DragEnd()
	if got := u.state.Current.Crop(); got != picture.Crop(image.Rect(0, 0, 400, 200)) {
		t.Errorf("the crop is %v", got)
	}
	u.menu("Undo")
	if got := u.state.Current.Crop(); got != (picture.Crop{}) {
		t.Errorf("after Undo the crop is %v", got)
	}
}

func TestTheWheelZoomsAboutThePointer(t *testing.T) {
	u := newUser(t)
	u.drop(u.file("a.png", fixture.PNG(t, fixture.Photo(100, 100))))
	u.press("Zoom: fit")
	u.fromMenu("8×")
	original, at := u.shownOriginal(), fyne.NewPos(40, 70)
	before, corner := original.PixelAt(at), original.PixelAt(fyne.Position{})
	original.Scrolled(&fyne.ScrollEvent{PointEvent: fyne.PointEvent{Position: at}, Scrolled: fyne.NewDelta(0, 25)})
	if original.PixelAt(at) != before || original.PixelAt(fyne.Position{}) == corner {
		t.Errorf("the pointer was on %v, and is on %v", before, original.PixelAt(at))
	}
}

func TestControlsStayWhereTheyAre(t *testing.T) {
	u := newUser(t)
	u.drop(u.sprite("a.png", 1))
	u.format("PIE")
	place := func(label string) fyne.Position {
		return u.app.Driver().AbsolutePositionForObject(find[*widget.Button](u, label))
	}
	before := place("Adjust")
	u.enter("Size", "20")
	u.choose("Palette", "PICO-8")
	if place("Adjust") != before {
		t.Error("Adjust has moved")
	}
	u.menu("Palette")
	before = place("Remap")
	for _, selection := range [][]int{{1}, {1, 2}} {
		u.pick(selection...)
		if place("Remap") != before {
			t.Errorf("selecting %v moved Remap", selection)
		}
	}
}

func TestUnpackingOneEntryCountsOnlyThatEntry(t *testing.T) {
	u := newUser(t)
	u.file("game/big", fixture.PNG(t, fixture.Photo(99, 99)))
	u.file("game/small", bytes.Repeat([]byte("a"), 900))
	u.drop(filepath.Join(u.dir, "game"))
	u.format("ShrinkIt")
	u.press("Pack 2 files")
	u.press("Clear")
	u.drop(u.file("copy/game.shk", u.saved("game.shk")))
	fixture.Must(t, u.state.Runner.UnpackEntries([]int{1}))
	u.settle()
	if o := u.state.List.Current().Outcome(); o.Before > 100 || o.After != 900 {
		t.Errorf("it reports %d bytes to %d", o.Before, o.After)
	}
}

func TestAllFilesDrawsAsItGoesAndCanBeStopped(t *testing.T) {
	u := newUser(t)
	u.tiles(400)
	u.menu("Sizes")
	test.Tap(find[*widget.Button](u, "All files"))
	for !strings.Contains(u.screen(), "so far") && u.sizes.task.Busy() {
		(<-u.queue)()
	}
	u.press("Stop")
	u.sees("of 400 files so far", "PIE + WSC", "Measure again")
}

func (u *user) saveAs(name string) {
	u.t.Helper()
	fixture.Must(u.t, u.state.Runner.SaveAs(filepath.Join(u.dir, name)))
	u.settle()
}

func TestSaveAsReplacesOnlyTheFileThatWasNamed(t *testing.T) {
	u := newUser(t)
	u.drop(u.sprite("hero-000.png", 3))
	u.drop(u.file("walker.aseprite", fixture.Aseprite(t, fixture.WalkingSprite())))
	u.file("other-001.png", []byte("mine"))
	u.format("PNG")
	u.choose("Frames", "Each frame")
	u.saveAs("other.png")
	u.sees("Saved as other (2)-000.png")
	u.choose("If it exists", "Replace")
	u.saveAs("hero.png")
	fixture.SamePixels(t, u.savedPicture("hero-000.png"), fixture.Sprite(3))

	u.choose("If it exists", "Keep both")
	u.format("PIE")
	u.tick("Palette in a separate file")
	u.file("a.gpl", []byte("mine"))
	u.saveAs("a.pie")
	u.saveAs("b.pie")
	u.tickInvert()
	u.saveAs("b.pie")
	u.sees("Saved as b.pie")
	for _, name := range []string{"other-001.png", "a.gpl"} {
		if string(u.saved(name)) != "mine" {
			t.Errorf("%s was replaced", name)
		}
	}
}

func TestSaveAsRefusesAnotherFormatsExtension(t *testing.T) {
	u := newUser(t)
	u.drop(u.sprite("hero.png", 1))
	u.format("FCI")
	u.menu("Save as…")
	u.enter("hero", "face.gif")
	u.press("Save")
	u.sees("To save a .gif")
	fixture.HasFiles(t, u.dir, "hero.png")
}

func TestSaveAsTakesEveryKindOfArrayFile(t *testing.T) {
	u := newUser(t)
	u.drop(u.sprite("hero.png", 1))
	u.format("C array")
	texts := map[string]string{"epaper.h": "static const", "epaper.py": "import", "epaper.c": "#include"}
	for name, text := range texts {
		u.menu("Save as…")
		u.enter("hero", name)
		u.press("Save")
		u.sees("Saved as " + name)
		fixture.Contains(t, string(u.saved(name)), text)
	}
}

func TestAScreensPresetKeepsTheArray(t *testing.T) {
	u := newUser(t)
	u.drop(u.sprite("logo.png", 1))
	u.format("C array")
	u.choose("Array of", "U8g2 SSD1306 buffer")
	u.choose("Preset", "OLED 128x64")
	u.sees("OLED 128x64", "U8g2 SSD1306 buffer", "1,024 bytes")
	u.format("FCI")
	u.sees("FCI, 32×32")
}

func TestUndoingALockedCropUnlocksIt(t *testing.T) {
	u := newUser(t)
	u.drop(u.file("a.jpg", fixture.JPEG(t, fixture.Photo(400, 600))))
	u.format("FCI")
	u.state.Current.SetCrop(image.Rect(0, 0, 300, 500))
	u.settle()
	u.tick("Lock shape")
	lock := find[*widget.Check](u, "Lock shape")
	if size := image.Rectangle(u.state.Current.Crop()).Size(); !lock.Checked || size != image.Pt(300, 150) {
		t.Errorf("the crop is %v, and locked is %v", size, lock.Checked)
	}
	u.menu("Undo")
	if lock.Checked {
		t.Error("it is still locked")
	}
}
