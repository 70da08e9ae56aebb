package apple2

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"maps"
	"slices"
	"strings"
	"testing"
	"time"

	"smidge/codec/nufx"
	"smidge/testdata/fixture"
)

func TestStem(t *testing.T) {
	for name, want := range map[string]string{
		"a#040000": "a", "d/a#B3DB07r": "d/a", "a#000118i": "a", "a#5445585474747874r": "a",
		"a#040000#060000": "a#040000",
		"a":               "a", "a#04000": "a#04000", "a#040000x": "a#040000x",
		"d/#040000": "d/#040000", "d#040000/a": "d#040000/a",
	} {
		if got := Stem(name); got != want {
			t.Errorf("Stem(%q) = %q, want %q", name, got, want)
		}
	}
}

func TestTypesAndForksSurvive(t *testing.T) {
	files := tree{
		"app#b3db07": "data", "app#b3db07r": "resource",
		"hfs#5445585474747874":   "text",
		"d%2Fe/100%%␍␡ é#040000": "escapes",
		"disk#000002i":           strings.Repeat("d", 1024),
		"empty#040000":           "", "empty#040000r": "",
	}
	path, notes := pack(t, files)
	wantNotes(t, notes, "and 6 more were read as a file type")
	wantTree(t, unpackWithPeer(t, path), files)
	listing := list(t, path, true)
	wantTree(t, unpack(t, listing), files)
	wantNotes(t, listing.Notes)

	var got []string
	for _, entry := range listing.Entries {
		got = append(got, entry.Name+" "+entry.Type)
	}
	want := []string{"app S16 $DB07", "d/e:100%␍␡ é TXT $0000", "disk Disk 1K", "empty TXT $0000", "hfs 'TEXT' 'ttxt'"}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestNamesAreAdapted(t *testing.T) {
	for name, c := range map[string]struct {
		files, want tree
		notes       []string
	}{
		"plain":   {tree{"a b/Grüße+%41#1.txt": "1"}, tree{"a b/Grüße+%41#1.txt": "1"}, nil},
		"NFD":     {tree{"cafe\u0301": "1"}, tree{"café": "1"}, []string{"accents"}},
		"accents": {tree{"Erdős a:b\xff": "1"}, tree{"Erdos a_b_": "1"}, []string{"Mac OS Roman"}},
		"case":    {tree{"A.txt": "1", "a.txt": "2"}, tree{"A.txt": "1", "a (2).txt": "2"}, []string{"case"}},
		"Japanese": {tree{"日本.png": "1", "東京.png": "2", "__.png": "3"},
			tree{"__ (2).png": "1", "__ (3).png": "2", "__.png": "3"}, []string{"日本", "東京"}},
		"folders": {tree{"日/a": "1", "日/b": "2", "本/a": "3"}, tree{"_/a": "1", "_/b": "2", "_ (2)/a": "3"},
			[]string{"日", "本"}},
		"parents": {tree{"../a": "1"}, tree{"__/a": "1"}, []string{`".."`}},
		"like a type": {
			tree{"colour": "1", "colour#ff00aa": "2"}, tree{"colour": "1", "colour (2)": "2"},
			[]string{`"colour#ff00aa" was read as a file type`, "colour (2)"},
		},
		"like a fork": {tree{"x#decader": "1"}, tree{"x": "", "x.rsrc": "1"}, []string{"file type"}},
		"like a disk": {tree{"x#decadei": "1"}, tree{"x#decadei": "1"}, []string{"plain file"}},
	} {
		t.Run(name, func(t *testing.T) {
			path, notes := pack(t, c.files)
			wantNotes(t, notes, c.notes...)
			wantTree(t, unpack(t, list(t, path, false)), c.want)
		})
	}
}

func TestPackKeepsDateAndCutsOldContents(t *testing.T) {
	source := textSource("a", strings.Repeat("text ", 1000))
	source.Modified = time.Date(1989, 7, 4, 12, 30, 15, 0, time.Local)
	out := tempFile(t)
	fixture.Must(t, out.Truncate(1<<20))
	_, err := Pack(t.Context(), out, []Source{source}, Packing{Method: nufx.LZW1})
	fixture.Must(t, err)
	if e := list(t, out.Name(), false).Entries[0]; !e.Modified.Equal(source.Modified) || e.Method != "LZW/1" ||
		e.Size != 5000 ||
		e.PackedSize >= 1000 {
		t.Errorf("got %+v", e)
	}
	if info, err := out.Stat(); err != nil || info.Size() >= 1000 {
		t.Errorf("the output was not cut off: %v, %v", info, err)
	}
}

func TestPackErrorsNameTheSource(t *testing.T) {
	denied := func() (io.ReadCloser, error) { return nil, fs.ErrPermission }
	for want, source := range map[error]Source{
		fs.ErrPermission: {Name: "secret", Size: 1, Open: denied},
		errFileSize:      {Name: "huge", Size: MaxFileSize + 1, Open: denied},
		nufx.ErrTooLarge: textSource(strings.Repeat("deep/", 300)+"a", ""),
	} {
		_, err := Pack(t.Context(), tempFile(t), []Source{textSource("fine", "1"), source}, Packing{Method: nufx.LZW2})
		if !errors.Is(err, want) || !strings.HasPrefix(err.Error(), source.Name+": ") {
			t.Errorf("got %v, want %v", err, want)
		}
	}
}

// A cancellingReader is endless, and cancels a context when it is first read.
type cancellingReader struct {
	cancel func()
	reads  int
}

func (r *cancellingReader) Read(p []byte) (int, error) {
	r.cancel()
	r.reads++
	return len(p), nil
}

func TestPackStopsWithinAFile(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	r := &cancellingReader{cancel: cancel}
	source := Source{Name: "a", Size: MaxFileSize, Open: func() (io.ReadCloser, error) { return io.NopCloser(r), nil }}
	_, err := Pack(ctx, tempFile(t), []Source{source}, Packing{Method: nufx.LZW2})
	if !errors.Is(err, context.Canceled) || r.reads != 1 {
		t.Errorf("got %v after %d reads", err, r.reads)
	}
}

// FuzzPackNames checks that no choice of names loses a file's bytes.
func FuzzPackNames(f *testing.F) {
	f.Add("a#040000|a#040000r|A|a/b|日本/e\u0301|%2E%2E/x#000001i|con.txt")
	f.Fuzz(func(t *testing.T, names string) {
		if len(names) > 250 { // the archive limits a path's length
			t.Skip()
		}
		files := tree{}
		for name := range strings.SplitSeq(names, "|") {
			files[name] = "bytes of " + name
		}
		path, _ := pack(t, files)
		for _, preserveTypes := range []bool{false, true} {
			listing := list(t, path, preserveTypes)
			checkPaths(t, listing)
			got := slices.Collect(maps.Values(unpack(t, listing)))
			for name, contents := range files {
				if !slices.Contains(got, contents) {
					t.Errorf("%q is lost", name)
				}
			}
		}
	})
}
