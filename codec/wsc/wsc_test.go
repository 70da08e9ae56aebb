package wsc

import (
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"math/bits"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"smidge/codec/internal/codectest"
	"smidge/testdata/fixture"
)

var codec = codectest.Codec{Compress: Compress, Decompress: Decompress}

func TestAuthorsSamples(t *testing.T) {
	for _, path := range fixture.Samples(t, "wsc/*.wsc") {
		t.Run(filepath.Base(path), func(t *testing.T) {
			theirs := fixture.Read(t, path)
			data := fixture.Read(t, strings.TrimSuffix(path, ".wsc")+".bin")
			padding := make([]byte, len(data)%2)
			if !bytes.Equal(codec.Decompress.Bytes(t, theirs), slices.Concat(data, padding)) {
				t.Error("the author's stream decodes wrongly")
			}

			allowed := len(theirs) + len(padding)
			if filepath.Base(path) == "zeros.wsc" {
				allowed += len(data) / 2 / 8 // we spend a bit on a lone index
			}
			ours := codec.RoundTrip(t, data)
			if len(ours) > allowed {
				t.Errorf("packed to %d bytes, the author to %d", len(ours), len(theirs))
			}
			t.Logf("ours %d, the author's %d", len(ours), len(theirs))
		})
	}
}

// mixedWords returns n words in which new and repeated ones come in runs of
// all lengths.
func mixedWords(rng *rand.Rand, n int) []byte {
	data, distinct := []byte{0, 0}, 1
	for len(data) < 2*n {
		fresh := rng.IntN(2) == 0
		for range 1 + rng.IntN([]int{1, 3, 8, 70, 400}[rng.IntN(1+rng.IntN(5))]) {
			word := rng.IntN(distinct)
			if fresh {
				word = distinct
				distinct++
			}
			data = binary.LittleEndian.AppendUint16(data, uint16(word))
		}
	}
	return data[:2*n]
}

func TestRoundTrip(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	inputs := [][]byte{fixture.Text(t, 1_000_001), fixture.MachineCode(t, 1<<20), codectest.Noise(3 << 20)}
	for n := range 600 {
		inputs = append(inputs, make([]byte, n), codectest.Noise(n), mixedWords(rng, n)[:n], mixedWords(rng, 5*n))
	}
	for n := -3; n <= 3; n++ {
		inputs = append(inputs, make([]byte, pieceSize+n), make([]byte, pieceSize+2+128+n))
	}
	for _, data := range inputs {
		packed := codec.RoundTrip(t, data)
		if len(data) > 0 && newEncoder(data).packedSize() != int64(len(packed)) {
			t.Fatalf("%d bytes: foresaw %d packed, wrote %d", len(data), newEncoder(data).packedSize(), len(packed))
		}
	}
}

func TestExactStreams(t *testing.T) {
	for _, c := range []struct{ name, data, packed string }{
		{"empty", "", ""},
		{"no repeated word", "\x34\x12", "\x00\x00\x00\x00" + "\x00\x12\x34\xC0"},
		{"odd length", "\x34", "\x00\x00\x00\x00" + "\x00\x00\x34\xC0\x01"},
		{"lone index gets a bit", "\x34\x12\x34\x12", "\x00\x00\x00\xF4" + "\x00\x12\x34\x80\x60\x00"},
	} {
		if got := codec.RoundTrip(t, []byte(c.data)); string(got) != c.packed {
			t.Errorf("%s: got % x, want % x", c.name, got, c.packed)
		}
	}
}

func TestLoneIndexOfNoBits(t *testing.T) {
	// Index 1 is meant. The mask is index, literal, index, index, and two unused.
	packed := []byte("\x00\x01\x00\x00" + "\x01aabb" + "\xCDcc" + "\xC0")
	if got := codec.Decompress.Bytes(t, packed); string(got) != "aabbbbccbbbb" {
		t.Errorf("got %q", got)
	}
}

func TestMalformed(t *testing.T) {
	for _, c := range []struct{ packed, cause string }{
		{"\x00\x00\x01\x00\x00aa\xC0", "no known form"},
		{"\xFF\xFF\x00\x00\x00aa\xC0", "truncated"},
		{"\x00\x00\xFF\xFF\x00aa\xC0", "truncated"},
		{"\x00\x09\x80\x00\xF4\x00aa\xC0", "too few code lengths"},
		{"\x00\x00\x80\x00\x00\x00aa\xC0", "too few code lengths"},
		{"\x00\x02\x00\xF5\xEB\xD0\x00aa\xC0", "more codes than can exist"},
		{"\x00\x00\x00\xF4\x00aa\x80\xE0\x00", "no earlier word"},
		{"\x00\x01\x00\xF5\xE8\x00aa\x80\xE0\x00", "no earlier word"},
		{"\x00\x01\x00\xF5\xE8\x00aa\x80\xE0" + strings.Repeat("\x00", 300), "no earlier word"},
		{"\x00\x01\x00\x00\x00aa\x80\xC0", "no earlier word"},
		{"\x00\x00\x00\x00\x00aa\xC0\x00", "follows its end"},
		{"\x00\x00\x00\xF4\x00aa\x80\x60\x01", "follows its end"},
		{"\x00\x00\x00\x00\x00aa\xC0\x01", "marked as padded"},
	} {
		err := Decompress(io.Discard, []byte(c.packed))
		if !errors.Is(err, ErrCorrupt) || !strings.Contains(err.Error(), c.cause) {
			t.Errorf("% x: got %v, want %q", c.packed, err, c.cause)
		}
	}
}

// endsLikeAStream reports whether the last bits are the end marker and its padding.
func endsLikeAStream(packed []byte) bool {
	last := binary.BigEndian.Uint16(packed[len(packed)-2:])
	padding := bits.TrailingZeros16(last) - 6 // the marker itself ends in six zeros
	return 0 <= padding && padding < 8 && byte(last>>padding) == 0xC0
}

// With no length or checksum, a cut just after bits that spell the end marker cannot
// always be told. Nor can the loss of the byte that marks an odd length.
func TestEveryTruncation(t *testing.T) {
	for name, data := range map[string][]byte{
		"tiny": []byte("ab"), "zeros": make([]byte, 3000), "text": fixture.Text(t, 2000),
		"noise": codectest.Noise(600), "mixed": mixedWords(rand.New(rand.NewPCG(1, 2)), 1500),
	} {
		packed := codec.Compress.Bytes(t, data)
		for n := 1; n < len(packed); n++ {
			var out bytes.Buffer
			err := Decompress(&out, packed[:n])
			untold := err == nil && endsLikeAStream(packed[:n]) && bytes.HasPrefix(data, out.Bytes())
			if !untold && !errors.Is(err, ErrCorrupt) {
				t.Errorf("%s cut to %d bytes: %v", name, n, err)
			}
		}
	}
}

func TestEveryTruncationOfSamples(t *testing.T) {
	for _, name := range []string{"tiny", "zeros", "text_small", "tree_rle", "mask_end_index_filler"} {
		packed := fixture.Sample(t, "wsc/"+name+".wsc")
		for n := 1; n < len(packed); n++ {
			if err := Decompress(io.Discard, packed[:n]); !errors.Is(err, ErrCorrupt) {
				t.Errorf("%s cut to %d bytes: %v", name, n, err)
			}
		}
	}
}

func TestLimits(t *testing.T) {
	huge := make([]byte, MaxSize+1) // never touched, so it takes no memory
	bomb := slices.Concat([]byte("\x00\x00\x00\x00\x00aa"), bytes.Repeat([]byte{0xBF}, MaxSize/128), []byte{endHeader})
	for name, err := range map[string]error{
		"packing a huge file":   Compress(io.Discard, huge),
		"unpacking a huge file": Decompress(io.Discard, huge),
		"unpacking to one":      Decompress(io.Discard, bomb),
	} {
		if !errors.Is(err, ErrTooLarge) {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestWrites(t *testing.T) { codec.TestWrites(t) }
func TestMemory(t *testing.T) { codec.TestMemory(t) }

func FuzzDecompress(f *testing.F) {
	f.Add([]byte("\x00\x01\x00\x00\x01aabb\xCDcc\xC0"))
	f.Add([]byte("\x00\x00\x80\x01\x00\x00\x00\x00a\xC0\x01"))
	f.Add(codec.Compress.Bytes(f, mixedWords(rand.New(rand.NewPCG(3, 4)), 200)))
	f.Fuzz(func(t *testing.T, packed []byte) {
		if err := Decompress(io.Discard, packed); err != nil && !errors.Is(err, ErrCorrupt) {
			t.Fatal(err)
		}
	})
}

func FuzzRoundTrip(f *testing.F) {
	f.Add([]byte("abababcdcdabefgh."))
	f.Add(mixedWords(rand.New(rand.NewPCG(5, 6)), 300))
	f.Fuzz(func(t *testing.T, data []byte) { codec.RoundTrip(t, data) })
}

func BenchmarkCodec(b *testing.B) { codec.Benchmark(b) }
