package dither

import (
	"bytes"
	"image"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

func flatGrey(side int, v uint8) *image.Gray {
	return &image.Gray{Pix: bytes.Repeat([]byte{v}, side*side), Stride: side, Rect: image.Rect(0, 0, side, side)}
}

func greyRow(levels ...uint8) *image.Gray {
	return &image.Gray{Pix: levels, Stride: len(levels), Rect: image.Rect(0, 0, len(levels), 1)}
}

func greyNoise(side int) *image.Gray {
	img := flatGrey(side, 0)
	_, _ = rand.NewChaCha8([32]byte{}).Read(img.Pix)
	return img
}

// whiteness returns the mean of a picture from Mono, from 0 to 255.
func whiteness(img *image.Paletted) float64 {
	return 255 * float64(bytes.Count(img.Pix, []byte{1})) / float64(len(img.Pix))
}

// everyOption returns each method at full strength, with the switches off and on.
func everyOption() []Options {
	var all []Options
	for _, m := range Methods() {
		all = append(all,
			Options{Method: m, Strength: 1},
			Options{Method: m, Strength: 1, Serpentine: true},
			Options{Method: m, Strength: 1, Serpentine: true, Linear: true})
	}
	return all
}

// meanTolerance returns how far, out of 255, a method may move a flat area's
// mean: half a step of a small mask, or what diffusion loses over the edges.
func meanTolerance(m Method) float64 {
	switch m {
	case None, Atkinson:
		return math.Inf(1)
	case Bayer2:
		return 32
	case Bayer4:
		return 8
	}
	return 2.5
}

func mixedValue(v uint8, o Options) float64 {
	if o.Linear {
		return 255 * linearise(float64(v)/255)
	}
	return float64(v)
}

func TestFlatGreysKeepTheirMean(t *testing.T) {
	for _, o := range everyOption() {
		for _, v := range []uint8{1, 8, 40, 85, 127, 128, 170, 220, 250} {
			got, want := whiteness(Mono(flatGrey(192, v), 128, o)), mixedValue(v, o)
			if math.Abs(got-want) > meanTolerance(o.Method) {
				t.Errorf("%+v: grey %d has mean %.1f, want %.1f", o, v, got, want)
			}
		}
	}
}

func TestBlackAndWhitePassesThrough(t *testing.T) {
	src := greyNoise(40)
	want := make([]uint8, len(src.Pix))
	for i, v := range src.Pix {
		want[i], src.Pix[i] = v&1, v&1*255
	}
	for _, o := range everyOption() {
		for _, threshold := range []uint8{1, 128, 255} {
			for _, o.Strength = range []float64{0, 0.3, 1} {
				if !bytes.Equal(Mono(src, threshold, o).Pix, want) {
					t.Errorf("%+v at threshold %d changed the picture", o, threshold)
				}
			}
		}
	}
}

func TestThresholdMovesMidTones(t *testing.T) {
	for _, o := range everyOption() {
		light, dark := whiteness(Mono(flatGrey(64, 128), 64, o)), whiteness(Mono(flatGrey(64, 128), 192, o))
		if light < dark+60 {
			t.Errorf("%+v: means %.0f and %.0f", o, light, dark)
		}
	}
}

func TestWeakDitheringIsThresholding(t *testing.T) {
	src := greyRow(0, 99, 100, 255)
	for _, o := range everyOption() {
		for _, o.Strength = range []float64{0, 0.001, math.NaN()} {
			if got := Mono(src, 100, o).Pix; !bytes.Equal(got, []byte{0, 0, 1, 1}) {
				t.Errorf("%+v: got %v", o, got)
			}
		}
	}
}

func TestEveryOptionHasItsOwnLook(t *testing.T) {
	seen := map[string]Options{}
	for _, o := range everyOption() {
		if r := o.recipe(); r.method == None && o.Serpentine || r.mask != nil && o.Serpentine && !o.Linear {
			continue // these switches do not apply
		}
		look := string(Mono(greyNoise(64), 128, o).Pix)
		if other, ok := seen[look]; ok {
			t.Errorf("%+v looks like %+v", o, other)
		}
		seen[look] = o
	}
}

func TestBayerMatrix(t *testing.T) {
	ranks := []int{0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5}
	got := bayer(2)()
	if !slices.EqualFunc(got.thresholds, ranks, func(v float32, rank int) bool { return int(16*v) == rank }) {
		t.Errorf("got %v", got.thresholds)
	}
}

func TestOtsu(t *testing.T) {
	for _, c := range []struct {
		levels []uint8
		want   uint8
	}{
		{nil, 128}, {[]uint8{7, 7}, 128}, {[]uint8{0, 255}, 128}, {[]uint8{0, 1}, 1}, {[]uint8{254, 255}, 255},
		{[]uint8{20, 20, 20, 60}, 40}, {[]uint8{10, 20, 30, 200, 210, 250}, 115},
	} {
		if got := Otsu(greyRow(c.levels...)); got != c.want {
			t.Errorf("%v: got %d, want %d", c.levels, got, c.want)
		}
	}
}

func TestParse(t *testing.T) {
	names := map[string]Method{
		"FS":         FloydSteinberg,
		"jjn":        JarvisJudiceNinke,
		"bayer":      Bayer8,
		"Blue_Noise": BlueNoise,
		"bayer-4x4":  Bayer4,
	}
	for _, m := range Methods() {
		names[string(m)], names[m.Label()] = m, m
	}
	for name, want := range names {
		if got, err := Parse(name); got != want {
			t.Errorf("%q: got %q, %v", name, got, err)
		}
	}
	if _, err := Parse("fuzzy"); err == nil || !strings.Contains(err.Error(), "sierra-lite") {
		t.Errorf("got %v", err)
	}
}

func BenchmarkMono(b *testing.B) {
	src := greyNoise(255)
	for _, m := range []Method{FloydSteinberg, Stucki, BlueNoise} {
		b.Run(string(m), func(b *testing.B) {
			for b.Loop() {
				Mono(src, 128, Options{Method: m, Strength: 1})
			}
		})
	}
}
