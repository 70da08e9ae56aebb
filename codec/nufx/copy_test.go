package nufx

import (
	"bytes"
	"errors"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"smidge/testdata/fixture"
)

func copyAll(t *testing.T, r *Reader, change func(*Header)) []byte {
	t.Helper()
	var out memFile
	w := NewWriter(&out)
	for _, f := range r.File {
		h := f.Header
		change(&h)
		check(t, w.CopyAs(f, h))
	}
	check(t, w.Close())
	return out.data
}

func checkCopy(t *testing.T, archive []byte) {
	t.Helper()
	if copied := copyAll(t, mustParse(t, archive), func(*Header) {}); !bytes.Contains(archive, copied[masterSize:]) {
		t.Error("the records have changed")
	}
}

func TestCopyKeepsEveryByte(t *testing.T) {
	checkCopy(t, buildWithPeer(t, "-ak", testFile{"disk", noise(1024, 4)}))
	checkCopy(t, forkedArchive(t))
	lock := func(h *recordHeader, th *threadHeader) { h.Access, th.Method = 1, LZC16 }
	checkCopy(t, editRecord(build(t, LZW2, threeFiles()...), lock))
}

func TestCopyKeepsEveryByteOfSamples(t *testing.T) {
	for _, name := range []string{"SIMPLE.DOS.SDK", "Samples.BXY", "gshk-empty-forks.shk", "old-archive.shk"} {
		checkCopy(t, fixture.Sample(t, "nufx/"+name))
	}
}

// withNameInHeader returns an archive of one file, in the manner of record version 0.
func withNameInHeader(t *testing.T, data []byte) []byte {
	header := marshal(nil, recordHeader{Magic: recordMagic, Length: recordSize + 2, Threads: 1, Separator: '/'})
	header = append(header, 1, 0, 'a')
	size := uint32(len(data))
	header = marshal(header, threadHeader{Class: roleData.class, Size: size, PackedSize: size})
	return slices.Concat(build(t, Stored, testFile{"a", data})[:masterSize], seal(header, recordCRCStart), data)
}

func TestCopyAsRenamesAndRetypes(t *testing.T) {
	data, name := noise(900, 4), "dir:"+strings.Repeat("long", 20)
	for _, archive := range [][]byte{buildWithPeer(t, "-a", testFile{"a", data}), withNameInHeader(t, data)} {
		copied := copyAll(t, mustParse(t, archive), func(h *Header) {
			h.Name, h.Separator, h.FileType, h.AuxType = name, ':', 6, 0x2000
		})
		wantFiles(t, mustParse(t, copied), testFile{name, data})
		dir := t.TempDir()
		nulib2(t, dir, "-xe", fixture.Write(t, filepath.Join(dir, "copy.shk"), copied))
		fixture.HasFiles(t, dir, "copy.shk", strings.ReplaceAll(name, ":", "/")+"#062000")
	}
}

func TestCopyRefusesABrokenRecord(t *testing.T) {
	archive := build(t, Stored, threeFiles()...)
	archive[masterSize+fileTypeAt]++
	r := mustParse(t, archive[:len(archive)-1])
	for _, f := range []*File{r.File[0], r.File[2]} {
		var out memFile
		if err := NewWriter(&out).Copy(f); !errors.Is(err, ErrCorrupt) || len(out.data) > 0 {
			t.Errorf("%s: wrote %d bytes, error %v", f.Name, len(out.data), err)
		}
	}
}
