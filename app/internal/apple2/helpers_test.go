package apple2

import (
	"bytes"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"smidge/codec/nufx"
	"smidge/testdata/fixture"
)

// A tree maps slash-separated paths to contents.
type tree map[string]string

func textSource(name, text string) Source {
	return Source{Name: name, Size: int64(len(text)), Open: func() (io.ReadCloser, error) {
		return io.NopCloser(strings.NewReader(text)), nil
	}}
}

func tempFile(tb testing.TB) *os.File {
	tb.Helper()
	f, err := os.Create(filepath.Join(tb.TempDir(), "test.shk"))
	fixture.Must(tb, err)
	tb.Cleanup(func() { f.Close() })
	return f
}

// pack returns the path of an archive of files, and the notes.
func pack(tb testing.TB, files tree) (path string, notes []string) {
	tb.Helper()
	return packWith(tb, files, Packing{Method: nufx.LZW2})
}

func packWith(tb testing.TB, files tree, p Packing) (path string, notes []string) {
	tb.Helper()
	var sources []Source
	for _, name := range slices.Sorted(maps.Keys(files)) {
		source := textSource(name, files[name])
		source.Sibling = func(sibling string) *Source {
			text, exists := files[name[:strings.LastIndex(name, "/")+1]+sibling]
			if !exists {
				return nil
			}
			return new(textSource(sibling, text))
		}
		sources = append(sources, source)
	}
	out := tempFile(tb)
	notes, err := Pack(tb.Context(), out, sources, p)
	fixture.Must(tb, err)
	return out.Name(), notes
}

// packRaw returns the path of an archive with exactly these stored names. Each
// file holds its name, and a name ending in + has it in a resource fork too.
func packRaw(tb testing.TB, names ...string) string {
	tb.Helper()
	out := tempFile(tb)
	w := nufx.NewWriter(out)
	for _, name := range names {
		source := textSource(name, name)
		data := source.forWriter(tb.Context())
		var resource *nufx.Source
		if strings.HasSuffix(name, "+") {
			resource = data
		}
		fixture.Must(tb, w.Add(nufx.Header{Name: name, Separator: ':'}, nufx.Stored, data, resource))
	}
	fixture.Must(tb, w.Close())
	return out.Name()
}

func list(tb testing.TB, path string, preserveTypes bool) *Listing {
	tb.Helper()
	if preserveTypes {
		return listWith(tb, path, Unpacking{Marking: MarkAll})
	}
	return listWith(tb, path, Unpacking{})
}

func listWith(tb testing.TB, path string, u Unpacking) *Listing {
	tb.Helper()
	data := fixture.Read(tb, path)
	listing, err := List(bytes.NewReader(data), int64(len(data)), u)
	fixture.Must(tb, err)
	fixture.Must(tb, listing.Err)
	return listing
}

func unpack(tb testing.TB, listing *Listing) tree {
	tb.Helper()
	files := tree{}
	for _, entry := range listing.Entries {
		for _, f := range entry.Files {
			r, err := f.Open()
			fixture.Must(tb, err)
			data, err := io.ReadAll(r)
			fixture.Must(tb, err)
			files[f.Path] = string(data)
		}
	}
	return files
}

// unpackWithPeer returns what nulib2 -xe extracts.
func unpackWithPeer(tb testing.TB, path string) tree {
	tb.Helper()
	cmd := fixture.Command(tb, "nulib2", "-xe", path)
	cmd.Dir = tb.TempDir()
	if out, err := cmd.CombinedOutput(); err != nil {
		tb.Fatalf("nulib2: %v: %s", err, out)
	}
	files := tree{}
	fixture.Must(tb, fs.WalkDir(os.DirFS(cmd.Dir), ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			files[name] = string(fixture.Read(tb, filepath.Join(cmd.Dir, name)))
		}
		return err
	}))
	return files
}

func wantTree(tb testing.TB, got, want tree) {
	tb.Helper()
	if !maps.Equal(got, want) {
		tb.Errorf("got  %.60q\nwant %.60q", got, want)
	}
}

func wantNotes(tb testing.TB, notes []string, phrases ...string) {
	tb.Helper()
	if len(notes) != len(phrases) {
		tb.Fatalf("got notes %q, want %d", notes, len(phrases))
	}
	for i, phrase := range phrases {
		if !strings.Contains(notes[i], phrase) {
			tb.Errorf("note %q does not say %q", notes[i], phrase)
		}
	}
}
