// Package codectest holds the checks and benchmarks that apply to any codec
// which packs a whole file at a time.
package codectest

import (
	"bytes"
	"errors"
	"io"
	"math/rand/v2"
	"runtime"
	"testing"

	"smidge/testdata/fixture"
)

// A Func packs or unpacks its input to w.
type Func func(w io.Writer, input []byte) error

// Bytes returns f's output, and fails the test on an error.
func (f Func) Bytes(tb testing.TB, input []byte) []byte {
	tb.Helper()
	var out bytes.Buffer
	if err := f(&out, input); err != nil {
		tb.Fatalf("on %d bytes: %v", len(input), err)
	}
	return out.Bytes()
}

// A Codec is a pair of inverse functions.
type Codec struct{ Compress, Decompress Func }

// RoundTrip checks that data comes back exactly, and returns its packed form.
func (c Codec) RoundTrip(tb testing.TB, data []byte) []byte {
	tb.Helper()
	packed := c.Compress.Bytes(tb, data)
	if got := c.Decompress.Bytes(tb, packed); !bytes.Equal(got, data) {
		tb.Fatalf("%d bytes came back as %d different ones", len(data), len(got))
	}
	return packed
}

// Noise returns n incompressible bytes, the same each time.
func Noise(n int) []byte {
	data := make([]byte, n)
	_, _ = rand.NewChaCha8([32]byte{}).Read(data) // never fails
	return data
}

var errFull = errors.New("disk full")

// A pieceCounter fails from write number failAt on, counting from 1.
type pieceCounter struct{ writes, largest, failAt int }

func (p *pieceCounter) Write(piece []byte) (int, error) {
	p.largest = max(p.largest, len(piece))
	if p.writes++; p.failAt > 0 && p.writes >= p.failAt {
		return 0, errFull
	}
	return len(piece), nil
}

// TestWrites checks that output comes in modest pieces, and that the failure of
// any one of them ends the work.
func (c Codec) TestWrites(t *testing.T) {
	data := Noise(400_001)
	check := func(name string, f Func, input []byte) {
		var all pieceCounter
		if err := f(&all, input); err != nil || all.largest > 128<<10 {
			t.Fatalf("%s: largest write %d, error %v", name, all.largest, err)
		}
		for n := 1; n <= all.writes; n++ {
			w := pieceCounter{failAt: n}
			if err := f(&w, input); !errors.Is(err, errFull) || w.writes != n {
				t.Errorf("%s: write %d failed, yet it made %d and returned %v", name, n, w.writes, err)
			}
		}
	}
	check("Compress", c.Compress, data)
	check("Decompress", c.Decompress, c.Compress.Bytes(t, data))
}

// TestMemory checks that the input and everything allocated, freed or not, stay
// within three times the input plus 32 MB.
func (c Codec) TestMemory(t *testing.T) {
	check := func(name string, f Func, input []byte) {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		err := f(io.Discard, input)
		runtime.ReadMemStats(&after)
		if allocated := int(after.TotalAlloc - before.TotalAlloc); err != nil || allocated > 2*len(input)+32e6 {
			t.Errorf("%s of %d bytes allocated %d, error %v", name, len(input), allocated, err)
		}
	}
	for _, data := range [][]byte{Noise(4 << 20), Noise(20 << 20), make([]byte, 48<<20)} {
		check("Compress", c.Compress, data)
		check("Decompress", c.Decompress, c.Compress.Bytes(t, data))
	}
}

// Benchmark times both directions, in unpacked bytes a second.
func (c Codec) Benchmark(b *testing.B) {
	const size = 15_000_000
	for _, input := range []struct {
		name string
		data []byte
	}{
		{"text", fixture.Text(b, size)},
		{"code", fixture.MachineCode(b, size)},
		{"noise", Noise(size)},
		{"zeros", make([]byte, size)},
	} {
		packed := c.Compress.Bytes(b, input.data)
		run := func(name string, f Func, from []byte) {
			b.Run(name+"/"+input.name, func(b *testing.B) {
				b.SetBytes(size)
				b.ReportAllocs()
				for b.Loop() {
					if err := f(io.Discard, from); err != nil {
						b.Fatal(err)
					}
				}
				b.ReportMetric(float64(len(packed)), "packed-bytes")
			})
		}
		run("Compress", c.Compress, input.data)
		run("Decompress", c.Decompress, packed)
	}
}
