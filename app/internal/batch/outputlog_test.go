package batch

import (
	"image/color"
	"path/filepath"
	"testing"

	"smidge/app/internal/batch/ifexists"
	"smidge/app/internal/input"
	"smidge/app/internal/settings"
	"smidge/testdata/fixture"
)

func TestUpdatingReplacesTheLatestResultAndNotOneThatWasKept(t *testing.T) {
	dir := folder(t, "a.png")
	req, out := into(t, request(t, settings.PIE, dir))
	req.IfExists, req.Log = ifexists.Rename, new(OutputLog)
	run(t, req, "1 done")
	run(t, req, "1 done")
	fixture.Write(t, filepath.Join(dir, "a.png"), fixture.PNG(t, redrawn(0)))
	req.Items, req.Update = input.Items(t.Context(), dir), true
	run(t, req, "1 done")
	fixture.HasFiles(t, out, "a.pie", "a (2).pie")
	fixture.SamePixels(t, open(t, filepath.Join(out, "a.pie")), fixture.Sprite(0))
	fixture.SamePixels(t, open(t, filepath.Join(out, "a (2).pie")), redrawn(0))
}

func TestOnePictureGrowsIntoAnUpdatedSet(t *testing.T) {
	for _, choice := range []ifexists.Choice{ifexists.Fail, ifexists.Rename} {
		dir := folder(t, "a.png")
		req, out := into(t, request(t, settings.PIE, dir))
		req.Settings.ExternalPalette, req.IfExists, req.Log, req.Update = true, choice, new(OutputLog), true
		run(t, req, "1 done")
		for seed := range 3 {
			fixture.Write(t, filepath.Join(dir, "b.png"), fixture.PNG(t, redrawn(seed)))
			req.Items = input.Items(t.Context(), dir)
			run(t, req, "2 done")
			fixture.SamePixels(t, open(t, filepath.Join(out, "a.pie")), fixture.Sprite(0))
			fixture.SamePixels(t, open(t, filepath.Join(out, "b.pie")), redrawn(seed))
		}
		fixture.HasFiles(t, out, "a.pie", "a.gpl", "b.pie", "palette.gpl")
	}
}

func TestASetThatMovedAsideIsUpdatedThere(t *testing.T) {
	req, dir, out := convertedSet(t, "")
	req.IfExists, req.Log, req.Update = ifexists.Rename, new(OutputLog), true
	for seed := range 3 {
		fixture.Write(t, filepath.Join(dir, "b.png"), fixture.PNG(t, redrawn(seed)))
		req.Items = input.Items(t.Context(), dir)
		run(t, req, "3 done")
		fixture.SamePixels(t, open(t, filepath.Join(out, "PIE set", "b.pie")), redrawn(seed))
	}
	fixture.SamePixels(t, open(t, filepath.Join(out, "b.pie")), fixture.Sprite(1))
}

func TestChosenEntriesJoinEachOtherAndNotTheOriginals(t *testing.T) {
	dir := folder(t, "a.txt", "b.txt")
	pack := request(t, settings.ShrinkIt, dir)
	pack.Settings.WholeFolders = true
	run(t, pack, "2 done")
	req := request(t, settings.Unpack, dir+".shk")
	req.IfExists, req.Log = ifexists.Rename, new(OutputLog)
	for entry := range 2 {
		req.OnlyEntries = []int{entry}
		run(t, req, "1 done")
	}
	fixture.HasFiles(t, filepath.Dir(dir), "art.shk", "art/a.txt", "art/b.txt", "art (2)/a.txt", "art (2)/b.txt")
}

func TestAChosenNameDoesNotTakeAnotherPicturesVariant(t *testing.T) {
	dir := folder(t, "hero.png", "b.png")
	req, out := into(t, request(t, settings.PIE, filepath.Join(dir, "hero.png")))
	req.Settings.ExternalPalette, req.Log = true, new(OutputLog)
	req.Settings.Variants = []settings.Palette{{Name: "red", Colors: []color.NRGBA{{R: 255, A: 255}}}}
	run(t, req, "1 done")
	req.Items, req.Settings.Variants = input.Items(t.Context(), filepath.Join(dir, "b.png")), nil
	req.Output = Destination{File: filepath.Join(out, "hero-red.pie"), Replace: true}
	wantError(t, run(t, req, "0 done, 1 failed")["b.png"].Err, "hero-red.gpl")
}
