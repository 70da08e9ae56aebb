package model

import (
	"image"
	"image/color"
	"path/filepath"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"smidge/app/internal/input"
	"smidge/app/internal/picture"
	"smidge/app/internal/recolor"
	"smidge/app/internal/settings"
	"smidge/palettes"
	"smidge/testdata/fixture"
)

func TestEditsKeepTheirPromises(t *testing.T) {
	in, err := input.Identify(fixture.Write(t, filepath.Join(t.TempDir(), "a.png"), fixture.PNG(t, fixture.Sprite(1))))
	fixture.Must(t, err)
	src, err := in.Load(t.Context())
	fixture.Must(t, err)
	same := func(a, b *image.Paletted) bool {
		return slices.Equal(a.Pix, b.Pix) && slices.Equal(a.Palette, b.Palette)
	}

	rapid.Check(t, func(t *rapid.T) {
		own := src.Image.(*image.Paletted)
		d := NewPictureDocument(new(Row), recolor.Between(own, own))
		render := func() *image.Paletted {
			s := settings.Defaults()
			s.Target, s.Edits = settings.PIE, d.Edits()
			saved, err := src.Saved(t.Context(), s)
			if err != nil {
				t.Fatal(err)
			}
			d.setPixels(picture.Usage(saved.Image))
			return saved.Image
		}
		index := func() int { return rapid.IntRange(0, len(d.Swatches)-1).Draw(t, "index") }
		builtin := func() *palettes.Palette { return rapid.SampledFrom(palettes.Builtin()).Draw(t, "palette") }
		keepsLook := func(a, b *image.Paletted) bool { return picture.Equal(a, b) }
		keepsIndices := func(a, b *image.Paletted) bool { return slices.Equal(a.Pix, b.Pix) }
		usesFewer := func(a, b *image.Paletted) bool { return len(picture.UsedColors(b)) <= len(picture.UsedColors(a)) }
		keepsClear := func(a, b *image.Paletted) bool {
			return !picture.IsClear(a.At(0, 0).(color.NRGBA)) || picture.IsClear(b.At(0, 0).(color.NRGBA))
		}
		edits := []struct {
			make    func()
			promise func(before, after *image.Paletted) bool
		}{
			{func() { d.Move([]int{index()}, index()) }, keepsLook},
			{func() { d.Sort(rapid.SampledFrom([]SortKey{ByHue, ByLightness, ByUse}).Draw(t, "key")) }, keepsLook},
			{func() { _, _ = d.Duplicate([]int{index()}) }, keepsLook},
			{func() { _, _ = d.InsertRamp(index(), index(), 2) }, keepsLook},
			{func() { d.DropUnused() }, keepsLook},
			{func() { d.ToggleLock([]int{index()}) }, same},
			{func() { d.Swap(index(), index()) }, keepsIndices},
			{func() { d.SetColor(index(), color.NRGBA{R: 9, A: 200}) }, keepsIndices},
			{func() { _ = d.Recolor(builtin()) }, keepsIndices},
			{func() { d.FillRamp([]int{index(), index(), index()}) }, keepsIndices},
			{d.MergeInvisible, usesFewer},
			{func() { d.Merge([]int{index(), index()}) }, usesFewer},
			{func() { _ = d.Remap(builtin()) }, keepsClear},
		}

		history := []*image.Paletted{render()}
		for range 10 {
			edit, before := edits[rapid.IntRange(0, len(edits)-1).Draw(t, "edit")], history[len(history)-1]
			edit.make()
			d.EndGesture()
			after := render()
			if !edit.promise(before, after) || !slices.Equal(picture.Colors(after), d.Palette().Colors()) {
				t.Fatalf("the palette went from %v to %v, and the editor shows %v", before.Palette, after.Palette,
					d.Palette().Colors())
			}
			history = append(history[:len(d.undo)], after)
		}
		for _, want := range slices.Backward(history) {
			if !same(render(), want) {
				t.Fatal("undoing gave another picture")
			}
			d.Undo()
		}
		for _, want := range history {
			if !same(render(), want) {
				t.Fatal("redoing gave another picture")
			}
			d.Redo()
		}
	})
}

func TestRampsDeletesAndSorts(t *testing.T) {
	d := newDocument(palettes.New("", []color.NRGBA{picture.White, picture.Black}))
	_, err := d.InsertRamp(0, 1, 1)
	fixture.Must(t, err)
	d.Sort(ByLightness)
	midGrey := color.NRGBA{R: 99, G: 99, B: 99, A: 255} // half way in Oklab
	if got := d.Palette().Colors(); !slices.Equal(got, []color.NRGBA{picture.Black, midGrey, picture.White}) {
		t.Errorf("got %v", got)
	}
	if d.Delete([]int{0, 1, 2}) == nil {
		t.Error("the last colour was deleted")
	}
	if _, err := d.InsertRamp(0, 1, 254); err == nil {
		t.Error("the palette outgrew 256 colours")
	}
}
