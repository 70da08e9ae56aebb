package convert

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"path/filepath"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"smidge/app/internal/picture"
	"smidge/app/internal/reduce/dither"
	"smidge/app/internal/settings"
	"smidge/codec/pie"
	"smidge/palettes"
	"smidge/testdata/fixture"
)

func distinct(img image.Image) map[color.NRGBA]bool {
	colors, pixels := map[color.NRGBA]bool{}, fixture.Pixels(img)
	for pix := range slices.Chunk(pixels.Pix, 4) {
		colors[color.NRGBA{R: pix[0], G: pix[1], B: pix[2], A: pix[3]}] = true
	}
	return colors
}

func TestPngSuite(t *testing.T) {
	paths := fixture.Samples(t, "images/pngsuite/*.png")
	if len(paths) != 161 {
		t.Fatalf("there are %d files, want 161", len(paths))
	}
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			data, src := fixture.Read(t, path), load(t, fixture.Read(t, path))
			want, err := png.Decode(bytes.NewReader(data))
			fixture.Must(t, err)
			fixture.Decode(t, encode(t, src, to(settings.FCI)).Data)
			asPIE, asPNG := encode(t, src, to(settings.PIE)), encode(t, src, to(settings.PNG))
			got, err := pie.DecodeWithPalette(bytes.NewReader(asPIE.Data), nil)
			fixture.Must(t, err)
			if depth := data[24]; depth == 16 {
				return
			}
			fixture.SamePixels(t, fixture.Decode(t, asPNG.Data), want)
			fits := len(distinct(want)) <= 256
			if hasNote(asPIE.Notes, "lossy") == fits {
				t.Errorf("%d colours gave the notes %q", len(distinct(want)), asPIE.Notes)
			}
			if fits {
				fixture.SamePixels(t, got, want)
			}
			if indexed, ok := want.(*image.Paletted); ok && !slices.Equal(got.Pix, indexed.Pix) {
				t.Error("the indices changed")
			}
		})
	}
}

func TestPNGHasTheLeastDepth(t *testing.T) {
	for colors, depth := range map[int]byte{1: 1, 2: 1, 3: 2, 4: 2, 5: 4, 16: 4, 17: 8, 256: 8} {
		ramp := fmt.Appendf(nil, "P5 %d 1 255\n", colors) // not a PNG, which is kept when it is smaller
		for i := range colors {
			ramp = append(ramp, uint8(i))
		}
		const indexed = 3
		if data := encode(t, load(t, ramp), to(settings.PNG)).Data; data[24] != depth || data[25] != indexed {
			t.Errorf("%d colours gave depth %d and colour type %d", colors, data[24], data[25])
		}
	}
}

func TestPIEVersionFollowsTheRuns(t *testing.T) {
	stripes := image.NewGray(image.Rect(0, 0, 300, 300))
	for i := range stripes.Pix {
		stripes.Pix[i] = uint8(i % 2)
	}
	src, s := source(t, stripes), to(settings.PIE)
	if result := encode(t, src, s); result.Data[3] != 2 || !hasNote(result.Notes, "version 2") {
		t.Errorf("got version %d, with notes %q", result.Data[3], result.Notes)
	}
	s.PIEVersion = 1
	if _, err := src.Encode(t.Context(), s); !errors.Is(err, pie.ErrTooManyRuns) {
		t.Errorf("got %v", err)
	}
}

func TestResizingPixelArtMakesNoNewColours(t *testing.T) {
	s, own := to(settings.PIE), distinct(fixture.Sprite(1))
	for _, s.Size.X = range []int{20, 77} {
		for c := range distinct(encode(t, source(t, fixture.Sprite(1)), s).Image) {
			if !own[c] {
				t.Errorf("width %d made %v", s.Size.X, c)
			}
		}
	}
}

func pico8() settings.Palette {
	p, _ := palettes.Lookup("pico-8")
	return settings.PaletteOf(p)
}

func TestRemapAndRecolour(t *testing.T) {
	src, s := source(t, fixture.Sprite(2)), to(settings.PIE)
	own := encode(t, src, s).Image.(*image.Paletted)
	s.Palette = pico8()
	for _, s.Recolor = range []bool{false, true} {
		img := encode(t, src, s).Image.(*image.Paletted)
		if slices.Equal(img.Pix, own.Pix) != s.Recolor {
			t.Errorf("recolour is %v, yet the indices say otherwise", s.Recolor)
		}
		for i, index := range img.Pix {
			c, was := picture.Colors(img)[index], picture.Colors(own)[own.Pix[i]]
			spent := int(index)
			if s.Recolor {
				spent-- // index 0 is transparent
			}
			if c.A != was.A || c.A > 0 && c != s.Palette.Colors[spent] {
				t.Fatalf("recolour is %v: %v became %v at index %d", s.Recolor, was, c, index)
			}
		}
	}
}

// The preview keeps one Source, and saving loads another.
func TestWhatASourceRemembersChangesNoResult(t *testing.T) {
	sources := []*Source{source(t, fixture.Sprite(4)), source(t, fixture.Photo(48, 30))}
	rapid.Check(t, func(t *rapid.T) {
		src, s := rapid.SampledFrom(sources).Draw(t, "source"), settings.Defaults()
		changes := []func(){
			func() {
				targets := []settings.Target{settings.FCI, settings.PIE, settings.PNG, settings.C}
				s.Target = rapid.SampledFrom(targets).Draw(t, "target")
			},
			func() { s.Size.X = rapid.IntRange(0, 50).Draw(t, "width") },
			func() { s.Size.Y = rapid.IntRange(0, 50).Draw(t, "height") },
			func() { s.Fit = rapid.SampledFrom(picture.Fits).Draw(t, "fit") },
			func() { s.Dither = rapid.SampledFrom(dither.Methods()).Draw(t, "dither") },
			func() { s.Colors = rapid.IntRange(2, 20).Draw(t, "colours") },
			func() { s.MaxBytes = rapid.IntRange(10, 99).Draw(t, "budget") },
			func() { s.Contrast = float64(rapid.IntRange(-50, 50).Draw(t, "contrast")) },
			func() { s.Rotate = (s.Rotate + 90) % 360 },
			func() { s.Invert = !s.Invert },
			func() { s.Background.A ^= 0xFF },
			func() { s.Palette, s.Recolor = pico8(), !s.Recolor },
		}
		for range 8 {
			changes[rapid.IntRange(0, len(changes)-1).Draw(t, "change")]()
			warm, warmErr := src.Encode(t.Context(), s)
			cold, coldErr := src.Fork().Encode(t.Context(), s)
			if err := errors.Join(warmErr, coldErr); err != nil || !bytes.Equal(warm.Data, cold.Data) {
				t.Fatalf("the results differ (%v)", err)
			}
		}
	})
}
