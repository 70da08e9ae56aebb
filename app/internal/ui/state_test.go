package ui

import (
	"image"
	"testing"

	"fyne.io/fyne/v2/widget"

	"smidge/app/internal/picture"
	"smidge/app/internal/ui/view"
	"smidge/app/internal/words"
	"smidge/testdata/fixture"
)

func TestARadioJobLeavesNothingBehindInOtherFormatsOrLaunches(t *testing.T) {
	u := newUser(t)
	photo := u.file("photo.png", fixture.PNG(t, fixture.Photo(200, 100)))
	u.drop(photo)
	u.choose("Preset", "FreakWAN message")
	u.choose("Fit", "Fill and trim")
	u.press("Adjust")
	find[*widget.Slider](u, "Contrast").SetValue(63)
	u.choose("Rotate", "Right")
	u.format("C array")
	u.sees("C array, 200×100")
	u.format("PIE")
	u.tick("One palette for all pictures")
	u.format("FCI")
	u.sees("Right", "Fits one FreakWAN message")

	u = u.restart()
	u.drop(u.sprite("hero.png", 1))
	s := u.state.Options.Settings()
	if s.MaxBytes != 200 || s.Fit != picture.Cover || s.Contrast != 0 || s.Rotate != 0 {
		t.Errorf("FCI starts with %+v", s)
	}
	u.format("PIE")
	u.press("Convert 1 file")
	fixture.SamePixels(t, u.savedPicture("hero.pie"), fixture.Sprite(1))
	if u.state.Options.Settings().SharedPalette {
		t.Error("the palette is still shared")
	}
}

func TestAFoldSaysWhatIsOnAndResetsIt(t *testing.T) {
	u := newUser(t)
	u.drop(u.sprite("a.png", 1))
	u.press("Adjust")
	u.enter("Crop", "8x8+0+0")
	u.tick("Auto levels")
	u.press("Adjust")
	u.sees("In use: crop and auto levels", "FCI, 8×8")
	u.press("Reset")
	u.doesNotSee("In use:", "Reset", "FCI, 8×8")
}

func TestACropBelongsToItsPictureAndSurvivesAPreset(t *testing.T) {
	u := newUser(t)
	u.drop(u.sprite("a.png", 1), u.sprite("b.png", 2))
	u.preview.pictures.before.OnCropped(image.Rect(2, 2, 12, 7))
	u.format("PIE")
	u.choose("Preset", "Pixel art")
	u.press("Convert 2 files")
	if size := u.savedPicture("a.pie").Bounds().Size(); size != image.Pt(10, 5) {
		t.Errorf("the cropped picture is %v", size)
	}
	fixture.SamePixels(t, u.savedPicture("b.pie"), fixture.Sprite(2))
}

func TestAFileThatChangesOnDiskIsReloaded(t *testing.T) {
	u := newUser(t)
	u.drop(u.sprite("a.png", 1))
	u.format("PIE")
	u.press("Convert 1 file")
	u.sees("Saved as a.pie")
	photo := fixture.PNG(t, fixture.Photo(80, 60))
	u.file("a.png", photo)
	u.waitsFor("PIE, 80×60")
	u.doesNotSee("Saved as")
	u.sees("a.png | " + words.Bytes(int64(len(photo))))
	fixture.SamePixels(t, u.state.List.Current().Thumbnail, fixture.Photo(80, 60))
	promised := u.screen()
	u.press("Convert 1 file")
	fixture.Contains(t, promised, byteCount(u.saved("a (2).pie")))
}

func TestARowSaysSavedOnlyWhileItsResultWouldBeTheSame(t *testing.T) {
	u := newUser(t)
	u.drop(u.sprite("a.png", 1), u.sprite("b.png", 2))
	u.press("Convert 2 files")
	u.tickInvert()
	u.doesNotSee("Saved as")
	u.tickInvert()
	u.sees("Saved as a.fci", "Saved as b.fci")
	u.state.Current.SetCrop(image.Rect(0, 0, 4, 4))
	u.settle()
	u.doesNotSee("Saved as a.fci")
	u.sees("Saved as b.fci")
}

func TestRetryingOneOfASetKeepsTheOthersColours(t *testing.T) {
	u := newUser(t)
	inverted := picture.Invert(fixture.Sprite(2))
	u.drop(u.sprite("a.png", 1), u.file("b.png", []byte("\x89PNG")), u.sprite("c.png", 3))
	u.format("PIE")
	u.tick("Palette in a separate file")
	u.choose("If it exists", "Replace")
	u.press("Convert 3 files")
	u.sees("2 done, 1 failed")
	u.file("b.png", fixture.PNG(t, inverted))
	u.press("Retry failed")
	u.sees("3 done")
	fixture.SamePixels(t, u.savedPicture("a.pie"), fixture.Sprite(1))
	fixture.SamePixels(t, u.savedPicture("b.pie"), inverted)
}

func TestAskingForThePaletteChoosesAFormatThatHasOne(t *testing.T) {
	u := newUser(t)
	u.drop(u.sprite("a.png", 1))
	u.menu("Palette")
	document, _ := u.state.Palettes.Document()
	document.Swap(1, 2)
	u.menu("Preview")
	u.sees("PIE, ")
	if !find[*view.Field](u, "Colours").Disabled() {
		t.Error("Colours is enabled after a palette edit")
	}
}

func TestEachTypedColourUndoesOnItsOwn(t *testing.T) {
	u := newUser(t)
	u.drop(u.sprite("a.png", 1))
	u.menu("Palette")
	u.pick(1)
	for _, hex := range []string{"111111", "222222", "333333"} {
		u.typeColor(hex)
	}
	u.menu("Undo")
	if got := picture.Colors(u.palette.Picture())[1]; got.R != 0x22 {
		t.Errorf("the colour is %v", got)
	}
}

func TestAPictureThatSharesWithNoOtherIsSavedAsShown(t *testing.T) {
	u := newUser(t)
	u.drop(u.file("a.jpg", fixture.JPEG(t, fixture.Photo(64, 48))))
	u.format("PNG")
	u.tick("One palette for all pictures")
	shown := u.screen()
	u.press("Convert 1 file")
	fixture.Contains(t, shown, byteCount(u.saved("a.png")))

	u.format("PIE")
	u.tick("Palette in a separate file")
	u.enter("Fit in", "900")
	shown = u.screen()
	u.press("Convert 1 file")
	fixture.Contains(t, shown, byteCount(u.saved("a.pie")), "to fit in 900 bytes")
}
