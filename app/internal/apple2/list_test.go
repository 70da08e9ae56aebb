package apple2

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"

	"smidge/codec/nufx"
	"smidge/testdata/fixture"
)

// checkPaths checks all that File.Path promises.
func checkPaths(t *testing.T, listing *Listing) {
	t.Helper()
	files, folders := map[string]bool{}, map[string]bool{}
	for _, entry := range listing.Entries {
		for _, f := range entry.Files {
			key := strings.ToUpper(f.Path)
			if !fs.ValidPath(f.Path) || files[key] {
				t.Fatalf("%q is not local, or is used twice", f.Path)
			}
			files[key] = true
			for dir := path.Dir(key); dir != "."; dir = path.Dir(dir) {
				folders[dir] = true
			}
			for name := range strings.SplitSeq(f.Path, "/") {
				base, _, _ := strings.Cut(strings.ToUpper(name), ".")
				if len(name) > 255 || strings.TrimRight(name, ". ") != name ||
					strings.ContainsAny(name, "\\:*?\"<>|\x00\r\n") ||
					slices.Contains([]string{"CON", "NUL", "AUX", "PRN", "COM1", "LPT9"},
						strings.TrimRight(base, " ")) {
					t.Fatalf("%q is not safe on Windows", name)
				}
			}
		}
	}
	for name := range files {
		if folders[name] {
			t.Fatalf("%q is both a file and a folder", name)
		}
	}
}

func TestSamplesMatchPeer(t *testing.T) {
	for _, sample := range fixture.Samples(t, "nufx/*") {
		t.Run(filepath.Base(sample), func(t *testing.T) {
			want := unpackWithPeer(t, sample)
			wantTree(t, unpack(t, list(t, sample, true)), want)
			repacked, _ := pack(t, want)
			wantTree(t, unpackWithPeer(t, repacked), want)
		})
	}
}

func TestResourceForksWithoutTypes(t *testing.T) {
	listing := list(t, fixture.Samples(t, "nufx/gshk-empty-forks.shk")[0], false)
	const data, resource = "testing\n", "r-testing\n"
	wantTree(t, unpack(t, listing), tree{
		"d0": "", "d0r0": "", "d0rN": "", "d0rN.rsrc": resource,
		"dN": data, "dNr0": data, "dNrN": data, "dNrN.rsrc": resource,
	})
	wantNotes(t, listing.Notes, "d0rN.rsrc", "dNrN.rsrc")
}

func TestHostileNames(t *testing.T) {
	for _, c := range []struct{ stored, plain, typed string }{
		{"..:..:etc:passwd", "._/._/etc/passwd", ".%2E/.%2E/etc/passwd#000000"},
		{":root:.::a", "root/a", "root/a#000000"},
		{`/x\..\y`, "_x_.._y", "%2Fx%5C..%5Cy#000000"},
		{"nul:Con.txt", "_nul/_Con.txt", "%6Eul/%43on.txt#000000"},
		{"what? ", "what__", "what%3F #000000"},
		{"\x1b[2J", "␛[2J", "␛[2J#000000"},
		{"::", "UNKNOWN", "UNKNOWN#000000"},
		{strings.Repeat("é", 200) + ".txt", strings.Repeat("é", 125) + "~.txt",
			strings.Repeat("é", 121) + "~.txt#000000"},
	} {
		archive := packRaw(t, c.stored)
		wantTree(t, unpack(t, list(t, archive, false)), tree{c.plain: c.stored})
		wantTree(t, unpack(t, list(t, archive, true)), tree{c.typed: c.stored})
	}
}

func TestClashingNames(t *testing.T) {
	listing := list(t, packRaw(t, "a", "A:x", "a:X", "b+.rsrc", "b+"), false)
	wantTree(t, unpack(t, listing), tree{
		"a (2)": "a", "A/x": "A:x", "A/X (2)": "a:X", "b+.rsrc": "b+.rsrc", "b+ (2)": "b+", "b+ (2).rsrc": "b+",
	})
	wantNotes(t, listing.Notes, "a (2)", "X (2)", "b+ (2)", "resource fork")
}

func TestManyLongClashingNames(t *testing.T) {
	var names []string
	for i := range 2000 {
		names = append(names, fmt.Sprintf("%0255d", i/2))
	}
	checkPaths(t, list(t, packRaw(t, names...), false))
}

func TestFileOverTheLimit(t *testing.T) {
	fork := &nufx.Fork{Method: nufx.LZW2, Size: MaxFileSize + 1}
	l := lister{names: newNamer(maxComponent)}
	l.add(&nufx.File{Data: fork}, nil, "huge")
	if _, err := l.Entries[0].Files[0].Open(); !errors.Is(err, errFileSize) ||
		!errors.Is(l.Entries[0].Err, errFileSize) {
		t.Errorf("Open gave %v, and the entry says %v", err, l.Entries[0].Err)
	}
}

func TestDamageIsReported(t *testing.T) {
	data := fixture.Read(t, packRaw(t, "first", "second", "third"))
	data = data[:bytes.LastIndex(data, []byte("second"))+10]
	data[bytes.LastIndex(data, []byte("first"))]++
	listing, err := List(bytes.NewReader(data), int64(len(data)), Unpacking{})
	fixture.Must(t, err)
	r, err := listing.Entries[0].Files[0].Open()
	fixture.Must(t, err)
	if _, err := io.ReadAll(r); !errors.Is(err, nufx.ErrCorrupt) || !errors.Is(listing.Err, nufx.ErrCorrupt) {
		t.Errorf("reading gave %v, and the listing says %v", err, listing.Err)
	}
	listing.Entries = listing.Entries[1:]
	wantTree(t, unpack(t, listing), tree{"second": "second"})
}

func FuzzListNames(f *testing.F) {
	f.Add([]byte("a,A,a:b,a+,a+.rsrc,..:x,con .txt,a (2),\xf5,I,\xde,fi"))
	f.Add(bytes.Repeat([]byte("\x8e"), 300))
	f.Fuzz(func(t *testing.T, stored []byte) {
		text, err := charmap.Macintosh.NewDecoder().Bytes(stored[:min(len(stored), 1024)])
		fixture.Must(t, err)
		archive := packRaw(t, strings.FieldsFunc(string(text), func(r rune) bool { return r == ',' })...)
		checkPaths(t, list(t, archive, false))
		checkPaths(t, list(t, archive, true))
	})
}
