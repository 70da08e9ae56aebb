package nufx

import (
	"bytes"
	"errors"
	"io"
	"strings"
	"testing"
	"testing/iotest"
	"time"
)

func TestHeaderRoundTrip(t *testing.T) {
	at := func(year int) time.Time { return time.Date(year, 12, 31, 23, 59, 58, 0, time.Local) }
	forked := Header{Name: "Café:a/b™", Separator: ':', FileType: 0x54455854, AuxType: 7, Created: at(1940), Modified: at(2039), Archived: at(2155)}
	disk := Header{Name: "disk", AuxType: 2, DiskImage: true}
	out := memFile{data: []byte("prefix"), pos: 6}
	w := NewWriter(&out)
	check(t, w.Add(forked, LZW1, nil, source(noise(900, 2))))
	check(t, w.Add(disk, LZW2, source(make([]byte, 1024)), nil))
	check(t, w.Add(Header{Name: "undatable", Created: at(1939), Modified: at(2156)}, Stored, nil, nil))
	check(t, w.Close())

	r := mustParse(t, out.data[6:])
	for i, want := range []Header{forked, disk, {Name: "undatable"}} {
		if got := r.File[i].Header; got != want {
			t.Errorf("got %+v, want %+v", got, want)
		}
	}
	wantFork(t, "data", r.File[0].Data, nil)
	wantFork(t, "resource", r.File[0].Resource, noise(900, 2))
}

func TestStoresWhatDoesNotShrink(t *testing.T) {
	for _, method := range lzwMethods {
		for _, size := range []int{0, 1, 20, 300_000} {
			f := testFile{"a", noise(size, 256)}
			if !bytes.Equal(build(t, method, f, f), build(t, Stored, f, f)) {
				t.Errorf("%v: %d bytes of noise are not stored", method, size)
			}
		}
	}
}

func TestRefusedFileLeavesWriterUsable(t *testing.T) {
	var out memFile
	w := NewWriter(&out)
	for says, err := range map[string]error{
		"needs a name": w.Add(Header{}, LZW2, nil, nil),
		"Mac OS Roman": w.Add(Header{Name: "日本"}, LZW2, nil, nil),
		"separator":    w.Add(Header{Name: "a", Separator: '日'}, LZW2, nil, nil),
		"1024":         w.Add(Header{Name: strings.Repeat("a", 1025)}, LZW2, nil, nil),
		"zlib":         w.Add(Header{Name: "a"}, Zlib, nil, nil),
		"whole blocks": w.Add(Header{Name: "a", DiskImage: true}, LZW2, source([]byte("x")), nil),
		"4 GiB":        w.Add(Header{Name: "a"}, LZW2, &Source{Size: 1 << 32}, nil),
	} {
		if err == nil || !strings.Contains(err.Error(), says) {
			t.Errorf("got %v, want an error that says %q", err, says)
		}
	}
	check(t, w.Close())
	wantFiles(t, mustParse(t, out.data))
	if err := w.Add(Header{Name: "a"}, LZW2, nil, nil); !errors.Is(err, errClosed) {
		t.Errorf("after Close: got %v", err)
	}
}

func TestFailedSourceFailsTheArchive(t *testing.T) {
	hundred := source(make([]byte, 100)).Open
	broken := func() (io.ReadCloser, error) { return io.NopCloser(iotest.ErrReader(iotest.ErrTimeout)), nil }
	for name, src := range map[string]*Source{"grew": {99, hundred}, "was empty": {0, hundred}, "shrank": {101, hundred}, "unreadable": {100, broken}} {
		w := NewWriter(new(memFile))
		if err := w.Add(Header{Name: "a"}, LZW2, src, nil); err == nil || !errors.Is(w.Close(), err) {
			t.Errorf("%s: Add gave %v, and Close did not repeat it", name, err)
		}
	}
}

func TestArchiveLimit(t *testing.T) {
	w := NewWriter(new(memFile))
	w.out.offset = maxArchive - 1000
	check(t, w.Add(Header{Name: "fits packed"}, LZW2, source(make([]byte, 5000)), nil))
	if err := w.Add(Header{Name: "noise"}, LZW2, source(noise(5000, 256)), nil); !errors.Is(err, ErrTooLarge) {
		t.Errorf("got %v, want ErrTooLarge", err)
	}
}
