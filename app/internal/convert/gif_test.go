package convert

import (
	"bytes"
	"image"
	"image/color"
	"image/gif"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"github.com/disintegration/imaging"

	"smidge/app/internal/picture"
	"smidge/app/internal/settings"
	"smidge/testdata/fixture"
)

func play(t *testing.T, data []byte) *picture.Animation {
	t.Helper()
	a, err := load(t, data).Animation(t.Context())
	fixture.Must(t, err)
	return a
}

// localPalettes has three frames of 200 colours, and no colour in two of them.
func localPalettes(t *testing.T) []byte {
	var g gif.GIF
	for i := range 3 {
		frame := image.NewPaletted(image.Rect(0, 0, 20, 10), nil)
		for at := range frame.Pix {
			frame.Pix[at] = uint8(at)
			c := color.NRGBA{R: uint8(at), G: uint8(100 * i), B: uint8(at * at), A: 255}
			frame.Palette = append(frame.Palette, c)
		}
		g.Image, g.Delay = append(g.Image, frame), append(g.Delay, 7)
	}
	var file bytes.Buffer
	fixture.Must(t, gif.EncodeAll(&file, &g))
	return file.Bytes()
}

func checkGIFLosesNothing(t *testing.T, original []byte) {
	want, s := play(t, original), to(settings.GIF)
	s.ColorMaxBytes = len(original)
	same := encode(t, load(t, original), s)
	if len(same.Data) > len(original) || hasNote(same.Notes, "lossy") {
		t.Errorf("%d bytes became %d, with the notes %q", len(original), len(same.Data), same.Notes)
	}
	s.ColorMaxBytes, s.FlipH = 0, true
	kept, flipped := play(t, same.Data), play(t, encode(t, load(t, original), s).Data)
	if !slices.Equal(flipped.Delays, want.Delays) || flipped.Plays != want.Plays {
		t.Fatalf("it plays %d times, with %v", flipped.Plays, flipped.Delays)
	}
	for i, frame := range want.Frames {
		if !picture.Equal(kept.Frames[i], frame) || !picture.Equal(imaging.FlipH(flipped.Frames[i]), frame) {
			t.Fatalf("frame %d has changed", i)
		}
	}
}

func TestAGIFLosesNothingAndDoesNotGrow(t *testing.T) {
	checkGIFLosesNothing(t, localPalettes(t))
	small := fixture.Samples(t, "animation/real/[m-z]*")
	for _, path := range append(small, fixture.Samples(t, "animation/*.gif")...) {
		t.Run(filepath.Base(path), func(t *testing.T) { checkGIFLosesNothing(t, fixture.Read(t, path)) })
	}
}

func TestAGIFThatIsAlreadySmallerIsKeptOnlyIfNothingChanges(t *testing.T) {
	// Smidge never writes a first frame that is smaller than the screen.
	dot := image.NewPaletted(image.Rect(0, 0, 1, 1), color.Palette{color.NRGBA{}, picture.White})
	dot.Pix[0] = 1
	for frames := 1; frames <= 2; frames++ {
		g := gif.GIF{Image: slices.Repeat([]*image.Paletted{dot}, frames), Delay: slices.Repeat([]int{9}, frames)}
		g.Config = image.Config{ColorModel: dot.Palette, Width: 300, Height: 300}
		var file bytes.Buffer
		fixture.Must(t, gif.EncodeAll(&file, &g))
		commented := slices.Insert(slices.Clone(file.Bytes()), file.Len()-1, []byte("\x21\xfe\x02hi\x00")...)
		s := to(settings.GIF)
		if got := encode(t, load(t, commented), s).Data; !bytes.Equal(got, file.Bytes()) {
			t.Errorf("%d frames in %d bytes became %d bytes", frames, file.Len(), len(got))
		}
		s.FlipV = true
		if got := play(t, encode(t, load(t, commented), s).Data); got.Frames[0].At(0, 299) != picture.White {
			t.Error("it was not flipped")
		}
	}
}

func TestFramesShareAPaletteIfAskedOrIfTheyMust(t *testing.T) {
	limited, smoothed := to(settings.GIF), to(settings.GIF)
	limited.Colors = 256
	smoothed.Size.X, smoothed.Resample = 90, settings.SmoothResample
	for _, s := range []settings.Settings{limited, smoothed} {
		result := encode(t, load(t, localPalettes(t)), s)
		if !hasNote(result.Notes, "reduced to 256 colours") {
			t.Errorf("the notes are %q", result.Notes)
		}
		fixture.SamePixels(t, play(t, result.Data).Frames[2], result.Previews[0][2])
	}
}

func TestAGIFSaysWhenItMustBeSlower(t *testing.T) {
	sprite := fixture.WalkingSprite()
	for delay, want := range map[time.Duration]bool{16: true, 20: false, 33: false, 25: false} {
		sprite.Delays = slices.Repeat([]time.Duration{delay * time.Millisecond}, 4)
		notes := encode(t, load(t, fixture.Aseprite(t, sprite)), to(settings.GIF)).Notes
		if hasNote(notes, "slower") != want || want && !hasNote(notes, "0.08 s in place of 0.064 s") {
			t.Errorf("frames of %d ms give the notes %q", delay, notes)
		}
	}
}
