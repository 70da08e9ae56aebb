package nufx

import (
	"bytes"
	"errors"
	"io"
	"testing"
)

func FuzzLZWReader(f *testing.F) {
	for _, method := range lzwMethods {
		f.Add(packStream(f, method, bytes.Repeat([]byte("abc\xDBdddd"), 600), chunkSize), uint16(4800), method == LZW1)
	}
	f.Fuzz(func(t *testing.T, packed []byte, size uint16, first bool) {
		method := LZW2
		if first {
			method = LZW1
		}
		got, err := unpackStream(method, packed, int(size))
		if err == nil && len(got) != int(size) || err != nil && !errors.Is(err, ErrCorrupt) {
			t.Fatalf("got %d of %d bytes, error %v", len(got), size, err)
		}
	})
}

// FuzzRoundTrip lets short inputs reach chunk ends and full tables, by
// repeating them after some noise.
func FuzzRoundTrip(f *testing.F) {
	f.Add([]byte("abc\xDBdddd"), uint8(3), uint16(0))
	f.Add([]byte{0}, uint8(200), uint16(8190))
	lead := noise(1<<14, 20)
	f.Fuzz(func(t *testing.T, unit []byte, count uint8, leading uint16) {
		file := testFile{"a", append(bytes.Clone(lead[:int(leading)%len(lead)]), bytes.Repeat(unit, int(count))...)}
		for _, method := range lzwMethods {
			got, err := unpackStream(method, packStream(t, method, file.data, chunkSize), len(file.data))
			if err != nil || !bytes.Equal(got, file.data) {
				t.Fatalf("%v: wrong bytes, error %v", method, err)
			}
			wantFiles(t, mustParse(t, build(t, method, file)), file)
		}
	})
}

func FuzzReader(f *testing.F) {
	file := testFile{"a:b", bytes.Repeat([]byte("abcd"), 150)}
	f.Add(build(f, LZW1, file, file))
	f.Add(build(f, LZW2, file, testFile{"empty", nil}))
	file.name = "b"
	f.Add(buildWithPeer(f, "-az", file))
	f.Add(buildWithPeer(f, "-azz", file))
	f.Fuzz(func(t *testing.T, archive []byte) {
		readHostile(t, archive)
		// Mend the first CRCs, or few changes would get past them.
		if rec, err := (input{bytes.NewReader(archive), int64(len(archive))}).record(masterSize); err == nil {
			archive = bytes.Clone(archive)
			seal(archive[:masterSize], masterCRCStart)
			seal(archive[masterSize:rec.start], recordCRCStart)
			readHostile(t, archive)
		}
	})
}

func readHostile(t *testing.T, archive []byte) {
	t.Helper()
	const enough = 1 << 20
	known := func(err error) bool {
		if err != nil && !errors.Is(err, ErrFormat) && !errors.Is(err, ErrCorrupt) && !errors.Is(err, ErrUnsupported) {
			t.Fatalf("undocumented error: %v", err)
		}
		return err != nil
	}
	r, err := parse(archive)
	if known(err) {
		return
	}
	for _, f := range r.File {
		contents, err := f.Data.Open()
		if known(err) {
			continue
		}
		if n, err := io.Copy(io.Discard, io.LimitReader(contents, enough)); !known(err) && n != min(f.Data.Size, enough) {
			t.Fatalf("read %d of %d bytes without an error", n, f.Data.Size)
		}
	}
}
