package nufx

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"smidge/testdata/fixture"
)

// editRecord returns a copy of an archive of ours with the first record's
// header and data thread changed, and a CRC to match.
func editRecord(archive []byte, edit func(*recordHeader, *threadHeader)) []byte {
	const dataThread = recordSize + 4 + threadSize
	archive = bytes.Clone(archive)
	raw := archive[masterSize:][:dataThread+threadSize]
	header, thread := unmarshal[recordHeader](raw), unmarshal[threadHeader](raw[dataThread:])
	edit(&header, &thread)
	copy(raw, marshal(nil, header))
	copy(raw[dataThread:], marshal(nil, thread))
	seal(raw, recordCRCStart)
	return archive
}

// firstProblem reads a whole archive, and returns the first error on the way.
func firstProblem(archive []byte) error {
	r, err := parse(archive)
	if err != nil {
		return err
	}
	for _, f := range r.File {
		for _, fork := range []*Fork{f.Data, f.Resource} {
			if fork != nil {
				if _, err := readFork(fork); err != nil {
					return err
				}
			}
		}
	}
	return r.Err
}

func threeFiles() []testFile {
	return []testFile{{"one", noise(700, 4)}, {"two", noise(300, 256)}, {"three", noise(900, 8)}}
}

func TestHeaderFromPeer(t *testing.T) {
	dir, when := t.TempDir(), time.Date(2014, 12, 10, 16, 21, 0, 0, time.Local)
	path := fixture.Write(t, filepath.Join(dir, "docs", "Letter#505445"), []byte("text"))
	check(t, os.Chtimes(path, when, when))
	nulib2(t, dir, "-aer", "peer.shk", "docs")
	f := mustParse(t, fixture.Read(t, filepath.Join(dir, "peer.shk"))).File[0]
	if f.Name != "docs:Letter" || f.FileType != 0x50 || f.AuxType != 0x5445 || !f.Modified.Equal(when) {
		t.Errorf("got %+v", f.Header)
	}
}

func TestSampleHeader(t *testing.T) {
	f := mustParse(t, fixture.Sample(t, "nufx/Samples.BXY")).File[0]
	want := Header{
		Name: "Teach Sample™", Separator: ':', FileType: 0x50, AuxType: 0x5445,
		Created:  time.Date(2014, 12, 10, 16, 14, 0, 0, time.Local),
		Modified: time.Date(2014, 12, 10, 16, 21, 0, 0, time.Local),
		Archived: f.Archived,
	}
	if f.Header != want || f.Archived.Format("2006-01-02 15:04") != "2022-10-07 16:15" {
		t.Errorf("got %+v, want %+v", f.Header, want)
	}
}

func TestWrappers(t *testing.T) {
	archive := build(t, LZW2, threeFiles()...)
	binaryII := make([]byte, binaryIISize)
	copy(binaryII, binaryIIMagic[:])
	binaryII[0x12] = binaryIIID
	extractor := make([]byte, selfExtractorSize)
	copy(extractor[500:], masterMagic[:]) // the real one holds a false signature too
	for name, prefix := range map[string][]byte{"shk": nil, "bxy": binaryII, "sea": extractor, "bse": slices.Concat(binaryII, extractor)} {
		t.Run(name, func(t *testing.T) {
			wrapped := slices.Concat(prefix, archive, make([]byte, 77))
			if !Detect(bytes.NewReader(wrapped), int64(len(wrapped))) {
				t.Error("not detected")
			}
			wantFiles(t, mustParse(t, wrapped), threeFiles()...)
		})
	}
}

func TestOtherFiles(t *testing.T) {
	archive := build(t, LZW2, threeFiles()...)
	for name, c := range map[string]struct {
		data []byte
		want error
	}{
		"empty":          {nil, ErrFormat},
		"noise":          {noise(20_000, 256), ErrFormat},
		"inside a tar":   {append(make([]byte, 512), archive...), ErrFormat},
		"Binary II":      {binaryIIOf(testFile{"A", archive}, testFile{"B", nil}), ErrUnsupported},
		"inside a zip":   {append([]byte("PK\x03\x04 and so on"), archive...), ErrFormat},
		"too much junk":  {append(noise(maxJunk+1, 256), archive...), ErrFormat},
		"damaged master": {slices.Concat(archive[:8], []byte{9}, archive[9:]), ErrCorrupt},
	} {
		if _, err := parse(c.data); !errors.Is(err, c.want) {
			t.Errorf("%s: got %v, want %v", name, err, c.want)
		}
		if got := Detect(bytes.NewReader(c.data), int64(len(c.data))); got == errors.Is(c.want, ErrFormat) {
			t.Errorf("%s: Detect says %v", name, got)
		}
	}
}

func TestOddRecords(t *testing.T) {
	data := noise(280*blockSize, 4)
	archive := build(t, LZW2, testFile{"a", data})
	disk := func(fileSystem, storage uint16, blocks uint32) func(*recordHeader, *threadHeader) {
		return func(h *recordHeader, th *threadHeader) {
			h.FileSystem, h.Storage, h.AuxType, th.Kind, th.Size = fileSystem, storage, blocks, roleDisk.kind, 0
		}
	}
	for name, c := range map[string]struct {
		edit func(*recordHeader, *threadHeader)
		want error
		says string
	}{
		"version 2 has no CRC": {edit: func(h *recordHeader, th *threadHeader) { h.Version, th.CRC = 2, 0 }},
		"storage type as size": {edit: disk(fileSystemProDOS, 2, 280)},
		"DOS 3.3 sectors":      {edit: disk(fileSystemDOS33, 256, 280)},
		"blocks of 256":        {edit: disk(fileSystemProDOS, 256, 560)},
		"wrong CRC":            {func(_ *recordHeader, th *threadHeader) { th.CRC++ }, ErrCorrupt, "CRC"},
		"huge claim":           {func(_ *recordHeader, th *threadHeader) { th.Size = 1<<32 - 1 }, ErrCorrupt, "cut short"},
		"huge disk":            {disk(0, 1<<16-1, 1<<32-1), ErrCorrupt, "cut short"},
		"not zlib":             {func(_ *recordHeader, th *threadHeader) { th.Method = Zlib }, ErrCorrupt, "zlib"},
		"not bzip2":            {func(_ *recordHeader, th *threadHeader) { th.Method = Bzip2 }, ErrCorrupt, "bzip2"},
		"compress":             {func(_ *recordHeader, th *threadHeader) { th.Method = LZC12 }, ErrUnsupported, "compress"},
		"unknown method":       {func(_ *recordHeader, th *threadHeader) { th.Method = 99 }, ErrUnsupported, "format 99"},
		"version 4":            {func(h *recordHeader, _ *threadHeader) { h.Version = 4 }, ErrUnsupported, "version 4"},
	} {
		f := mustParse(t, editRecord(archive, c.edit)).File[0]
		if c.want == nil {
			wantFork(t, name, f.Data, data)
		} else if _, err := readFork(f.Data); !errors.Is(err, c.want) || !strings.Contains(err.Error(), c.says) {
			t.Errorf("%s: got %v, want %v and %q", name, err, c.want, c.says)
		}
		if errors.Is(c.want, ErrUnsupported) && !errors.Is(f.Err, ErrUnsupported) {
			t.Errorf("%s: File.Err is %v", name, f.Err)
		}
	}
}

func checkEveryTruncation(t *testing.T, archive []byte) {
	t.Helper()
	for n := len(masterMagic); n < len(archive); n++ {
		if err := firstProblem(archive[:n]); !errors.Is(err, ErrCorrupt) {
			t.Fatalf("cut to %d of %d bytes: got %v, want ErrCorrupt", n, len(archive), err)
		}
	}
}

func TestEveryTruncation(t *testing.T) {
	checkEveryTruncation(t, build(t, LZW1, threeFiles()...))
	checkEveryTruncation(t, buildWithPeer(t, "-az", threeFiles()...))
	checkEveryTruncation(t, forkedArchive(t))
}

func TestEveryTruncationOfASample(t *testing.T) {
	checkEveryTruncation(t, fixture.Sample(t, "nufx/gshk-empty-forks.shk"))
}

func forkedArchive(t *testing.T) []byte {
	var out memFile
	w := NewWriter(&out)
	check(t, w.Add(Header{Name: "resource only"}, LZW2, nil, source(noise(600, 4))))
	check(t, w.Add(Header{Name: "both"}, LZW2, source(noise(50, 4)), source(noise(60, 4))))
	check(t, w.Add(Header{Name: "neither"}, LZW2, nil, source(nil)))
	check(t, w.Close())
	return out.data
}

func TestJunkBeforeTheHeader(t *testing.T) {
	archive := build(t, LZW2, threeFiles()...)
	falseStart := append(masterMagic[:], noise(70, 256)...)
	for _, junk := range [][]byte{{0}, noise(512, 256), noise(maxJunk, 256), append([]byte("x"), falseStart...)} {
		r := mustParse(t, slices.Concat(junk, archive))
		wantFiles(t, r, threeFiles()...)
		if r.Wrapper != Junk {
			t.Errorf("after %d bytes the wrapper is %v", len(junk), r.Wrapper)
		}
	}
}

func TestMacSeparatorAndBadHour(t *testing.T) {
	archive := editRecord(build(t, LZW2, testFile{"a:b?", nil}), func(h *recordHeader, _ *threadHeader) {
		h.FileSystem, h.Separator = fileSystemHFS, '?'
		h.Modified = date{Hour: 40, Minute: 5, Year: 89, Day: 5, Month: 7}
	})
	f := mustParse(t, archive).File[0]
	if f.Separator != ':' || f.Modified.Format(time.DateTime) != "1989-08-06 00:00:00" {
		t.Errorf("got %+v", f.Header)
	}
}

func TestTruncationKeepsEarlierFiles(t *testing.T) {
	files := threeFiles()
	archive := build(t, LZW2, files...)
	r := mustParse(t, archive[:len(archive)-10])
	if last := r.File[2]; last.Name != "three" || !errors.Is(last.Err, ErrCorrupt) {
		t.Errorf("the cut file is %q, with error %v", last.Name, last.Err)
	}
	r = mustParse(t, archive[:len(build(t, LZW2, files[:2]...))+20])
	wantFiles(t, r, files[:2]...)
	if !strings.Contains(fmt.Sprint(r.Err), "1 of the archive's 3 files") {
		t.Errorf("Reader.Err is %v", r.Err)
	}
}

func TestDamagedHeaderSparesOtherFiles(t *testing.T) {
	files := threeFiles()
	files[1].data = build(t, Stored, testFile{"nested", []byte("not ours")})
	archive := build(t, Stored, files...)
	start := len(build(t, Stored, files[0]))
	for i := range recordSize + 4 + 2*threadSize {
		for _, flip := range []byte{0x01, 0x80} {
			damaged := bytes.Clone(archive)
			damaged[start+i] ^= flip
			r := mustParse(t, damaged)
			if len(r.File) == 3 && errors.Is(r.File[1].Err, ErrCorrupt) {
				r.File = slices.Delete(r.File, 1, 2)
			} else if !errors.Is(r.Err, ErrCorrupt) {
				t.Fatalf("damage to byte %d is not reported", i)
			}
			wantFiles(t, r, files[0], files[2])
		}
	}
	archive[start+0x16]++ // the file type
	if f := mustParse(t, archive).File[1]; f.Name != "two" || f.Err == nil {
		t.Errorf("the damaged file is %q, with error %v", f.Name, f.Err)
	}
}

func TestForksCanBeComparedAndUsedAsKeys(t *testing.T) {
	files := mustParse(t, build(t, LZW2, threeFiles()...)).File
	names := map[Fork]string{}
	for _, f := range files {
		names[*f.Data] = f.Name
	}
	if len(names) != 3 || names[*files[1].Data] != "two" {
		t.Errorf("got %v", names)
	}
}
