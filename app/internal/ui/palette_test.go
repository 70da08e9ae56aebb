package ui

import (
	"fmt"
	"image"
	"image/color"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"smidge/app/internal/picture"
	"smidge/app/internal/settings"
	"smidge/app/internal/ui/form"
	"smidge/app/internal/ui/view"
	"smidge/app/internal/words"
	"smidge/palettes"
	"smidge/testdata/fixture"
)

func (u *user) pick(indices ...int) {
	u.swatches().Select(indices...)
	u.settle()
}

func (u *user) typeColor(hex string) {
	u.swatches().TypedKey(&fyne.KeyEvent{Name: fyne.KeyReturn})
	first[*view.Field](u).SetText(hex)
	u.settle()
}

func (u *user) keepVariant(name string) {
	u.press("Keep as variant…")
	first[*view.Field](u).SetText(name)
	u.press("Save")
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
	u.sees("PIE, "+words.Count(len(u.saved("hero.pie")), "byte"), "hero.gpl saved 32 B")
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
	u.typeColor("12345680")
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
	u.press("More")
	u.fromMenu("Reduce the colours…")
	u.enter("Colours", "4")
	u.press("Reduce")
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

	u.menu("Export palette…")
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
	u.typeColor("ff00ff")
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
	u.press("Keep in the list of palettes…")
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
	u.menu("Export palette…")
	u.enter("hero-palette", "hero.png")
	u.press("Save")
	u.sees("hero.png is one of your originals")
	u.dialogs.KeyTyped(&fyne.KeyEvent{Name: fyne.KeyReturn})
	u.sees("Apply a palette")
	fixture.SamePixels(t, u.savedPicture("hero.png"), fixture.Sprite(1))
}

func TestInvisibleColoursAreShownAndCanBeMerged(t *testing.T) {
	img := fixture.Sprite(1)
	for x := range 5 {
		img.SetNRGBA(x, 0, color.NRGBA{R: uint8(x + 1)})
	}
	u := newUser(t)
	u.drop(u.file("a.png", fixture.PNG(t, img)))
	u.menu("Palette")
	u.press("Convert 1 file")
	if !slices.Equal(picture.NRGBA(u.savedPicture("a.pie")).Pix, img.Pix) {
		t.Error("the transparent colours were lost")
	}
	u.sees("13 colours", "6 colours are fully transparent")
	offer, before := u.screen(), len(u.saved("a.pie"))

	u.choose("If it exists", "Replace")
	u.press("Merge them")
	u.press("Convert 1 file")
	u.sees("8 colours")
	u.doesNotSee("Merge them")
	saving := -words.Percent(int64(before), int64(len(u.saved("a.pie"))))
	fixture.Contains(t, offer, fmt.Sprintf("makes the file %d%% smaller", saving))
}

func TestAllOf256SwatchesFitAndThePointerNamesThem(t *testing.T) {
	u := newUser(t)
	u.drop(u.file("a.png", fixture.PNG(t, fixture.Photo(64, 64))))
	u.menu("Palette")
	for _, size := range []fyne.Size{leastSize, fyne.NewSize(1366, 740)} {
		u.Resize(size)
		if least := u.Content().MinSize(); least.Width > size.Width || least.Height > size.Height {
			t.Errorf("the editor needs %v of %v", least, size)
		}
		grid, found := u.swatches(), map[int]bool{}
		for y := float32(0); y < grid.Size().Height; y += 10 {
			for x := float32(0); x < grid.Size().Width; x += 10 {
				grid.MouseMoved(&desktop.MouseEvent{PointEvent: fyne.PointEvent{Position: fyne.NewPos(x, y)}})
				if i, ok := grid.Hovered(); ok {
					found[i] = true
				}
			}
		}
		if len(found) != 256 {
			t.Errorf("in %v, %d swatches can be pointed at", size, len(found))
		}
	}
	u.swatches().MouseMoved(new(desktop.MouseEvent))
	shown := u.palette.Picture()
	u.sees("Index 0", form.Hex(picture.Colors(shown)[0]), words.Count(picture.Usage(shown)[0], "pixel"))
}

func TestASharedSwatchCountsThePixelsOfTheSet(t *testing.T) {
	u := newUser(t)
	u.drop(u.sprite("a.png", 1), u.sprite("b.png", 2))
	u.menu("Palette")
	u.tick("One palette for all pictures")
	u.pick(1, 2)
	u.press("Merge")
	u.press("Convert 2 files")
	a := picture.Usage(u.savedPicture("a.pie").(*image.Paletted))
	b := picture.Usage(u.savedPicture("b.pie").(*image.Paletted))
	for i := range a {
		u.pick(i)
		u.sees(" " + words.Count(a[i]+b[i], "pixel") + " in the set")
	}
}

func TestTheSquareAndTheHueStripSetAColour(t *testing.T) {
	u := newUser(t)
	u.drop(u.sprite("hero.png", 1))
	u.menu("Palette")
	u.pick(1)
	before, square := u.palette.Picture(), first[*view.Gradient](u)
	for _, at := range []fyne.Position{{X: 20, Y: 20}, {X: 999, Y: -999}} {
		square.Dragged(&fyne.DragEvent{PointEvent: fyne.PointEvent{Position: at}})
	}
	square.DragEnd()
	find[*view.Gradient](u, "H").Set(120, 0)
	u.settle()
	u.sees("#00ff00")
	u.menu("Undo")
	u.menu("Undo")
	fixture.SamePixels(t, u.palette.Picture(), before)
}

func TestRampFillsTheSelectedRange(t *testing.T) {
	u := newUser(t)
	u.drop(u.file("a.hex", []byte("000000\nff0000\nffffff\n00ff00\n")))
	u.pick(0, 1, 2)
	u.press("Ramp")
	u.pick(1)
	u.sees("#636363") // half way in Oklab
	if n := len(u.swatches().Cells()); n != 4 {
		t.Errorf("there are %d swatches", n)
	}
}

func TestTicksChooseAmongTheOriginalAndItsVariants(t *testing.T) {
	u := newUser(t)
	u.drop(u.sprite("hero.png", 1))
	u.menu("Palette")
	u.pick(1)
	for name, hex := range map[string]string{"red": "ff0000", "blue": "0000ff"} {
		u.typeColor(hex)
		u.keepVariant(name)
	}
	convertTo := func(folder string, want ...string) {
		t.Helper()
		u.state.Options.SetOutputFolder(filepath.Join(u.dir, folder))
		u.press("Convert 1 file")
		fixture.HasFiles(t, filepath.Join(u.dir, folder), want...)
	}
	convertTo("all", "hero.pie", "hero-red.pie", "hero-blue.pie")
	fixture.SamePixels(t, u.savedPicture("all/hero.pie"), fixture.Sprite(1))

	u.tick("Palette in a separate file")
	convertTo("apart", "hero.pie", "hero.gpl", "hero-red.gpl", "hero-blue.gpl")
	fixture.SamePixels(t, u.savedPicture("apart/hero.pie"), fixture.Sprite(1))

	u.tick("Palette in a separate file")
	u.tickEntry("Original")
	u.tickEntry("blue")
	convertTo("one", "hero-red.pie")
}

func TestAVariantsTransparentColourStaysOutOfTheOriginal(t *testing.T) {
	opaque := picture.Flatten(fixture.Sprite(1), picture.White)
	u := newUser(t)
	u.drop(u.file("hero.png", fixture.PNG(t, opaque)))
	u.menu("Palette")
	u.pick(1)
	u.swatches().TypedKey(&fyne.KeyEvent{Name: fyne.KeyT})
	u.keepVariant("ghost")
	u.press("Convert 1 file")
	fixture.SamePixels(t, u.savedPicture("hero.pie"), opaque)
	fixture.SamePixels(t, u.savedPicture("hero-ghost.pie"), u.palette.Picture())
}

func TestVariantsBesideTheirInputKeepTheirNames(t *testing.T) {
	u := newUser(t)
	u.drop(u.sprite("hero.png", 1))
	u.format("PNG")
	u.menu("Palette")
	u.pick(1)
	u.typeColor("ff0000")
	u.keepVariant("red")
	u.press("Convert 1 file")
	fixture.HasFiles(t, u.dir, "hero.png", "hero-original.png", "hero-red.png")
}

func TestTheSelectionFollowsAColourThatBecomesTheTransparentOne(t *testing.T) {
	u := newUser(t)
	u.drop(u.sprite("hero.png", 1))
	u.format("PIE")
	u.state.Options.Settings().TransparentFirst = true
	u.menu("Palette")
	u.pick(3)
	alpha := find[*view.Gradient](u, "A")
	for _, value := range []float64{0, 9, 0} { // in one drag
		alpha.Set(value, 0)
		u.settle()
		u.sees("Index 3")
	}
	alpha.DragEnd()
	u.settle()
	u.sees("Index 0")
	u.menu("Undo")
	fixture.SamePixels(t, u.palette.Picture(), fixture.Sprite(1))
}

func TestFramesThatAreSavedLaterKeepTheirOwnColours(t *testing.T) {
	var frames []*image.Paletted
	for _, c := range []color.NRGBA{{R: 255, A: 255}, {G: 255, A: 255}} {
		frame := image.NewPaletted(image.Rect(0, 0, 3, 1), color.Palette{picture.Black, picture.White, c})
		copy(frame.Pix, []uint8{0, 1, 2})
		frames = append(frames, frame)
	}
	u := newUser(t)
	u.drop(u.file("a.gif", animationOf(t, frames...)))
	u.menu("Palette")
	u.sees("first frame only")
	u.pick(0)
	u.typeColor("123456")
	u.choose("Frames", "Each frame")
	u.press("Convert 1 file")
	if got := u.savedPicture("a-001.pie").At(2, 0); got != frames[1].At(2, 0) {
		t.Errorf("green became %v", got)
	}
	u.pick(len(u.swatches().Cells()) - 1)
	u.sees("#00ff00")
}

func TestExportingFromAnotherTabWritesThePaletteAsItIsNow(t *testing.T) {
	u := newUser(t)
	u.drop(u.file("a.png", fixture.PNG(t, fixture.Photo(40, 30))))
	u.menu("Palette")
	u.menu("Preview")
	u.enter("Colours", "16")
	u.menu("Export palette…")
	u.press("Save")
	u.sees("Saved 16 colours")
	u.press("OK")

	u.format("FCI")
	u.menu("Export palette…")
	u.sees("No palette to save")
}

func TestASharedPaletteThatCannotBeMadeSaysWhy(t *testing.T) {
	u := newUser(t)
	u.drop(u.file("0.txt", []byte("words")), u.sprite("a.png", 1), u.sprite("b.png", 2))
	u.format("PIE")
	u.tick("One palette for all pictures")
	u.state.List.SelectAll()
	u.state.Current.SetClip(settings.Clip{Tag: "walk"})
	u.settle()
	u.doesNotSee("Making one palette")
	fixture.Contains(t, u.state.Current.Subject().Problem, "no tags")
	u.state.Current.SetClip(settings.Clip{})
	u.settle()
	u.sees("PIE, ")
}

func TestAnOptionEndsAShiftOfColours(t *testing.T) {
	u := newUser(t)
	u.drop(u.file("a.png", fixture.PNG(t, picture.Flatten(fixture.Sprite(1), picture.White))))
	u.menu("Palette")
	u.pick(1, 2)
	find[*view.Gradient](u, "Hue").Set(100, 0)
	u.settle()
	u.sees("+100")
	u.menu("Preview")
	u.press("More options")
	u.tick("Transparent colour at index 0")
	u.menu("Palette")
	u.press("Convert 1 file")
	if difference := u.compareWithFile(filepath.Join(u.dir, "a.pie")); difference != "" {
		t.Error(difference)
	}
	u.doesNotSee("+100")
}

func TestOnlyColoursThatReachAFileCountAsSaved(t *testing.T) {
	u := newUser(t)
	u.drop(u.sprite("hero.png", 1))
	u.menu("Palette")
	u.pick(1)
	u.desktop.picked = []string{u.dir}
	keep := func(name, hex string) func() {
		return func() {
			u.typeColor(hex)
			u.keepVariant(name)
		}
	}
	exportVariants := func() {
		u.press("Variants")
		u.fromMenu("Export as palette files…")
		u.press("OK")
	}
	exportPalette := func() {
		u.menu("Export palette…")
		u.press("Save")
		u.press("Keep alpha")
	}
	convert := func() { u.press("Convert 1 file") }
	for i, step := range []struct {
		edit, save func()
		unsaved    bool
	}{
		{keep("red", "ff0000"), exportVariants, false},
		{func() { u.typeColor("00ff00") }, exportVariants, true},
		{func() {}, convert, true},
		{keep("blue", "0000ff"), convert, false},
		{keep("pink", "ff00ff"), func() {}, true},
		{func() { u.typeColor("00ffff") }, exportPalette, true},
		{func() {}, exportVariants, false},
	} {
		step.edit()
		step.save()
		if got := u.state.Palettes.UnsavedEdits(u.state.List.Rows); got != step.unsaved {
			t.Errorf("after step %d, unsaved is %v", i, got)
		}
	}
}

func TestExportingVariantsGivesTheNotesOfAll(t *testing.T) {
	u := newUser(t)
	u.drop(u.file("hero.png", fixture.PNG(t, picture.Flatten(fixture.Sprite(1), picture.White))))
	u.menu("Palette")
	u.pick(1)
	for _, hex := range []string{"ff000080", "00ff0080", "0000ff"} {
		u.typeColor(hex)
		u.keepVariant(hex)
	}
	u.desktop.picked = []string{u.dir}
	u.press("Variants")
	u.fromMenu("Export as palette files…")
	if strings.Count(u.screen(), "GIMP misreads") != 1 {
		t.Errorf("it says %s", u.screen())
	}
}
