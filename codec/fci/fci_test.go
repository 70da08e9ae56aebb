package fci

import (
	"bytes"
	"errors"
	"image"
	"image/color"
	"image/png"
	"math/rand/v2"
	"strings"
	"testing"

	"smidge/testdata/fixture"
)

func encode(tb testing.TB, m image.Image, format Format) []byte {
	tb.Helper()
	var file bytes.Buffer
	if err := (&Encoder{Format: format}).Encode(&file, m); err != nil {
		tb.Fatal(err)
	}
	return file.Bytes()
}

func checkDecodes(t *testing.T, file []byte, want image.Image) {
	t.Helper()
	got, _, err := image.Decode(bytes.NewReader(file))
	if err != nil {
		t.Fatal(err)
	}
	wantBits, _ := toBitmap(want)
	if got.Bounds().Size() != want.Bounds().Size() || !bytes.Equal(got.(*image.Paletted).Pix, wantBits.pix) {
		t.Fatalf("% x decodes to the wrong pixels", file)
	}
}

func readPNG(t *testing.T, path string) image.Image {
	t.Helper()
	m, err := png.Decode(bytes.NewReader(fixture.Read(t, path)))
	if err != nil {
		t.Fatal(err)
	}
	return m
}

// randomPicture mixes run lengths, so that every operation has its turn.
func randomPicture(rng *rand.Rand, maxSide int) *image.Paletted {
	m := image.NewPaletted(image.Rect(0, 0, 1+rng.IntN(maxSide), 1+rng.IntN(maxSide)), blackAndWhite())
	longest := []int{2, 4, 20, 400}[:1+rng.IntN(4)]
	bit := byte(rng.IntN(2))
	for sink := pixelSink(m.Pix); len(sink) > 0; bit ^= 1 {
		sink.putRun(bit, 1+rng.IntN(longest[rng.IntN(len(longest))]))
	}
	return m
}

func TestSamples(t *testing.T) {
	for _, path := range fixture.Samples(t, "fci/*.fci") {
		file, want := fixture.Read(t, path), readPNG(t, strings.TrimSuffix(path, "fci")+"png")
		checkDecodes(t, file, want)
		if ours := encode(t, want, Format(file[2]-'0')); len(ours) > len(file) {
			t.Errorf("%s: ours is %d bytes, the sample %d", path, len(ours), len(file))
		}
	}
	if n := len(encode(t, readPNG(t, fixture.Samples(t, "fci/wtf.png")[0]), FC0)); n != 169 {
		t.Errorf("wtf.png takes %d bytes, want 169", n)
	}
}

func TestExactFile(t *testing.T) {
	// 24 white pixels as a long run, then 8 as they are.
	const file = "FC0\x10\x02" + "\xC3\x88" + "\x55"
	want := image.NewPaletted(image.Rect(0, 0, 16, 2), color.Palette{color.Black, color.White})
	for i := range want.Pix {
		if i < 24 || i%2 == 1 {
			want.Pix[i] = 1
		}
	}
	checkDecodes(t, []byte(file), want)
	if got := encode(t, want, FC0); string(got) != file {
		t.Errorf("got % x, want % x", got, file)
	}
}

func TestRoundTripAndTruncation(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		m := randomPicture(rng, 48)
		smallest := encode(t, m, Smallest)
		checkDecodes(t, smallest, m)
		for _, format := range []Format{FC0, FC1, FC2} {
			file := encode(t, m, format)
			checkDecodes(t, file, m)
			if len(file) < len(smallest) {
				t.Fatalf("%v beats Smallest", format)
			}
			for n := range file {
				if _, err := Decode(bytes.NewReader(file[:n])); !errors.Is(err, errTruncated) {
					t.Fatalf("%v cut to %d of %d bytes: %v", format, n, len(file), err)
				}
			}
		}
	}
}

// An operation is a legal code and the pixels it stands for.
type operation struct {
	size    int
	pix     []byte
	mayPass bool // it may go past the last pixel
}

// legalOperations lists what the specification allows, with no help from the encoder.
func legalOperations(format Format) (ops []operation) {
	run := func(bit, n int) []byte { return bytes.Repeat([]byte{byte(bit)}, n) }
	for b := range 256 {
		var literal, alternation []byte
		for i := range 8 {
			literal = append(literal, byte(b>>(7-i)&1))
		}
		for i := range 6 {
			alternation = append(alternation, run((b>>7+i)%2, 1+b>>(5-i)&1)...)
		}
		if format == FC1 {
			ops = append(ops, operation{1, [][]byte{literal[2:], alternation, alternation, run(b>>5&1, 1+b&31)}[b>>6], true})
			continue
		}
		ops = append(ops, operation{1 + bytes.Count([]byte{0xC3, 0x3D, 0x65}, []byte{byte(b)}), literal, true})
		if b&127 > 0 {
			ops = append(ops, operation{2, run(b>>7, 16+b&127), false})
		}
		if first, second := 1+b>>4, 1+b&15; first+second > 16 {
			ops = append(ops, operation{2, append(run(0, first), run(1, second)...), false},
				operation{2, append(run(1, first), run(0, second)...), false})
		}
	}
	return ops
}

func TestStreamsAreAsShortAsPossible(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	for _, format := range []Format{FC0, FC1} {
		ops := legalOperations(format)
		for range 150 {
			m := randomPicture(rng, 36)
			cost := make([]int, len(m.Pix)+1)
			for i := len(m.Pix) - 1; i >= 0; i-- {
				cost[i] = 2 * len(m.Pix)
				for _, op := range ops {
					if bytes.HasPrefix(m.Pix[i:], op.pix) || op.mayPass && bytes.HasPrefix(op.pix, m.Pix[i:]) {
						cost[i] = min(cost[i], op.size+cost[min(i+len(op.pix), len(m.Pix))])
					}
				}
			}
			if got := len(encode(t, m, format)) - headerSize; got != cost[0] {
				t.Fatalf("%v: %d bytes, but the shortest legal stream has %d", format, got, cost[0])
			}
		}
	}
}

func TestFC2TakesTheCheapestBlock(t *testing.T) {
	const noise block = 0x9E3779B97F4A7C15
	for name, c := range map[string]struct {
		second block
		size   int
	}{
		"inverted pattern":       {^patterns[2], 1},
		"one change":             {patterns[5] ^ 1, 2},
		"nine changes":           {0x1FF, 8},
		"shifted, inverted copy": {^noise.shifted(3, 2), 2},
		"verbatim":               {0xC2B2AE3D27D4EB4F, 9},
	} {
		m := image.NewPaletted(image.Rect(0, 0, 16, 8), blackAndWhite())
		bitmap{16, 8, m.Pix}.setBlock(image.Rect(0, 0, 8, 8), noise)
		bitmap{16, 8, m.Pix}.setBlock(image.Rect(8, 0, 16, 8), c.second)
		file := encode(t, m, FC2)
		checkDecodes(t, file, m)
		if got := len(file) - headerSize - 9; got != c.size {
			t.Errorf("%s: %d bytes, want %d", name, got, c.size)
		}
	}
}

func TestRefusals(t *testing.T) {
	for file, want := range map[string]string{
		"GIF89a":              `start with "FC"`,
		"FC3\x01\x01\x00":     "unsupported",
		"FC0\x00\x01":         "zero",
		"FC2\x01\x01\x70\x00": "before the first",
	} {
		if _, err := Decode(strings.NewReader(file)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", file, err, want)
		}
	}
	for _, m := range []image.Image{
		image.NewGray(image.Rect(0, 0, 256, 1)),
		image.NewGray(image.Rect(0, 0, 0, 1)),
		image.NewPaletted(image.Rect(0, 0, 1, 1), nil),
	} {
		if err := Encode(new(bytes.Buffer), m); !errors.As(err, new(UnsupportedError)) {
			t.Errorf("%T %v: %v", m, m.Bounds(), err)
		}
	}
}

func FuzzDecode(f *testing.F) {
	rng := rand.New(rand.NewPCG(5, 6))
	for format := range Format(3) {
		f.Add(encode(f, randomPicture(rng, 30), format))
	}
	f.Fuzz(func(t *testing.T, file []byte) {
		if m, err := Decode(bytes.NewReader(file)); err == nil {
			checkDecodes(t, encode(t, m, Smallest), m)
		}
	})
}

func FuzzRoundTrip(f *testing.F) {
	f.Add(uint8(16), uint8(4), []byte{0xC3, 0x3D, 0x65, 0, 0, 0, 0xFF})
	f.Fuzz(func(t *testing.T, width, height uint8, bits []byte) {
		m := image.NewPaletted(image.Rect(0, 0, max(1, int(width)), max(1, int(height))), blackAndWhite())
		sink := pixelSink(m.Pix)
		for _, b := range bits {
			sink.putBits(b, 8)
		}
		for format := range Format(3) {
			checkDecodes(t, encode(t, m, format), m)
		}
	})
}

func BenchmarkEncode(b *testing.B) {
	m := randomPicture(rand.New(rand.NewPCG(7, 8)), MaxSide)
	for format := range Format(3) {
		b.Run(format.String(), func(b *testing.B) {
			b.SetBytes(int64(len(m.Pix)))
			for b.Loop() {
				encode(b, m, format)
			}
		})
	}
}
