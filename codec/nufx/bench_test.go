package nufx

import (
	"bytes"
	"io"
	"slices"
	"testing"

	"smidge/testdata/fixture"
)

// benchmark runs the function that prepare returns, on text and on machine code.
func benchmark(b *testing.B, prepare func(b *testing.B, data []byte) func()) {
	b.Helper()
	const size = 4 << 20
	for _, input := range []testFile{{"text", fixture.Text(b, size)}, {"code", fixture.MachineCode(b, size)}} {
		b.Run(input.name, func(b *testing.B) {
			run := prepare(b, input.data)
			b.SetBytes(size)
			b.ReportAllocs()
			for b.Loop() {
				run()
			}
		})
	}
}

func BenchmarkCRC(b *testing.B) {
	benchmark(b, func(_ *testing.B, data []byte) func() {
		var crc uint16
		return func() { crc = updateCRC(crc, data) }
	})
}

func BenchmarkRuns(b *testing.B) {
	benchmark(b, func(b *testing.B, data []byte) func() {
		var plain, runs, back chunk
		return func() {
			for piece := range slices.Chunk(data, chunkSize) {
				copy(plain[:], piece)
				if err := expandRuns(&back, packRuns(&runs, &plain), runDelimiter); err != nil {
					b.Fatal(err)
				}
			}
		}
	})
}

func BenchmarkLZW2Writer(b *testing.B) {
	benchmark(b, func(b *testing.B, data []byte) func() {
		return func() {
			w := NewLZW2Writer(io.Discard)
			_, err := w.Write(data)
			check(b, err)
			check(b, w.Close())
		}
	})
}

func BenchmarkLZW2Reader(b *testing.B) {
	benchmark(b, func(b *testing.B, data []byte) func() {
		packed := packStream(b, LZW2, data, len(data))
		return func() {
			_, err := io.Copy(io.Discard, NewLZW2Reader(bytes.NewReader(packed), int64(len(data))))
			check(b, err)
		}
	})
}
