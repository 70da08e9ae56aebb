package nufx

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"smidge/testdata/fixture"
)

// tableEdges returns inputs whose table fills at each place from 16 bytes
// before a chunk's end to 16 bytes after it.
func tableEdges(t *testing.T) []testFile {
	t.Helper()
	// Letters that never repeat form no runs, so LZW sees them as they are.
	letters := slices.Compact(noise(6*chunkSize, 40))
	pairs := bytes.Repeat([]byte("xy"), chunkSize)
	var files []testFile
	for try, lead, distance := 0, 0, -16; distance <= 16; try++ {
		// A repetitive start takes few slots, and so moves the place along.
		data := slices.Concat(pairs[:lead], letters[try:])
		miss := 2*chunkSize + distance - bytesToFillTable(data)
		if miss == 0 {
			files = append(files, testFile{fmt.Sprint("edge", distance), data})
			distance++
		} else if try > 2*chunkSize {
			t.Fatalf("no input fills the table %d bytes from a chunk's end", distance)
		}
		lead += miss / 2
	}
	return files
}

func bytesToFillTable(data []byte) (n int) {
	e := encoder{newest: clearCode}
	for e.newest <= lastSlot {
		n += chunkSize - len(e.match(data[n:n+chunkSize]))
	}
	return n
}

func variedFiles(t *testing.T) []testFile {
	t.Helper()
	text := fixture.Text(t, 400_000)
	files := []testFile{
		{"text", text},
		{"code", fixture.MachineCode(t, 400_000)},
		{"noise", noise(20_000, 256)},
		{"zeros", make([]byte, 1<<20)},
		{"pattern", bytes.Repeat([]byte("ab"), 4<<20)},
		{"delimiters", bytes.Repeat([]byte{runDelimiter, 1, runDelimiter, runDelimiter, 2}, 5000)},
		{"mixed", slices.Concat(text[:9000], noise(9000, 256), text[:9000], noise(9000, 2))},
	}
	for _, n := range []int{0, 1, 511, 4095, 4096, 4097, 8192} {
		files = append(files, testFile{fmt.Sprint("size", n), text[:n]})
	}
	return files
}

func TestPeerReadsOurs(t *testing.T) {
	files := append(variedFiles(t), tableEdges(t)...)
	var want []byte
	for _, f := range files {
		want = append(want, f.data...)
	}
	for _, method := range []Method{Stored, LZW1, LZW2} {
		dir, archive := t.TempDir(), build(t, method, files...)
		check(t, os.WriteFile(filepath.Join(dir, "ours.shk"), archive, 0o666))
		nulib2(t, dir, "-i", "ours.shk")
		if !bytes.Equal(nulib2(t, dir, "-p", "ours.shk"), want) {
			t.Errorf("%v: nulib2 extracts other bytes", method)
		}
		wantFiles(t, mustParse(t, archive), files...)
	}
}

func TestWeReadPeers(t *testing.T) {
	for command, method := range map[string]Method{"-a": LZW2, "-a0": Stored, "-az": Zlib, "-azz": Bzip2} {
		files := variedFiles(t)
		if method == LZW2 {
			files = append(files, tableEdges(t)...)
		} else {
			files = files[:3]
		}
		r := mustParse(t, buildWithPeer(t, command, files...))
		wantFiles(t, r, files...)
		if got := r.File[0].Data.Method; got != method {
			t.Errorf("nulib2 %s used %v, want %v", command, got, method)
		}
	}
}

func TestNoLargerThanPeer(t *testing.T) {
	for _, f := range variedFiles(t) {
		ours, theirs := len(build(t, LZW2, f)), len(buildWithPeer(t, "-a", f))
		if ours > theirs+theirs/200 {
			t.Errorf("%s: our archive has %d bytes, nulib2's %d", f.name, ours, theirs)
		}
	}
}
