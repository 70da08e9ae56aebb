package convert

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"slices"
	"testing"
	"time"

	"smidge/app/internal/firmware"
	"smidge/app/internal/picture"
	"smidge/app/internal/reduce/dither"
	"smidge/app/internal/reduce/onebit"
	"smidge/app/internal/settings"
	"smidge/testdata/fixture"
)

func walker(t *testing.T) *Source { return load(t, fixture.Aseprite(t, fixture.WalkingSprite())) }

func TestFramesTagsAndSheets(t *testing.T) {
	frames := fixture.WalkingSprite().Frames
	s := to(settings.PIE)
	if result := encode(t, walker(t), s); len(result.Outputs) != 1 || !hasNote(result.Notes, "first frame") {
		t.Errorf("by default there are %d files, and the notes %q", len(result.Outputs), result.Notes)
	}
	s.Frames, s.Tag = settings.EachFrame, "Walk"
	for i, output := range encode(t, walker(t), s).Outputs {
		got := fixture.Decode(t, output.Data)
		fixture.SamePixels(t, got, frames[[]int{0, 1, 2, 1}[i]])
		if output.Part != fmt.Sprintf("-%03d", i) {
			t.Errorf("file %d ends in %q", i, output.Part)
		}
	}

	s.Frames, s.Tag = settings.SheetFrames, ""
	sheet := load(t, encode(t, walker(t), s).Data)
	s.Frames, s.Slice = settings.EachFrame, picture.Size{X: 16, Y: 16}
	for i, output := range encode(t, sheet, s).Outputs {
		if !slices.Equal(output.Image.(*image.Paletted).Pix, frames[i].Pix) {
			t.Errorf("frame %d lost its indices on the way through a sheet", i)
		}
	}
}

func TestWrongFramesAreExplained(t *testing.T) {
	for want, change := range map[string]func(*settings.Settings){
		`no tag "run", only walk and back`: func(s *settings.Settings) { s.Tag = "run" },
		"cannot be cut into whole frames":  func(s *settings.Settings) { s.Slice.X = 5 },
		"4 frames of 8000x8000":            func(s *settings.Settings) { s.Size.X = 8000 },
	} {
		s := to(settings.GIF)
		change(&s)
		_, err := walker(t).Encode(t.Context(), s)
		fixture.Contains(t, fmt.Sprint(err), want)
	}
}

func TestAGIFKeepsItsFramesAndTimes(t *testing.T) {
	src := load(t, encode(t, walker(t), to(settings.GIF)).Data)
	animation, err := src.Animation(t.Context())
	fixture.Must(t, err)
	want := fixture.WalkingSprite()
	if !slices.Equal(animation.Delays, want.Delays) || animation.Plays != 0 {
		t.Fatalf("it plays %d times, with %v", animation.Plays, animation.Delays)
	}
	for i, frame := range animation.Frames {
		fixture.SamePixels(t, frame, want.Frames[i])
	}
	got := gifDelays(slices.Repeat([]time.Duration{33333 * time.Microsecond}, 3))
	if !slices.Equal(got, []int{3, 4, 3}) {
		t.Errorf("30 frames a second became %v", got)
	}
}

func TestWhatStaysStillDoesNotFlicker(t *testing.T) {
	// The second frame differs only in its first rows, which are brighter.
	const side = 100
	first, second := fixture.Photo(side, side), fixture.Photo(side, side)
	for i := range 4 * side * 8 {
		second.Pix[i] = 0xFF
	}
	sheet := source(t, picture.Sheet([]image.Image{first, second}, 2))
	for _, c := range []struct {
		layout firmware.LayoutName
		style  onebit.Style
	}{
		{firmware.LayoutFCI, onebit.Plain}, {firmware.LayoutFCI, onebit.Photo}, {firmware.LayoutFCI, onebit.Document},
		{firmware.LayoutPIE, onebit.Auto}, {"gray2", onebit.Auto}, {"epaper-red", onebit.Auto},
	} {
		for _, method := range []dither.Method{settings.AutoDither, dither.None, dither.FloydSteinberg} {
			s := to(settings.C)
			s.CLayout, s.Style, s.Frames, s.Slice.X = c.layout, c.style, settings.EachFrame, side
			s.Colors, s.Dither, s.AutoLevels = 8, method, true
			frames := encode(t, sheet, s).Previews[0]
			a, b := frames[0].(*image.Paletted), frames[1].(*image.Paletted)
			if !slices.Equal(a.Palette, b.Palette) || !bytes.Equal(a.Pix[side*side/2:], b.Pix[side*side/2:]) {
				t.Errorf("%v by %s flickers", c, method)
			}
		}
	}
}

func TestAColourKeyGoesToIndexZero(t *testing.T) {
	magenta := color.NRGBA{R: 255, B: 255, A: 255}
	for _, target := range []settings.Target{settings.PIE, settings.PNG, settings.GIF} {
		s := to(target)
		s.Transparent, s.TransparentFirst = settings.ColorKey(magenta), true
		got := load(t, encode(t, source(t, logo(magenta, picture.White)), s).Data).Image.(*image.Paletted)
		if got.ColorIndexAt(20, 10) != 0 || !picture.IsClear(picture.Colors(got)[0]) || got.At(0, 0) != picture.White {
			t.Errorf("%s has the palette %v", target, got.Palette)
		}
	}
}
