package quantize

import (
	"image"
	"image/color"
	"math/rand/v2"
	"reflect"
	"runtime"
	"slices"
	"testing"

	"pgregory.net/rapid"
)

func strip(colors ...color.NRGBA) *image.NRGBA {
	img := image.NewNRGBA(image.Rect(0, 0, len(colors), 1))
	for x, c := range colors {
		img.SetNRGBA(x, 0, c)
	}
	return img
}

func noise(side int, seed byte) *image.NRGBA {
	img := image.NewNRGBA(image.Rect(0, 0, side, side))
	_, _ = rand.NewChaCha8([32]byte{seed}).Read(img.Pix)
	return img
}

func paletteOf(n int, locked []color.NRGBA, pictures ...*image.NRGBA) []color.NRGBA {
	var h Histogram
	for _, img := range pictures {
		h.Add(img)
	}
	return h.Palette(n, locked)
}

var anyColor = rapid.Custom(func(t *rapid.T) color.NRGBA {
	v := rapid.SliceOfN(rapid.Byte(), 3, 3).Draw(t, "rgb")
	a := rapid.OneOf(rapid.Just[byte](0), rapid.Just[byte](255), rapid.Byte()).Draw(t, "alpha")
	return color.NRGBA{R: v[0], G: v[1], B: v[2], A: a}
})

func TestReduceKeepsItsPromises(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		colors := rapid.SliceOfN(anyColor, rapid.IntRange(0, 400).Draw(t, "least"), 400).Draw(t, "colors")
		if rapid.Bool().Draw(t, "opaque") {
			for i := range colors {
				colors[i].A = 255
			}
		}
		n := rapid.IntRange(2, 256).Draw(t, "n")
		out := Reduce(strip(colors...), n)
		if len(out.Palette) > n {
			t.Fatalf("%d colours", len(out.Palette))
		}
		fits := len(union(nil, colors)) <= n
		opaque := !slices.ContainsFunc(colors, func(c color.NRGBA) bool { return c.A < 255 })
		for x, c := range colors {
			got := out.At(x, 0).(color.NRGBA)
			wrongAlpha := c.A == 0 && got.A != 0 || c.A >= 128 && got.A == 0 || opaque && got.A != 255
			if fits && got != c || wrongAlpha {
				t.Fatalf("%v became %v", c, got)
			}
		}
	})
}

func TestLockedColorsComeFirst(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := rapid.IntRange(2, 256).Draw(t, "n")
		locked := rapid.SliceOfN(anyColor, 0, n).Draw(t, "locked")
		got := paletteOf(n, locked, noise(rapid.IntRange(0, 30).Draw(t, "side"), 1))
		if len(got) > n || !slices.Equal(got[:len(locked)], locked) {
			t.Fatalf("got %v", got)
		}
	})
}

func TestFreeColorsAvoidLockedOnes(t *testing.T) {
	var colors []color.NRGBA
	for v := range uint8(5) {
		colors = append(colors, color.NRGBA{200 + v, 0, 0, 255}, color.NRGBA{0, 200 + v, 0, 255},
			color.NRGBA{0, 0, 200 + v, 255})
	}
	red := color.NRGBA{210, 0, 0, 255}
	want := []color.NRGBA{red, {0, 0, 202, 255}, {0, 202, 0, 255}}
	if got := paletteOf(3, []color.NRGBA{red}, strip(colors...)); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestFewColorsAreExact(t *testing.T) {
	a, b, c := color.NRGBA{9, 9, 9, 255}, color.NRGBA{1, 2, 3, 4}, color.NRGBA{9, 9, 8, 255}
	hidden, hidden2 := color.NRGBA{R: 1}, color.NRGBA{R: 2}
	pictures := []*image.NRGBA{strip(a, hidden, b), strip(c, a, hidden2)}
	for n, want := range map[int][]color.NRGBA{5: {c, hidden, hidden2, a, b}, 4: {c, {}, a, b}} {
		if got := paletteOf(n, []color.NRGBA{c}, pictures...); !slices.Equal(got, want) {
			t.Errorf("%d colours: got %v, want %v", n, got, want)
		}
	}
}

func TestResultIgnoresCoreCount(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	img := noise(500, 2)
	want := Reduce(img, 100)
	runtime.GOMAXPROCS(7)
	if !reflect.DeepEqual(Reduce(img, 100), want) {
		t.Error("seven cores and one disagree")
	}
}

func TestHistogramStaysSmallAndLosesNoPixel(t *testing.T) {
	var h Histogram
	var visible int64
	for seed := range byte(8) {
		img := noise(300, seed)
		h.Add(img)
		for p := range slices.Chunk(img.Pix, 4) {
			visible += int64(min(p[3], 1))
		}
	}
	if len(h.cells) > maxCells || len(h.slots) > 4*maxCells || len(h.transparent) > maxColors+1 {
		t.Errorf("%d cells, %d slots, %d transparent colours", len(h.cells), len(h.slots), len(h.transparent))
	}
	for _, s := range h.samples() {
		visible -= s.weight
	}
	if visible != 0 {
		t.Errorf("%d pixels are missing", visible)
	}
}
