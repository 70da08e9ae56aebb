package ui

import (
	"image"
	"image/color"
	"path/filepath"
	"slices"
	"testing"

	"fyne.io/fyne/v2"

	"smidge/app/internal/picture"
	"smidge/app/internal/ui/view"
	"smidge/palettes"
	"smidge/testdata/fixture"
)

func (u *user) pick(indices ...int) {
	u.swatches().Select(indices...)
	u.settle()
}

func TestSwapRemapUndoSaveAndReopen(t *testing.T) {
	u := newUser(t)
	u.drop(u.sprite("hero.png", 1))
	u.menu("Palette")
	original := u.palette.Picture()
	u.pick(1, 2)
	u.press("Swap")
	swapped := u.palette.Picture()
	if !slices.Equal(swapped.Pix, original.Pix) || swapped.Palette[1] != original.Palette[2] ||
		swapped.Palette[2] != original.Palette[1] {
		t.Fatalf("swapping gave the palette %v", swapped.Palette)
	}

	u.press("Remap")
	pico8, _ := palettes.Lookup("PICO-8")
	if got := picture.Colors(u.palette.Picture()); !slices.Equal(got, append(pico8.Colors(), color.NRGBA{})) {
		t.Fatalf("remapping gave the palette %v", got)
	}
	u.menu("Undo")
	fixture.SamePixels(t, u.palette.Picture(), swapped)

	u.tick("Palette in a separate file")
	u.press("Convert 1 file")
	u.sees(byteCount(u.saved("hero.pie")), "hero.gpl saved 32 B")
	u.press("Clear")
	u.drop(filepath.Join(u.dir, "hero.pie"))
	fixture.SamePixels(t, u.preview.pictures.before.Image(), swapped)

	u.press("Clear")
	u.drop(fixture.Write(t, filepath.Join(t.TempDir(), "lost.pie"), u.saved("hero.pie")))
	u.sees("Needs its palette", "Choose its palette…")
	u.drop(filepath.Join(u.dir, "hero.gpl"))
	fixture.SamePixels(t, u.preview.pictures.before.Image(), swapped)
}

func TestAPixelSelectsItsSwatchAndKeysEditIt(t *testing.T) {
	u := newUser(t)
	u.drop(u.sprite("hero.png", 1))
	u.menu("Palette")
	first[*view.Pixels](u).OnTapped(image.Pt(2, 2), fyne.Position{})
	u.enter("Colour 1", "12345680")
	if got := u.palette.Picture().At(2, 2); got != (color.NRGBA{R: 0x12, G: 0x34, B: 0x56, A: 0x80}) {
		t.Errorf("the pixel is %v", got)
	}
	for _, key := range []fyne.KeyName{fyne.KeyD, fyne.KeyD, fyne.KeyDelete} {
		u.swatches().TypedKey(&fyne.KeyEvent{Name: key})
		u.settle()
	}
	if got := u.palette.Picture().Palette; len(got) != 9 || got[2] != got[1] {
		t.Errorf("the palette is %v", got)
	}
}

func TestExtractingKeepsLockedSwatches(t *testing.T) {
	u := newUser(t)
	u.drop(u.file("a.png", fixture.PNG(t, fixture.Photo(64, 64))))
	u.menu("Palette")
	u.pick(200)
	locked := u.palette.Picture().Palette[200]
	u.swatches().TypedKey(&fyne.KeyEvent{Name: fyne.KeyL})
	u.enter("Extract", "4")
	u.press("Extract")
	if got := u.palette.Picture().Palette; len(got) != 4 || !slices.Contains(got, locked) {
		t.Errorf("the palette is %v, and %v was locked", got, locked)
	}
}

func TestEditsAreNotLostSilently(t *testing.T) {
	u := newUser(t)
	u.drop(u.sprite("a.png", 1), u.sprite("b.png", 2))
	u.menu("Palette")
	u.pick(1, 2)
	u.press("Swap")
	edited := u.palette.Picture()
	u.menu("Next file")
	u.sees("Palette edited")
	for _, command := range []string{"Quit", "Clear list"} {
		u.menu(command)
		u.sees("Discard palette edits?")
		u.press("Cancel")
	}
	u.menu("Previous file")
	fixture.SamePixels(t, u.palette.Picture(), edited)

	u.press("Export…")
	u.press("Save")
	u.press("Keep alpha")
	exported, err := palettes.DecodeFile(filepath.Join(u.dir, "a-palette.gpl"))
	fixture.Must(t, err)
	u.menu("Quit")
	if !u.closed || !slices.Equal(exported.Colors(), picture.Colors(edited)) {
		t.Errorf("closed is %v, and the file holds %v", u.closed, exported.Colors())
	}
}

func TestEditingASharedPaletteRecoloursTheSet(t *testing.T) {
	u := newUser(t)
	u.drop(u.sprite("a.png", 1), u.sprite("sub/b.png", 2))
	u.menu("Palette")
	u.tick("One palette for all pictures")
	u.pick(0)
	u.enter("Colour 0", "ff00ff")
	u.press("Convert 2 files")
	a, b := u.savedPicture("a.pie").(*image.Paletted), u.savedPicture("sub/b.pie").(*image.Paletted)
	if !slices.Equal(a.Palette, b.Palette) || b.At(0, 0) != (color.NRGBA{R: 255, B: 255, A: 255}) ||
		b.At(2, 2) != fixture.Sprite(2).At(2, 2) {
		t.Errorf("the palettes are %v and %v", a.Palette, b.Palette)
	}
	u.drop(u.sprite("late.png", 3))
	u.sees("Remapped to edited palette")
}

func TestAPaletteOnItsOwnCanBeEditedAndKept(t *testing.T) {
	u := newUser(t)
	u.drop(u.file("dusk.hex", []byte("000000\r\nFF8800\r\n")))
	u.press("Add")
	u.press("Save as mine…")
	u.press("Save")
	if kept, err := u.store.Palette("My dusk"); err != nil || len(kept.Swatches) != 3 {
		t.Errorf("got %v, %v", kept, err)
	}
	u.drop(u.file("bad.gpl", []byte("GIMP Palette\n1 2 3\n4 five 6\n")))
	u.sees("bad.gpl", "line 3")
}

func TestASelectionDoesNotOutliveItsPalette(t *testing.T) {
	u := newUser(t)
	u.drop(u.sprite("hero.png", 1))
	u.menu("Palette")
	u.pick(5)
	u.menu("Preview")
	u.menu("Clear list")
	u.drop(u.file("dusk.hex", []byte("000000\nff8800\n")))
	u.sees("2 colours", "Click a swatch")
}

func TestExportingNeverReplacesAnOriginal(t *testing.T) {
	u := newUser(t)
	u.drop(u.sprite("hero.png", 1))
	u.menu("Palette")
	u.press("Export…")
	u.enter("hero-palette", "hero.png")
	u.press("Save")
	u.sees("hero.png is one of your originals")
	u.dialogs.KeyTyped(&fyne.KeyEvent{Name: fyne.KeyReturn})
	u.sees("Apply a palette")
	fixture.SamePixels(t, u.savedPicture("hero.png"), fixture.Sprite(1))
}
