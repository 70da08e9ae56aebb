package dither

import (
	"bytes"
	"image"
	"image/color"
	"image/color/palette"
	"image/draw"
	"image/png"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"

	"github.com/lucasb-eyer/go-colorful"
	"pgregory.net/rapid"

	"smidge/testdata/fixture"
)

func flat(side int, c color.NRGBA) *image.NRGBA {
	return &image.NRGBA{
		Pix:    bytes.Repeat([]byte{c.R, c.G, c.B, c.A}, side*side),
		Stride: 4 * side,
		Rect:   image.Rect(0, 0, side, side),
	}
}

func opaqueNoise(side int) *image.NRGBA {
	img := flat(side, color.NRGBA{})
	_, _ = rand.NewChaCha8([32]byte{}).Read(img.Pix)
	for i := 3; i < len(img.Pix); i += 4 {
		img.Pix[i] = 255
	}
	return img
}

func greys(levels ...uint8) []color.NRGBA {
	var colors []color.NRGBA
	for _, v := range levels {
		colors = append(colors, color.NRGBA{v, v, v, 255})
	}
	return colors
}

func webSafe() []color.NRGBA {
	var colors []color.NRGBA
	for _, c := range palette.WebSafe {
		colors = append(colors, color.NRGBAModel.Convert(c).(color.NRGBA))
	}
	return colors
}

func meanColor(img *image.Paletted, o Options) (mean [3]float64) {
	counts := map[uint8]float64{}
	for _, entry := range img.Pix {
		counts[entry]++
	}
	for entry, n := range counts {
		c := img.Palette[entry].(color.NRGBA)
		for i, v := range []uint8{c.R, c.G, c.B} {
			mean[i] += mixedValue(v, o) * n / float64(len(img.Pix))
		}
	}
	return mean
}

func TestRemapIsNearestInOklab(t *testing.T) {
	distance := func(p, q color.Color) float64 {
		c1, _ := colorful.MakeColor(p)
		c2, _ := colorful.MakeColor(q)
		l1, a1, b1 := c1.OkLab()
		l2, a2, b2 := c2.OkLab()
		return math.Hypot(l1-l2, math.Hypot(a1-a2, b1-b2))
	}
	src := opaqueNoise(40)
	out := Remap(src, webSafe(), Options{})
	for i := range out.Pix {
		c, got := src.At(i%40, i/40), out.At(i%40, i/40)
		limit := distance(c, got) - 0.0005 // for rounding, and the library's other matrices
		for _, entry := range out.Palette {
			barred := chroma(c.(color.NRGBA)) <= greyPixel && !isGreyEntry(entry.(color.NRGBA))
			if distance(c, entry) < limit && !barred {
				t.Fatalf("%v took %v, but %v is nearer", c, got, entry)
			}
		}
	}
}

func TestRemapKeepsItsPromises(t *testing.T) {
	anyColor := rapid.Custom(func(t *rapid.T) color.NRGBA {
		v := rapid.SliceOfN(rapid.Byte(), 4, 4).Draw(t, "rgba")
		return color.NRGBA{v[0], v[1], v[2], rapid.SampledFrom([]uint8{0, 255, v[3]}).Draw(t, "alpha")}
	})
	rapid.Check(t, func(t *rapid.T) {
		colors := rapid.SliceOfN(anyColor, 1, 128).Draw(t, "palette")
		colors = append(colors, colors...)
		pixels := rapid.SliceOfN(rapid.OneOf(anyColor, rapid.SampledFrom(colors)), 64, 64).Draw(t, "pixels")
		src := flat(8, color.NRGBA{})
		for i, c := range pixels {
			src.SetNRGBA(i%8, i/8, c)
		}
		hasClear := slices.ContainsFunc(colors, func(c color.NRGBA) bool { return c.A == 0 })
		hasVisible := slices.ContainsFunc(colors, func(c color.NRGBA) bool { return c.A > 0 })
		out := Remap(src, colors, rapid.SampledFrom(everyOption()).Draw(t, "options"))
		for i, c := range pixels {
			exact, got := slices.Index(colors, c), out.Palette[out.Pix[i]].(color.NRGBA)
			if exact >= 0 && int(out.Pix[i]) != exact || hasClear && c.A == 0 && got.A != 0 ||
				hasVisible && c.A >= 128 && got.A == 0 {
				t.Fatalf("%v took entry %d, %v", c, out.Pix[i], got)
			}
		}
	})
}

func TestRemapWeighsAlpha(t *testing.T) {
	colors := []color.NRGBA{{}, {200, 0, 0, 255}, {200, 0, 0, 100}}
	for alpha, want := range map[uint8]uint8{20: 0, 70: 2, 140: 2, 220: 1} {
		if got := Remap(flat(1, color.NRGBA{210, 0, 0, alpha}), colors, Options{}).Pix[0]; got != want {
			t.Errorf("alpha %d took entry %d, want %d", alpha, got, want)
		}
	}
}

func TestRemapKeepsTheMeanOfGreys(t *testing.T) {
	for _, colors := range [][]color.NRGBA{greys(0, 255), greys(255, 0, 10, 20, 90)} {
		for _, o := range everyOption() {
			for _, c := range greys(5, 60, 128, 200, 250) {
				got, want := meanColor(Remap(flat(192, c), colors, o), o)[0], mixedValue(c.R, o)
				if math.Abs(got-want) > meanTolerance(o.Method) {
					t.Errorf("%+v, %d entries: grey %d has mean %.1f, want %.1f", o, len(colors), c.R, got, want)
				}
			}
		}
	}
}

func TestDiffusionKeepsTheMeanOfColors(t *testing.T) {
	var corners []color.NRGBA
	for i := range uint8(8) {
		corners = append(corners, color.NRGBA{i & 1 * 255, i >> 1 & 1 * 255, i >> 2 * 255, 255})
	}
	o := Options{Method: FloydSteinberg, Strength: 1}
	for _, colors := range [][]color.NRGBA{corners, webSafe()} {
		for _, c := range []color.NRGBA{
			{200, 120, 30, 255}, {20, 70, 140, 255}, {128, 128, 128, 255}, {240, 220, 190, 255},
		} {
			got := meanColor(Remap(flat(128, c), colors, o), o)
			for i, want := range []uint8{c.R, c.G, c.B} {
				if math.Abs(got[i]-float64(want)) > meanTolerance(o.Method) {
					t.Errorf("%d entries: %v has mean %.1f", len(colors), c, got)
				}
			}
		}
	}
}

func TestUnreachableColorsDoNotBleed(t *testing.T) {
	src := flat(64, color.NRGBA{110, 110, 110, 255})
	draw.Draw(src, image.Rect(0, 0, 64, 32), image.NewUniform(color.NRGBA{255, 255, 0, 255}), image.Point{}, draw.Src)
	out := Remap(src, greys(100, 120, 160), Options{Method: FloydSteinberg, Strength: 1})
	if i := bytes.IndexByte(out.Pix[33*64:], 2); i >= 0 {
		t.Errorf("the yellow half lightens row %d", 33+i/64)
	}
}

func TestRemapIgnoresCoreCount(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	src := opaqueNoise(400)
	for _, o := range []Options{{}, {Method: BlueNoise, Strength: 1}} {
		runtime.GOMAXPROCS(1)
		want := Remap(src, webSafe(), o)
		runtime.GOMAXPROCS(3)
		if !bytes.Equal(Remap(src, webSafe(), o).Pix, want.Pix) {
			t.Errorf("%+v: three cores and one disagree", o)
		}
	}
}

func BenchmarkRemap(b *testing.B) {
	photo, err := png.Decode(bytes.NewReader(fixture.Sample(b, "images/photos/kodim23.png")))
	if err != nil {
		b.Fatal(err)
	}
	src, colors := image.NewNRGBA(photo.Bounds()), webSafe()
	draw.Draw(src, src.Rect, photo, image.Point{}, draw.Src)
	for _, m := range []Method{None, FloydSteinberg, Bayer8} {
		b.Run(string(m), func(b *testing.B) {
			b.SetBytes(int64(len(src.Pix)))
			for b.Loop() {
				Remap(src, colors, Options{Method: m, Strength: 1})
			}
		})
	}
}
