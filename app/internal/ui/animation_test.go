package ui

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"image/gif"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"

	"smidge/app/internal/picture"
	"smidge/app/internal/settings"
	"smidge/app/internal/ui/form"
	"smidge/app/internal/ui/view"
	"smidge/testdata/fixture"
)

func (u *user) dropWalker() {
	u.drop(u.file("hero.aseprite", fixture.Aseprite(u.t, fixture.WalkingSprite())))
}

func TestThreeVariantsOfAnAnimationAsSheetsAndGIFs(t *testing.T) {
	u := newUser(t)
	u.dropWalker()
	u.menu("Palette")
	u.choose("Frames", "One sheet")
	u.pick(1, 2, 3)
	var kept [][]byte
	for _, name := range []string{"red", "green", "blue"} {
		find[*view.Gradient](u, "Hue").Set(100, 0)
		u.settle()
		u.palette.Player.Step(0)
		u.keepVariant(name)
		kept = append(kept, fixture.Pixels(u.palette.Picture()).Pix)
	}
	u.sees("Original and 3 variants")
	u.press("Convert 1 file")
	u.format("GIF")
	u.press("Convert 1 file")
	u.sees("Saved as hero.gif and 3 more")

	for i, name := range []string{"red", "green", "blue"} {
		saved := u.savedPicture("hero-" + name + ".pie")
		cells, err := picture.Cells{Size: image.Pt(16, 16)}.Areas(saved)
		fixture.Must(t, err)
		sheet := picture.CropEach(saved, cells)
		animation, err := gif.DecodeAll(bytes.NewReader(u.saved("hero-" + name + ".gif")))
		fixture.Must(t, err)
		if !slices.Equal(fixture.Pixels(picture.Sheet(sheet, 1)).Pix, kept[i]) || bytes.Equal(kept[i], kept[(i+1)%3]) {
			t.Errorf("the %s sheet is not what was kept", name)
		}
		if !slices.Equal(animation.Delay, []int{10, 15, 20, 25}) {
			t.Fatalf("the delays are %v", animation.Delay)
		}
		frames := u.savedAnimation("hero-" + name + ".gif")
		fixture.SamePixels(t, frames.Frames[3], sheet[3])
	}
}

func TestThePreviewPlaysAndSteps(t *testing.T) {
	u := newUser(t)
	u.dropWalker()
	u.format("GIF")
	u.waitsFor("| Frame 2 (0-3)")
	u.choose("Tag", "back")
	u.menu("Next frame")
	if !strings.Contains(u.screen(), "| Frame 0 (0-1)") {
		u.menu("Next frame")
	}
	u.sees("| Frame 0 (0-1)")
	fixture.SamePixels(t, u.preview.pictures.result(), fixture.WalkingSprite().Frames[3])
}

func TestThePlayerNumbersFramesAsRangeDoes(t *testing.T) {
	u := newUser(t)
	u.dropWalker()
	u.format("GIF")
	u.enter("Range", "2-3")
	u.menu("Next frame")
	if !strings.Contains(u.screen(), "| Frame 2") {
		u.menu("Next frame")
	}
	u.sees("| Frame 2 (2-3)")
	fixture.SamePixels(t, u.preview.pictures.result(), fixture.WalkingSprite().Frames[2])
	u.menu("Palette")
	u.sees(" (2-3)")
}

func TestAClickMakesAColourClear(t *testing.T) {
	u := newUser(t)
	u.drop(u.sprite("a.png", 1))
	u.format("PNG")
	u.preview.pictures.before.OnTapped(image.Pt(2, 2), fyne.NewPos(300, 300))
	u.fromMenu("Make #" + form.Hex(fixture.Sprite(1).NRGBAAt(2, 2)) + " transparent")
	if _, _, _, alpha := u.preview.pictures.result().At(2, 2).RGBA(); alpha != 0 {
		t.Error("the pixel is still visible")
	}
}

func TestWatchConvertsWhatIsSavedOrAdded(t *testing.T) {
	u := newUser(t)
	u.sprite("art/a.png", 1)
	u.drop(filepath.Join(u.dir, "art"))
	u.format("PIE")
	u.tick("Watch")
	u.waitsFor("Saved as a.pie")
	u.file("art/new/b.png", []byte("\x89PNG"))
	u.waitsFor("1 failed")
	u.sprite("art/new/b.png", 2)
	u.waitsFor("Saved as b.pie")
	fixture.Must(t,
		os.Rename(u.file("saving", fixture.PNG(t, fixture.Photo(9, 9))), filepath.Join(u.dir, "art", "a.png")))
	u.waitsFor("PIE, 9×9")
	u.waitsFor("Saved as a.pie")
	fixture.HasFiles(t, u.dir, "art/a.png", "art/a.pie", "art/new/b.png", "art/new/b.pie")
	fixture.SamePixels(t, u.savedPicture("art/a.pie"), fixture.Photo(9, 9))
}

func TestATagBelongsToItsFile(t *testing.T) {
	u := newUser(t)
	u.dropWalker()
	u.format("GIF")
	u.choose("Tag", "back")
	u.drop(u.sprite("still.png", 1))
	u.press("Convert 2 files")
	u.sees("2 done")
	animation, err := gif.DecodeAll(bytes.NewReader(u.saved("hero.gif")))
	if err != nil || len(animation.Image) != 2 {
		t.Errorf("the tag did not give its two frames: %v", err)
	}
}

func TestOptionsForOneSheetEndWithTheList(t *testing.T) {
	u := newUser(t)
	u.dropWalker()
	u.format("GIF")
	u.choose("Tag", "back")
	u.press("Adjust")
	u.enter("Frame size", "8x8")
	u.enter("Transparent", "ff00ff")
	u.press("Clear")
	u.drop(u.file("odd.png", fixture.PNG(t, fixture.Photo(9, 7))))
	u.press("Convert 1 file")
	u.doesNotSee("ff00ff", "8x8")
	fixture.SamePixels(t, u.savedPicture("odd.gif"), fixture.Photo(9, 7))
}

func TestUsingAllFramesGivesAResultThoughASheetWouldBeTooLarge(t *testing.T) {
	for side, want := range map[int]settings.Frames{16: settings.SheetFrames, 200: settings.EachFrame} {
		u := newUser(t)
		frame := image.NewPaletted(image.Rect(0, 0, side, side), color.Palette{color.Black, color.White})
		u.drop(u.file("a.gif", animationOf(t, frame, frame, frame)))
		u.state.Options.Settings().Pack = settings.WSC // so that it is not for a radio, whose advice comes first
		u.enter("Size", fmt.Sprint(side))
		u.press("Use all frames")
		u.doesNotSee("No result")
		if got := u.state.Options.Settings().Frames; got != want {
			t.Errorf("frames of %d pixels became %q", side, got)
		}
	}
}
