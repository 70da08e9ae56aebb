package batch

import (
	"fmt"
	"image"
	"image/color"
	"maps"
	"path/filepath"
	"slices"
	"testing"

	"smidge/app/internal/batch/ifexists"
	"smidge/app/internal/input"
	"smidge/app/internal/settings"
	"smidge/testdata/fixture"
)

func open(t *testing.T, path string) *image.Paletted {
	t.Helper()
	src, err := input.Items(t.Context(), path)[0].Load(t.Context())
	fixture.Must(t, err)
	return src.Image.(*image.Paletted)
}

func TestASetSharesOnePalette(t *testing.T) {
	dir, totals := folder(t, "0.png", "1.png", "sub/2.png"), map[bool]Summary{}
	for _, external := range []bool{false, true} {
		req, out := into(t, request(t, settings.PIE, dir))
		req.Settings.SharedPalette, req.Settings.ExternalPalette = true, external
		totals[external] = Run(t.Context(), req, func(Outcome) {})
		names := []string{"0.pie", "1.pie", "sub/2.pie"}
		for i, name := range names {
			img := open(t, filepath.Join(out, name))
			fixture.SamePixels(t, img, fixture.Sprite(i))
			if !slices.Equal(img.Palette, open(t, filepath.Join(out, "0.pie")).Palette) {
				t.Errorf("%s has another palette", name)
			}
		}
		if external {
			fixture.HasFiles(t, out, append(names, "palette.gpl")...)
		}
	}
	if claimed, saved := totals[true].PaletteSaving, totals[false].After-totals[true].After; claimed != saved ||
		saved == 0 {
		t.Errorf("%d bytes were saved, and %d claimed", saved, claimed)
	}
}

func TestASecondSetDoesNotSpoilTheFirst(t *testing.T) {
	dir, out := folder(t, "0.png", "1.png", "2.png", "3.png"), t.TempDir()
	convertPair := func(first int, choice ifexists.Choice, counts string) {
		req := request(t, settings.PIE, fmt.Sprintf("%s/%d.png", dir, first), fmt.Sprintf("%s/%d.png", dir, first+1))
		req.Settings.ExternalPalette, req.Output.Folder, req.IfExists = true, out, choice
		run(t, req, counts)
	}
	convertPair(0, ifexists.Fail, "2 done")
	convertPair(2, ifexists.Fail, "0 done, 2 failed")
	convertPair(2, ifexists.Overwrite, "0 done, 2 failed")
	convertPair(1, ifexists.Overwrite, "0 done, 2 failed")
	convertPair(2, ifexists.Rename, "2 done")
	for i, name := range []string{"0.pie", "1.pie", "PIE set/2.pie", "PIE set/3.pie"} {
		fixture.SamePixels(t, open(t, filepath.Join(out, name)), fixture.Sprite(i))
	}
}

func TestOnePictureGetsAPaletteOfItsOwnName(t *testing.T) {
	dir := folder(t, "hero.png")
	req := request(t, settings.PIE, dir)
	req.Settings.ExternalPalette = true
	run(t, req, "1 done")
	fixture.HasFiles(t, dir, "hero.png", "hero.pie", "hero.gpl")
	fixture.SamePixels(t, open(t, filepath.Join(dir, "hero.pie")), fixture.Sprite(0))
}

func TestAWholeSetCanBeReplacedButNotHiddenFromItsPalette(t *testing.T) {
	dir := folder(t, "0.png", "sub/1.png", "sub/2.png")
	req, out := into(t, request(t, settings.PIE, dir))
	req.Settings.ExternalPalette, req.IfExists = true, ifexists.Overwrite
	for _, req.Settings.Colors = range []int{4, 0} {
		run(t, req, "3 done")
	}

	req.Items, req.Output.Folder = input.Items(t.Context(), folder(t, "x.png", "y.png")), filepath.Join(out, "sub")
	wantError(t, run(t, req, "0 done, 2 failed")["x.png"].Err, "1.pie")
	fixture.SamePixels(t, open(t, filepath.Join(out, "sub", "1.pie")), fixture.Sprite(1))
}

func TestAVariantsFileRecoloursNoOtherPicture(t *testing.T) {
	set, out := into(t, request(t, settings.PIE, folder(t, "hero-red.png", "other.png")))
	set.Settings.ExternalPalette = true
	run(t, set, "2 done")
	for _, choice := range []ifexists.Choice{ifexists.Fail, ifexists.Overwrite} {
		req := request(t, settings.PIE, folder(t, "hero.png"))
		req.Settings.ExternalPalette, req.Output.Folder, req.IfExists = true, out, choice
		req.Settings.Variants = []settings.Palette{{Name: "red", Colors: []color.NRGBA{{R: 255, A: 255}}}}
		wantError(t, run(t, req, "0 done, 1 failed")["hero.png"].Err, "hero-red.pie")
		fixture.SamePixels(t, open(t, filepath.Join(out, "hero-red.pie")), fixture.Sprite(0))
	}
}

func TestAPaletteFileReplacesNeitherAProtectedFileNorItsPicture(t *testing.T) {
	dir := folder(t, "hero.png", "hero.gpl")
	before := contents(t, dir)
	req := request(t, settings.PIE, filepath.Join(dir, "hero.png"))
	req.Settings.ExternalPalette, req.IfExists = true, ifexists.Overwrite
	req.Protected = []string{filepath.Join(dir, "hero.gpl")}
	wantError(t, run(t, req, "0 done, 1 failed")["hero.png"].Err, "hero.gpl")
	req.Output.File = filepath.Join(dir, "z.gpl")
	wantError(t, run(t, req, "0 done, 1 failed")["hero.png"].Err, "same name")
	if !maps.Equal(contents(t, dir), before) {
		t.Errorf("the folder has changed, and holds %q", fixture.Files(t, dir))
	}
}

func TestNoPictureOfASetTakesAVariantsName(t *testing.T) {
	req, out := into(t, request(t, settings.PIE, folder(t, "a.png", "palette-red.png")))
	req.Settings.ExternalPalette = true
	req.Settings.Variants = []settings.Palette{{Name: "red", Colors: []color.NRGBA{{R: 255, A: 255}}}}
	run(t, req, "2 done")
	fixture.SamePixels(t, open(t, filepath.Join(out, "palette-red-png.pie")), fixture.Sprite(1))
}

func TestAPictureThatWasOnItsOwnCanBeReplacedAsPartOfASet(t *testing.T) {
	dir := folder(t, "a.png", "b.png")
	req, out := into(t, request(t, settings.PIE, filepath.Join(dir, "a.png")))
	req.Settings.ExternalPalette, req.IfExists = true, ifexists.Overwrite
	run(t, req, "1 done")
	req.Items = input.Items(t.Context(), dir)
	run(t, req, "2 done")
	for i, name := range []string{"a.pie", "b.pie"} {
		fixture.SamePixels(t, open(t, filepath.Join(out, name)), fixture.Sprite(i))
	}
}

func TestALonePicturesPaletteLeavesRoomForTransparency(t *testing.T) {
	dir := t.TempDir()
	fixture.Write(t, filepath.Join(dir, "photo.png"), fixture.PNG(t, fixture.Photo(64, 48)))
	for _, colors := range []int{8, 256} {
		req, out := into(t, request(t, settings.PIE, dir))
		req.Settings.ExternalPalette, req.Settings.TransparentFirst, req.Settings.Colors = true, true, colors
		run(t, req, "1 done")
		if got := len(open(t, filepath.Join(out, "photo.pie")).Palette); got != colors {
			t.Errorf("the palette has %d colours, want %d", got, colors)
		}
	}
}
