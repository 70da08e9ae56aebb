package convert

import (
	"fmt"
	"image"
	"image/color"
	"slices"
	"testing"
	"time"

	"smidge/app/internal/picture"
	"smidge/app/internal/settings"
	"smidge/testdata/fixture"
)

// sheetOf has a cell of 40x20 for each letter: a drawing for d, and otherwise only the ground.
func sheetOf(t *testing.T, cells string, ground color.NRGBA) *Source {
	var frames []image.Image
	for i, letter := range cells {
		ink := ground
		if letter == 'd' {
			ink = color.NRGBA{R: uint8(10 * i), G: 99, A: 255}
		}
		frames = append(frames, logo(ink, ground))
	}
	return source(t, picture.Sheet(frames, 3))
}

func TestEmptyCellsAtTheEndAreLeftOutOnlyOfAnAnimation(t *testing.T) {
	magenta := color.NRGBA{R: 255, B: 255, A: 255}
	for _, c := range []struct {
		cells  string
		ground color.NRGBA
		change func(*settings.Settings)
		want   int
	}{
		{"d.dd..", color.NRGBA{}, nil, 4},
		{".d....", color.NRGBA{}, nil, 2},
		{"......", color.NRGBA{}, nil, 6},
		{"dddd..", magenta, nil, 4},
		{".ddd..", magenta, nil, 6}, // it may well fade in and out
		{".ddd..", magenta, func(s *settings.Settings) { s.Transparent = settings.ColorKey(magenta) }, 4},
		{"dddd..", color.NRGBA{}, func(s *settings.Settings) { s.Frames = settings.EachFrame }, 6},
		{"dddd..", color.NRGBA{}, func(s *settings.Settings) { s.Range = picture.Range{End: picture.OpenEnd} }, 6},
	} {
		s := to(settings.GIF)
		s.Slice = picture.Size{X: 40, Y: 20}
		if c.change != nil {
			c.change(&s)
		}
		src := sheetOf(t, c.cells, c.ground)
		result := encode(t, src, s)
		originals, err := src.Originals(t.Context(), s)
		fixture.Must(t, err)
		got := len(result.Previews[0])
		if got != c.want || len(originals.Frames) != got || hasNote(result.Notes, "empty cell") != (got < 6) {
			t.Errorf("%s on %v gives %d of %d frames, and %q",
				c.cells, c.ground, got, len(originals.Frames), result.Notes)
		}
	}
}

func TestARangeAndASpeed(t *testing.T) {
	sprite, s := fixture.WalkingSprite(), to(settings.GIF)
	s.Range = picture.Range{Start: 1, End: 3}
	got := play(t, encode(t, walker(t), s).Data)
	if !slices.Equal(got.Delays, sprite.Delays[1:3]) {
		t.Errorf("frames 1 and 2 last %v", got.Delays)
	}
	s.Tag, s.Range.Start, s.FPS = "walk", 2, 25
	s.Range.End = picture.OpenEnd
	got = play(t, encode(t, walker(t), s).Data)
	if !slices.Equal(got.Delays, []time.Duration{40 * time.Millisecond, 40 * time.Millisecond}) {
		t.Fatalf("the end of the tag lasts %v", got.Delays)
	}
	fixture.SamePixels(t, got.Frames[1], sprite.Frames[1])

	s = to(settings.PNG)
	s.Range = picture.Range{Start: 3, End: 4}
	still := encode(t, walker(t), s)
	fixture.SamePixels(t, still.Image, sprite.Frames[3])
	if len(still.Notes) > 0 {
		t.Errorf("the one frame that was asked for has the notes %q", still.Notes)
	}
	s.Range.End++
	_, err := walker(t).Encode(t.Context(), s)
	fixture.Contains(t, fmt.Sprint(err), "3-4 goes past the last frame", "4 frames")
}

func TestACropThatOverhangsAFrameIsNoted(t *testing.T) {
	for _, target := range []settings.Target{settings.GIF, settings.FCI} {
		for width, overhangs := range map[int]bool{12: false, 13: true} {
			s := to(target)
			s.Crop = picture.Crop(image.Rect(4, 0, 4+width, 16))
			if notes := encode(t, walker(t), s).Notes; hasNote(notes, "so only 12x16+4+0 is kept") != overhangs {
				t.Errorf("a crop of %v to %s has the notes %q", s.Crop, target, notes)
			}
		}
	}
}
