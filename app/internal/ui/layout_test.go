package ui

import (
	"image"
	"path/filepath"
	"slices"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/widget"

	"smidge/app/internal/picture"
	"smidge/app/internal/ui/view"
	"smidge/testdata/fixture"
)

// controls lists what can be clicked or typed in, but for the pictures and the list's rows.
func (u *user) controls() []fyne.CanvasObject {
	return slices.DeleteFunc(u.visible(), func(object fyne.CanvasObject) bool {
		switch object.(type) {
		case *widget.Button, *widget.Check, *widget.Select, *widget.Slider, *view.Field, *view.Picker, *view.Tab:
			return false
		}
		return true
	})
}

func (u *user) area(object fyne.CanvasObject) image.Rectangle {
	at, size := u.app.Driver().AbsolutePositionForObject(object), object.Size()
	return image.Rect(int(at.X), int(at.Y), int(at.X+size.Width), int(at.Y+size.Height))
}

func (u *user) tabLabels() (labels []string) {
	for _, object := range u.visible() {
		if tab, ok := object.(*view.Tab); ok {
			labels = append(labels, tab.Label)
		}
	}
	return labels
}

func TestTheFirstScreenIsMostlyPictures(t *testing.T) {
	const menuBar = 26 // which the test driver does not draw
	u := newUser(t)
	u.Resize(fyne.NewSize(1366, 768-menuBar))
	u.drop(u.file("a.jpg", fixture.JPEG(t, fixture.Photo(450, 300))))
	for _, format := range []string{"FCI", "PIE"} {
		u.format(format)
		var pixels float32
		for _, object := range u.visible() {
			if _, ok := object.(*view.Pixels); ok {
				pixels += object.Size().Width * object.Size().Height
			}
		}
		controls, share := len(u.controls()), pixels/(1366*768)
		t.Logf("%s: %d controls, and the pictures have %.1f%%", format, controls, 100*share)
		if controls > 30 || share < 0.5 {
			t.Errorf("%s is too busy", format)
		}
	}
}

func TestARunMovesNothing(t *testing.T) {
	u := newUser(t)
	u.Resize(leastSize)
	u.drop(u.sprite("a.png", 1), u.file("b.png", []byte("\x89PNG")))
	u.format("PIE")
	u.tick("Palette in a separate file")
	objects := append(u.controls(), u.preview.pictures.before)
	var before []image.Rectangle
	for _, object := range objects {
		before = append(before, u.area(object))
	}
	u.press("Convert 2 files")
	u.sees("1 done, 1 failed", "Open folder", "Retry failed")
	for i, object := range objects {
		if after := u.area(object); after != before[i] {
			t.Errorf("the %T %q moved from %v to %v", object, textOf(object), before[i], after)
		}
	}

	u.doesNotSee("GIMP")
	u.press("Note")
	u.sees("GIMP")
}

func TestOnlyWhatSuitsTheFormatIsOffered(t *testing.T) {
	u := newUser(t)
	u.drop(u.sprite("a.png", 1))
	u.menu("Styles")
	for format, want := range map[string][]string{
		"FCI": {"Preview", "Styles", "Sizes"},
		"GIF": {"Preview", "Styles", "Sizes", "Palette"},
		"WSC": {"Preview", "Sizes"},
	} {
		u.format(format)
		if got := u.tabLabels(); !slices.Equal(got, want) {
			t.Errorf("%s has the tabs %q", format, got)
		}
	}
	u.format("WSC")
	u.doesNotSee("Preset", "Watch", "Zoom")
	u.format("PIE")
	presets := find[*widget.Select](u, "Preset").Options
	if !slices.Contains(presets, "Pixel art") || slices.Contains(presets, "OLED 128x64") {
		t.Errorf("PIE has the presets %q", presets)
	}
}

func TestTheFormatListExplainsAndChooses(t *testing.T) {
	u := newUser(t)
	u.drop(u.sprite("a.png", 1))
	test.Tap(first[*view.Picker](u))
	u.sees("Archives for the Apple II")
	u.keyTyped(&fyne.KeyEvent{Name: fyne.KeyEscape})
	u.doesNotSee("Archives for the Apple II")
	u.format("PNG")
	test.Tap(first[*view.Picker](u))
	test.Tap(first[*view.Card](u))
	u.settle()
	u.sees("FCI, 32×32")
}

func drag(view *view.Pixels, from, to fyne.Position) {
	view.Dragged(&fyne.DragEvent{
		PointEvent: fyne.PointEvent{Position: to},
		Dragged:    fyne.NewDelta(to.X-from.X, to.Y-from.Y),
	})
	view.DragEnd()
}

func TestADividerComparesAResultOfTheSameSize(t *testing.T) {
	u := newUser(t)
	black := picture.Resize(image.NewGray(image.Rect(0, 0, 1, 1)), image.Pt(40, 40), picture.Nearest)
	u.drop(u.file("a.png", fixture.PNG(t, black)))
	u.format("PNG")
	u.tickInvert()
	both := u.shownOriginal()
	middle := fyne.NewPos(both.Size().Width/2, both.Size().Height/2)
	isResult := func(offset float32) bool {
		return picture.NRGBA(drawn(both)).NRGBAAt(int(middle.X+offset), int(middle.Y)) == picture.White
	}
	if isResult(-30) || !isResult(30) {
		t.Error("the original is not on the left, or the result not on the right")
	}
	drag(both, middle, middle.AddXY(60, 0))
	if isResult(30) || !isResult(90) || u.state.Current.Crop() != (picture.Crop{}) {
		t.Error("dragging did not move the divider, and it alone")
	}

	u.press("Zoom: fit")
	u.fromMenu("Two pictures")
	if both.Compared() != nil || u.preview.pictures.after.Image() == nil {
		t.Error("the result has no view of its own")
	}
}

func TestCropToolsComeWithACrop(t *testing.T) {
	u := newUser(t)
	u.drop(u.file("a.jpg", fixture.JPEG(t, fixture.Photo(400, 300))))
	u.doesNotSee("Uncrop", "Lock shape")
	original := u.shownOriginal()
	middle := fyne.NewPos(original.Size().Width/2, original.Size().Height/2)
	drag(original, middle, middle.AddXY(40, 30))
	u.settle()
	u.sees("Cropped")
	u.press("Uncrop")
	u.doesNotSee("Uncrop", "Cropped")
}

func TestAHiddenFieldDoesNotKeepTheKeyboard(t *testing.T) {
	u := newUser(t)
	u.drop(u.sprite("a.png", 1))
	u.Canvas().Focus(find[*view.Field](u, "Size"))
	u.format("PIE")
	if u.Canvas().Focused() == nil {
		t.Error("a field that is still shown lost the keyboard")
	}
	u.menu("Clear list")
	u.app.Clipboard().SetContent(filepath.Join(u.dir, "a.png"))
	u.menu("Paste")
	u.hasSelected("a.png")
}
