package nufx

import (
	"bytes"
	"errors"
	"io"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"pgregory.net/rapid"

	"smidge/testdata/fixture"
)

// sqThread packs data with runs, and a balanced tree of the symbols in use.
func sqThread(data []byte) []byte {
	var symbols []int
	for len(data) > 0 {
		b, run := data[0], 1
		for b != sqRunByte && run < min(len(data), 255) && data[run] == b {
			run++
		}
		symbols = append(symbols, int(b))
		if b == sqRunByte {
			symbols = append(symbols, 0)
		} else if run > 1 {
			symbols = append(symbols, sqRunByte, run)
		}
		data = data[run:]
	}
	symbols = append(symbols, sqEnd)
	leaves := slices.Compact(slices.Sorted(slices.Values(append([]int{0}, symbols...))))

	// As in a heap, place p has the children 2p+1 and 2p+2, and the leaves come last.
	nodes := len(leaves) - 1
	packed := le.AppendUint16(nil, uint16(nodes))
	for place := 1; place <= 2*nodes; place++ {
		child := place
		if place >= nodes {
			child = -leaves[place-nodes] - 1
		}
		packed = le.AppendUint16(packed, uint16(child))
	}
	var bits []byte
	for _, symbol := range symbols {
		start := len(bits)
		for place := nodes + slices.Index(leaves, symbol); place > 0; place = (place - 1) / 2 {
			bits = append(bits, byte(1-place%2))
		}
		slices.Reverse(bits[start:])
	}
	for eight := range slices.Chunk(bits, 8) {
		var b byte
		for i, bit := range eight {
			b |= bit << i
		}
		packed = append(packed, b)
	}
	return packed
}

func sqFile(data []byte) []byte {
	var sum uint16
	for _, b := range data {
		sum += uint16(b)
	}
	return slices.Concat(le.AppendUint16([]byte(sqMagic), sum), []byte("NAME\x00"), sqThread(data))
}

// binaryIIOf makes a Binary II file. A member called DIR is a folder.
func binaryIIOf(files ...testFile) (out []byte) {
	for i, f := range files {
		size := len(f.data)
		h := binaryIIHeader{
			Magic: binaryIIMagic, ID: binaryIIID, Access: accessUnlocked, FileType: 6, AuxType: 0x2000, Storage: 1,
			Modified: proDOSDate{89<<9 | 8<<5 | 6, 30, 12},
			Length:   [3]byte{byte(size), byte(size >> 8), byte(size >> 16)}, ToCome: byte(len(files) - 1 - i),
		}
		if f.name == "DIR" {
			h.FileType, h.Storage, h.Length = typeFolder, 0x0D, [3]byte{0, 2, 0}
		}
		h.PathLength = byte(copy(h.Path[:], f.name))
		out = slices.Concat(marshal(out, h), f.data, make([]byte, binaryIIPadding(int64(size))))
	}
	return out
}

func parseBinaryIIFile(data []byte) (*Reader, error) {
	return NewBinaryIIReader(bytes.NewReader(data), int64(len(data)))
}

var withRuns = slices.Concat(noise(3000, 256), make([]byte, 700), []byte("\x90\x90\x90aab"))

func TestBinaryIIMatchesPeer(t *testing.T) {
	plain := noise(300, 9)
	file := binaryIIOf(testFile{"DIR", nil}, testFile{"DIR/A", plain},
		testFile{"B.QQ", sqFile(withRuns)}, testFile{"C", nil})
	r, err := parseBinaryIIFile(file)
	check(t, err)
	want := []testFile{{"DIR/A", plain}, {"B", withRuns}, {"C", nil}}
	wantFiles(t, r, want...)
	if f := r.File[1]; f.AuxType != 0x2000 || f.Modified.Format(time.DateTime) != "1989-08-06 12:30:00" {
		t.Errorf("got %+v", f.Header)
	}

	dir := t.TempDir()
	nulib2(t, dir, "-xb", fixture.Write(t, filepath.Join(dir, "test.bqy"), file))
	for _, f := range want {
		if !bytes.Equal(fixture.Read(t, filepath.Join(dir, f.name)), f.data) {
			t.Errorf("nulib2 makes something else of %s", f.name)
		}
	}
}

func TestSQThreadMatchesPeer(t *testing.T) {
	stored := build(t, Stored, testFile{"a", sqThread(withRuns)})
	archive := editRecord(stored, func(_ *recordHeader, th *threadHeader) {
		th.Method, th.Size, th.CRC = SQ, uint32(len(withRuns)), updateCRC(threadCRCSeed, withRuns)
	})
	wantFiles(t, mustParse(t, archive), testFile{"a", withRuns})
	dir := t.TempDir()
	if !bytes.Equal(nulib2(t, dir, "-p", fixture.Write(t, filepath.Join(dir, "sq.shk"), archive)), withRuns) {
		t.Error("nulib2 extracts other bytes")
	}
}

func TestAnySQComesBack(t *testing.T) {
	rapid.Check(t, func(r *rapid.T) {
		data := rapid.SliceOf(rapid.SampledFrom([]byte{0, 1, 2, sqRunByte, 0xFF})).Draw(r, "data")
		reader, err := parseBinaryIIFile(binaryIIOf(testFile{"A.qq", sqFile(data)}))
		check(t, err)
		wantFiles(t, reader, testFile{"A", data})
	})
}

func binaryIIProblem(file []byte) error {
	r, err := parseBinaryIIFile(file)
	if err != nil {
		return err
	}
	for _, f := range r.File {
		contents, err := f.Data.Open()
		if err == nil {
			_, err = io.Copy(io.Discard, contents)
		}
		if err != nil {
			return err
		}
	}
	return r.Err
}

func TestDamagedBinaryII(t *testing.T) {
	packed := sqFile(noise(200, 9))
	file := binaryIIOf(testFile{"A", packed}, testFile{"B", noise(128, 9)})
	for n := binaryIISize; n < len(file); n++ {
		if err := binaryIIProblem(file[:n]); !errors.Is(err, ErrCorrupt) {
			t.Fatalf("cut to %d of %d bytes: got %v", n, len(file), err)
		}
	}
	for n := len(sqMagic); n < len(packed); n++ {
		if err := binaryIIProblem(binaryIIOf(testFile{"A", packed[:n]})); !errors.Is(err, ErrCorrupt) {
			t.Fatalf("SQ cut to %d of %d bytes: got %v", n, len(packed), err)
		}
	}
	file[binaryIISize+len(sqMagic)]++
	if err := binaryIIProblem(file); !errors.Is(err, ErrCorrupt) {
		t.Errorf("with a wrong sum: got %v", err)
	}
}

func FuzzBinaryII(f *testing.F) {
	f.Add(binaryIIOf(testFile{"DIR", nil}, testFile{"A", sqFile([]byte("aaaab\x90"))}, testFile{"B", []byte("b")}))
	f.Fuzz(func(t *testing.T, file []byte) {
		err := binaryIIProblem(file)
		if err != nil && !errors.Is(err, ErrFormat) && !errors.Is(err, ErrCorrupt) && !errors.Is(err, ErrUnsupported) {
			t.Fatalf("undocumented error: %v", err)
		}
	})
}

func TestBXYIsBothAnArchiveAndBinaryII(t *testing.T) {
	var out memFile
	w, err := NewBXYWriter(&out, "THREE.SHK")
	check(t, err)
	for _, f := range threeFiles() {
		check(t, w.Add(Header{Name: f.name, Separator: ':'}, LZW2, source(f.data), nil))
	}
	check(t, w.Close())
	r := mustParse(t, out.data)
	wantFiles(t, r, threeFiles()...)
	if r.Wrapper != BXY || r.WrappedName != "THREE.SHK" || len(out.data)%binaryIISize != 0 {
		t.Errorf("got wrapper %v, named %q, in %d bytes", r.Wrapper, r.WrappedName, len(out.data))
	}

	dir := t.TempDir()
	path := fixture.Write(t, filepath.Join(dir, "three.bxy"), out.data)
	nulib2(t, dir, "-i", path)
	nulib2(t, dir, "-xbe", path)
	if !bytes.Equal(fixture.Read(t, filepath.Join(dir, "THREE.SHK#e08002")), build(t, LZW2, threeFiles()...)) {
		t.Error("nulib2 unwraps something other than the archive")
	}
}
