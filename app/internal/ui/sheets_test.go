package ui

import (
	"fmt"
	"image"
	"image/draw"
	"slices"
	"testing"
	"time"

	"github.com/disintegration/imaging"

	"smidge/app/internal/picture"
	"smidge/testdata/fixture"
)

// gappedSheet has sprites 0 to 3 in a row, with margin 2 and spacing 1.
func (u *user) gappedSheet(name string) string {
	sheet := image.NewNRGBA(image.Rect(0, 0, 2+4*33+1, 2+32+2))
	for i := range 4 {
		sprite := fixture.Sprite(i)
		draw.Draw(sheet, sprite.Rect.Add(image.Pt(2+33*i, 2)), sprite, image.Point{}, draw.Src)
	}
	return u.file(name, fixture.PNG(u.t, sheet))
}

func (u *user) savedAnimation(name string) *picture.Animation {
	a, err := u.savedSource(name).Animation(u.t.Context())
	fixture.Must(u.t, err)
	return a
}

func TestASheetIsCutUnderAGridAndItsOptionsStayWithIt(t *testing.T) {
	u := newUser(t)
	u.drop(u.gappedSheet("sheet.png"))
	u.press("Adjust")
	u.doesNotSee("Margin", "Range", "Speed", "Frames", "Join the")
	u.enter("Frame size", "32x32")
	u.sees("try margin 2 and spacing 1")
	u.enter("Margin", "2")
	u.enter("Spacing", "1")
	u.enter("Range", "1-2")
	u.doesNotSee("Speed")
	u.format("GIF")
	u.enter("Speed", "12,5")

	original := u.preview.pictures.before
	if grid := original.Grid(); grid.Columns != 4 || grid.Used != (picture.Range{Start: 1, End: 3}) {
		t.Errorf("the grid is %+v", grid)
	}
	original.OnCropped(image.Rect(2+33+8, 0, 2+33+24, 2+16)) // in the second cell
	u.settle()
	u.sees("16x16+8+0", "Original, 135×36")

	u.drop(u.file("odd.png", fixture.PNG(t, fixture.Photo(9, 7))))
	u.doesNotSee("Margin", "Range", "32x32+")
	if !original.Grid().Empty() {
		t.Error("the grid has outlived its sheet")
	}
	u.press("Convert 2 files")
	u.sees("2 done")
	a := u.savedAnimation("sheet.gif")
	if !slices.Equal(a.Delays, []time.Duration{80 * time.Millisecond, 80 * time.Millisecond}) {
		t.Fatalf("the delays are %v", a.Delays)
	}
	fixture.NearPixels(t, a.Frames[1], imaging.Crop(fixture.Sprite(2), image.Rect(8, 0, 24, 16)), 0)
}

func TestSelectedSheetsAndAPresetShareAFrameSize(t *testing.T) {
	u := newUser(t)
	u.drop(u.sprite("a.png", 1), u.sprite("b.png", 2))
	u.format("GIF")
	u.state.List.SelectAll()
	u.press("Adjust")
	u.enter("Frame size", "16x32")
	u.press("Convert 2 files")
	s := u.state.Current.Subject().Settings
	u.press("Clear")

	u.drop(u.sprite("c.png", 3), u.sprite("d.png", 4))
	u.state.Current.ApplyPreset(s)
	u.settle()
	u.press("Convert 2 files")
	for _, name := range []string{"a.gif", "b.gif", "c.gif", "d.gif"} {
		if frames := u.savedSource(name).FrameCount(); frames != 2 {
			t.Errorf("%s has %d frames", name, frames)
		}
	}
}

func TestNumberedPicturesAreJoined(t *testing.T) {
	u := newUser(t)
	var paths []string
	for _, n := range []int{10, 9, 11} {
		paths = append(paths, u.sprite(fmt.Sprintf("run_%d.png", n), n))
	}
	u.drop(paths...)
	u.tick("Join the pictures as frames")
	u.format("GIF")
	u.enter("Speed", "5")
	u.state.List.Step(1)
	u.settle()
	u.sees("Frame 2", " (0-2)")
	u.press("Convert 3 files")
	u.sees("Joined into run.gif", byteCount(u.saved("run.gif")))
	a := u.savedAnimation("run.gif")
	fixture.NearPixels(t, a.Frames[0], fixture.Sprite(9), 0)
	if len(a.Frames) != 3 || a.Delays[2] != 200*time.Millisecond {
		t.Errorf("the delays are %v", a.Delays)
	}

	u.format("PNG")
	u.tick("Describe the sheet in JSON")
	u.press("Convert 3 files")
	fixture.Contains(t, string(u.saved("run.json")), `"image": "run.png"`, `"duration": 200`)
	u.menu("Sizes")
	u.waitsFor("Indexed PNG")
	u.menu("Preview")

	odd := u.file("run_12.png", fixture.PNG(t, fixture.Photo(9, 7)))
	u.drop(odd)
	u.sees("run_12.png: it is 9x7")
	u.tick("Join the pictures as frames")
	u.doesNotSee("it is 9x7", "Frame 2")

	u.state.Options.Settings().Join = true
	u.press("Clear")
	u.drop(u.sprite("a.png", 1), u.sprite("b.png", 2))
	u.doesNotSee("Join the", "Frames")
}
