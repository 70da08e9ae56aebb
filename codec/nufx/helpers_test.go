package nufx

import (
	"bytes"
	"errors"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"testing"

	"smidge/testdata/fixture"
)

// A memFile is a file in memory. Like the Writer, it seeks only by distances.
type memFile struct {
	data []byte
	pos  int
}

func (f *memFile) Write(p []byte) (int, error) {
	f.data = append(f.data, p[copy(f.data[f.pos:], p):]...)
	f.pos += len(p)
	return len(p), nil
}

func (f *memFile) Seek(distance int64, whence int) (int64, error) {
	if whence != io.SeekCurrent {
		return 0, errors.ErrUnsupported
	}
	f.pos += int(distance)
	return int64(f.pos), nil
}

func check(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}

// noise returns n seeded bytes, drawn from the given number of values.
func noise(n, values int) []byte {
	random := rand.New(rand.NewPCG(uint64(values), 1))
	data := make([]byte, n)
	for i := range data {
		data[i] = byte(random.IntN(values))
	}
	return data
}

func source(data []byte) *Source {
	return &Source{int64(len(data)), func() (io.ReadCloser, error) { return io.NopCloser(bytes.NewReader(data)), nil }}
}

type testFile struct {
	name string
	data []byte
}

func build(tb testing.TB, method Method, files ...testFile) []byte {
	tb.Helper()
	var out memFile
	w := NewWriter(&out)
	for _, f := range files {
		check(tb, w.Add(Header{Name: f.name, Separator: ':'}, method, source(f.data), nil))
	}
	check(tb, w.Close())
	return out.data
}

func parse(archive []byte) (*Reader, error) {
	return NewReader(bytes.NewReader(archive), int64(len(archive)))
}

func mustParse(tb testing.TB, archive []byte) *Reader {
	tb.Helper()
	r, err := parse(archive)
	check(tb, err)
	return r
}

func readFork(f *Fork) ([]byte, error) {
	r, err := f.Open()
	if err != nil {
		return nil, err
	}
	defer r.Close()
	return io.ReadAll(r)
}

func wantFork(tb testing.TB, name string, f *Fork, want []byte) {
	tb.Helper()
	if got, err := readFork(f); err != nil || !bytes.Equal(got, want) {
		tb.Errorf("%s: got %d bytes that differ from the %d wanted, error %v", name, len(got), len(want), err)
	}
}

func wantFiles(tb testing.TB, r *Reader, files ...testFile) {
	tb.Helper()
	if len(r.File) != len(files) {
		tb.Fatalf("got %d files, want %d (%v)", len(r.File), len(files), r.Err)
	}
	for i, f := range r.File {
		if f.Name != files[i].name {
			tb.Errorf("file %d is named %q, want %q", i, f.Name, files[i].name)
		}
		wantFork(tb, f.Name, f.Data, files[i].data)
	}
}

// nulib2 runs the peer in dir, and returns its standard output.
func nulib2(tb testing.TB, dir string, args ...string) []byte {
	tb.Helper()
	cmd := fixture.Command(tb, "nulib2", args...)
	var stderr bytes.Buffer
	cmd.Dir, cmd.Stderr = dir, &stderr
	out, err := cmd.Output()
	if err != nil {
		tb.Fatalf("nulib2 %s: %v: %s", args[0], err, &stderr)
	}
	return out
}

// buildWithPeer returns the archive that nulib2 makes with the given command.
func buildWithPeer(tb testing.TB, command string, files ...testFile) []byte {
	tb.Helper()
	dir, args := tb.TempDir(), []string{command, "peer.shk"}
	for _, f := range files {
		check(tb, os.WriteFile(filepath.Join(dir, f.name), f.data, 0o666))
		args = append(args, f.name)
	}
	nulib2(tb, dir, args...)
	archive, err := os.ReadFile(filepath.Join(dir, "peer.shk"))
	check(tb, err)
	return archive
}
