package model

import (
	"image"
	"testing"

	"smidge/app/internal/picture"
	"smidge/app/internal/settings"
	"smidge/testdata/fixture"
)

func TestThePaletteToEditFollowsTheListAndTheOptions(t *testing.T) {
	loop, dir := newTestLoop(t), t.TempDir()
	w := workspaceFor(loop, settings.PIE, writeSprite(t, dir, "a.png", 1), writeSprite(t, dir, "b.png", 2))
	list, current, p := w.List, w.Current, w.Palettes
	if document, _ := p.Document(); document != nil {
		t.Error("there is a palette before the picture is loaded")
	}
	loop.settle()

	saved, err := current.Subject().Source.Saved(t.Context(), current.Subject().Settings)
	fixture.Must(t, err)
	p.Follow(saved)
	own, scope := p.Document()
	own.Swap(1, 2)
	if scope != OnePicture || !p.HasEdits() || !p.UnsavedEdits(list.Rows[:1]) || p.UnsavedEdits(list.Rows[1:]) {
		t.Error("the edit does not belong to the first picture alone")
	}

	w.Options.Settings().SharedPalette = true
	w.Options.Edited()
	loop.settle()
	if shared, scope := p.Document(); scope != WholeSet || len(shared.Swatches) <= len(own.Swatches) {
		t.Errorf("the set's palette is %v", shared)
	}

	list.Remove(list.Rows)
	if document, scope := p.Document(); document != nil || scope != NoPicture || p.UnsavedEdits(nil) {
		t.Error("a palette outlived the list")
	}
}

func TestACropHasItsOwnHistory(t *testing.T) {
	loop, dir := newTestLoop(t), t.TempDir()
	w := workspaceFor(loop, settings.FCI, writeSprite(t, dir, "a.png", 1), writeSprite(t, dir, "b.png", 2))
	current := w.Current
	area := image.Rect(1, 1, 5, 5)
	current.SetCrop(area)
	w.List.Step(1)
	current.UndoCrop()
	if items := w.Plan.Request().Items; items[0].Crop != picture.Crop(area) || items[1].Crop != (picture.Crop{}) {
		t.Errorf("the crops are %v and %v", items[0].Crop, items[1].Crop)
	}
	w.List.Step(-1)
	current.UndoCrop()
	if got := current.Subject().Settings.Crop; got != (picture.Crop{}) {
		t.Errorf("after Undo the crop is %v", got)
	}
}
