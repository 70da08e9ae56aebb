package pie

import (
	"bytes"
	"errors"
	"image"
	"image/color"
	"image/png"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"smidge/testdata/fixture"
)

func encode(tb testing.TB, e Encoder, m image.Image) []byte {
	tb.Helper()
	var file bytes.Buffer
	if err := e.Encode(&file, m); err != nil {
		tb.Fatal(err)
	}
	return file.Bytes()
}

func checkRoundTrip(t *testing.T, e Encoder, m *image.Paletted) {
	t.Helper()
	var external color.Palette
	if e.ExternalPalette {
		external = m.Palette
	}
	got, err := DecodeWithPalette(bytes.NewReader(encode(t, e, m)), external)
	if err != nil {
		t.Fatal(err)
	}
	if got.Rect != m.Rect || !bytes.Equal(got.Pix, m.Pix) || !slices.Equal(got.Palette, m.Palette) {
		t.Fatalf("%+v changed the picture", e)
	}
}

func TestSamples(t *testing.T) {
	for _, path := range fixture.Samples(t, "pie/*.pie") {
		file := fixture.Read(t, path)
		want, err := png.Decode(bytes.NewReader(fixture.Read(t, strings.TrimSuffix(path, "pie")+"png")))
		if err != nil {
			t.Fatal(err)
		}
		for _, file := range [][]byte{file, encode(t, Encoder{}, want)} {
			got, _, err := image.Decode(bytes.NewReader(file))
			if err != nil || got.Bounds() != want.Bounds() {
				t.Fatalf("%s: %v", path, err)
			}
			for i := range got.(*image.Paletted).Pix {
				x, y := i%want.Bounds().Dx(), i/want.Bounds().Dx()
				if got.At(x, y) != toNRGBA(want.At(x, y)) {
					t.Fatalf("%s: pixel %d,%d differs", path, x, y)
				}
			}
		}
	}
}

func TestWritesTheAuthorsBytes(t *testing.T) {
	for _, name := range []string{"v1-rgb", "v2-rgb"} {
		file := fixture.Sample(t, "pie/"+name+".pie")
		m, err := Decode(bytes.NewReader(file))
		if err != nil {
			t.Fatal(err)
		}
		if !bytes.Equal(encode(t, Encoder{Version: int(file[3])}, m), file) {
			t.Errorf("%s is written differently", name)
		}
	}
}

func TestExactFiles(t *testing.T) {
	palette := color.Palette{color.NRGBA{1, 2, 3, 255}, color.NRGBA{4, 5, 6, 255}}
	m := image.NewPaletted(image.Rect(0, 0, 3, 1), palette)
	copy(m.Pix, []byte{0, 0, 1})
	const runs, rgb = "\x02\x00\x01\x01", "\x01\x02\x03\x04\x05\x06"
	const header1 = "PIE\x01\x00\x03\x00\x01\x01\x00\x02"
	for version, want := range map[int]string{
		1: header1 + runs + rgb,
		2: "PIE\x02\x02\x00\x00\x00\x03\x00\x01\x00\x02\x00\x00\x00" + runs + rgb,
	} {
		if got := encode(t, Encoder{Version: version}, m); string(got) != want {
			t.Errorf("version %d: got % x, want % x", version, got, want)
		}
	}

	// The author's writer stores RGBA without the flag for it.
	got, err := Decode(strings.NewReader(header1 + runs + "\x01\x02\x03\xFF\x04\x05\x06\xFF"))
	if err != nil || got.At(2, 0) != palette[1] {
		t.Errorf("unflagged RGBA gives %v, %v", got, err)
	}
}

func randomPicture(rng *rand.Rand) *image.Paletted {
	palette := make(color.Palette, 1+rng.IntN([]int{8, MaxColors}[rng.IntN(2)]))
	opaque := uint8(rng.IntN(2) * 0xFF)
	for i := range palette {
		v := rng.Uint32()
		palette[i] = color.NRGBA{R: uint8(v), G: uint8(v >> 8), B: uint8(v >> 16), A: uint8(v>>24) | opaque}
	}
	m := image.NewPaletted(image.Rect(0, 0, 1+rng.IntN(40), 1+rng.IntN(40)), palette)
	index, meanRun := 0, 1+rng.IntN(300)
	for i := range m.Pix {
		if rng.IntN(meanRun) == 0 {
			index = rng.IntN(len(palette))
		}
		m.Pix[i] = uint8(index)
	}
	return m
}

func TestRoundTrip(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 500 {
		checkRoundTrip(t, Encoder{Version: rng.IntN(3), ExternalPalette: rng.IntN(2) == 0}, randomPicture(rng))
	}
}

func TestRGBThatLooksLikeRGBAIsFlagged(t *testing.T) {
	white := color.NRGBA{R: 255, G: 255, B: 255, A: 255}
	m := image.NewPaletted(image.Rect(0, 0, 3, 1), color.Palette{white, white, white, white})
	copy(m.Pix, []byte{0, 1, 2})
	checkRoundTrip(t, Encoder{}, m)
}

func TestVersionFollowsTheRunCount(t *testing.T) {
	m := image.NewPaletted(image.Rect(0, 0, 256, 256), color.Palette{color.Black, color.White})
	for i := range m.Pix {
		m.Pix[i] = uint8(i % 2)
	}
	if version := encode(t, Encoder{}, m)[3]; version != 2 {
		t.Errorf("65,536 runs gave version %d", version)
	}
	if err := (&Encoder{Version: 1}).Encode(new(bytes.Buffer), m); !errors.Is(err, ErrTooManyRuns) {
		t.Errorf("version 1 with 65,536 runs: %v", err)
	}
	m.Pix[0] = 1
	if version := encode(t, Encoder{}, m)[3]; version != 1 {
		t.Errorf("65,535 runs gave version %d", version)
	}
}

func TestEveryTruncationFails(t *testing.T) {
	m := image.NewPaletted(image.Rect(0, 0, 2, 2), color.Palette{color.Black, color.White, color.Gray{Y: 9}})
	copy(m.Pix, []byte{0, 1, 2, 2})
	for version := 1; version <= 2; version++ {
		file := encode(t, Encoder{Version: version}, m)
		for n := range file {
			if _, err := Decode(bytes.NewReader(file[:n])); !errors.As(err, new(FormatError)) {
				t.Errorf("version %d cut to %d bytes: %v", version, n, err)
			}
		}
	}
}

func TestRefusals(t *testing.T) {
	for file, want := range map[string]string{
		"PNG\x01":                             `start with "PIE"`,
		"PIE\x03":                             "version 3",
		"PIE\x01\x00\x00\x00\x01\x01\x00\x00": "zero",
		"PIE\x01\xff\xff\xff\xff\x01\x00\x00": "128 megapixels",
		"PIE\x01\x27\x10\x27\x10\x01\x00\x01\x01\x00rgb":          "hold 1 pixels",
		"PIE\x01\x00\x01\x00\x01\x01\x00\x01\x01\x05rgb":          "index 5 is outside",
		"PIE\x01\x00\x01\x00\x01\x00\x00\x01\x01\x00":             "external palette",
		"PIE\x02\x02\x00\x00\x00\x01\x00\x01\x00\xff\xff\xff\xff": "truncated",
	} {
		if _, err := Decode(strings.NewReader(file)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", file, err, want)
		}
	}
	gradient := image.NewNRGBA(image.Rect(0, 0, 257, 1))
	for x := range 257 {
		gradient.SetNRGBA(x, 0, color.NRGBA{R: uint8(x), G: uint8(x >> 8)})
	}
	if err := Encode(new(bytes.Buffer), gradient); !errors.Is(err, ErrTooManyColors) {
		t.Errorf("257 colours: %v", err)
	}
}

func FuzzDecode(f *testing.F) {
	rng := rand.New(rand.NewPCG(3, 4))
	for version := 1; version <= 2; version++ {
		f.Add(encode(f, Encoder{Version: version}, randomPicture(rng)))
	}
	f.Fuzz(func(t *testing.T, file []byte) {
		if m, err := DecodeWithPalette(bytes.NewReader(file), nil); err == nil {
			checkRoundTrip(t, Encoder{}, m)
		}
	})
}

func FuzzRoundTrip(f *testing.F) {
	f.Add([]byte{0, 1, 2}, bytes.Repeat([]byte{0xFF}, 16), uint8(0))
	f.Fuzz(func(t *testing.T, pix, colors []byte, options uint8) {
		var palette color.Palette
		for c := range slices.Chunk(colors[:min(len(colors)&^3, 4*MaxColors)], 4) {
			palette = append(palette, color.NRGBA{R: c[0], G: c[1], B: c[2], A: c[3]})
		}
		if len(palette) == 0 || len(pix) == 0 {
			return
		}
		m := image.NewPaletted(image.Rect(0, 0, min(len(pix), MaxSide), 1), palette)
		for i := range m.Pix {
			m.Pix[i] = uint8(int(pix[i]) % len(palette))
		}
		checkRoundTrip(t, Encoder{Version: int(options % 3), ExternalPalette: options > 127}, m)
	})
}
