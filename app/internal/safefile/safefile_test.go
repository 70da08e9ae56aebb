package safefile

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"syscall"
	"testing"

	"smidge/testdata/fixture"
)

func stage(t *testing.T, area *Area, path string, replace bool, text string) *File {
	t.Helper()
	file, err := area.StageBytes(path, replace, []byte(text))
	fixture.Must(t, err)
	return file
}

func holds(t *testing.T, path, want string) {
	t.Helper()
	if got := fixture.Read(t, path); string(got) != want {
		t.Errorf("%s holds %q, want %q", filepath.Base(path), got, want)
	}
}

// onFlush calls watch in place of each flush.
func onFlush(t *testing.T, watch func(paths []string) error) {
	flush = watch
	t.Cleanup(func() { flush = flushToDisk })
}

func TestNothingHasTheFinalNameUntilItIsWhole(t *testing.T) {
	dir := t.TempDir()
	path := fixture.Write(t, filepath.Join(dir, "a"), []byte("old"))
	var area Area
	for _, name := range []string{"a", "b"} {
		_, err := area.Stage(filepath.Join(dir, name), true, func(file *os.File) error {
			_, err := file.WriteString("half")
			fixture.Must(t, err)
			// This is what a kill would leave.
			if files := fixture.Files(t, dir); len(files) != 2 || files[0][0] != '.' {
				t.Errorf("while writing, the folder holds %q", files)
			}
			return syscall.ENOSPC
		})
		if !errors.Is(err, syscall.ENOSPC) {
			t.Errorf("got %v, want a full disk", err)
		}
	}
	fixture.HasFiles(t, dir, "a")
	holds(t, path, "old")
}

func TestReplacing(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "new", "a")
	fixture.Must(t, WriteFile(path, []byte("one"), false))
	fixture.Must(t, os.Chmod(path, 0o600))
	if err := WriteFile(path, []byte("two"), false); !errors.Is(err, ErrExists) {
		t.Errorf("got %v, want ErrExists", err)
	}
	fixture.Must(t, WriteFile(path, []byte("three"), true))
	holds(t, path, "three")
	info, err := os.Stat(path)
	fixture.Must(t, err)
	if info.Mode().Perm() != 0o600 && runtime.GOOS != "windows" {
		t.Errorf("the mode became %v", info.Mode())
	}

	link := filepath.Join(dir, "link")
	fixture.Link(t, path, link)
	if err := WriteFile(link, nil, true); !errors.Is(err, errNotRegular) {
		t.Errorf("replacing a link gave %v", err)
	}
	fixture.HasFiles(t, dir, "link", "new/a")
}

func TestAFileThatAppearsMeanwhileUndoesTheWholeChange(t *testing.T) {
	dir := t.TempDir()
	old := fixture.Write(t, filepath.Join(dir, "old"), []byte("old"))
	var area Area
	change := Change{
		{stage(t, &area, old, true, "first")},
		{stage(t, &area, old, true, "second"), stage(t, &area, filepath.Join(dir, "sub", "new"), false, "new")},
		{stage(t, &area, filepath.Join(dir, "late"), false, "ours")},
	}
	other := Change{{stage(t, &area, filepath.Join(dir, "other"), false, "other")}}
	late := fixture.Write(t, filepath.Join(dir, "late"), []byte("theirs"))

	errs := area.Commit(change, other)
	area.Close()
	if !errors.Is(errs[0], ErrExists) || errs[1] != nil {
		t.Errorf("got %v", errs)
	}
	holds(t, old, "old")
	holds(t, late, "theirs")
	fixture.HasFiles(t, dir, "old", "late", "other")
	if Exists(filepath.Join(dir, "sub")) {
		t.Error("an empty folder was left")
	}
}

func TestLinkingNeverReplaces(t *testing.T) {
	dir := t.TempDir()
	from := fixture.Write(t, filepath.Join(dir, "from"), []byte("ours"))
	taken := fixture.Write(t, filepath.Join(dir, "taken"), []byte("theirs"))
	if err := linkIfFree(from, taken); !errors.Is(err, ErrExists) {
		t.Errorf("got %v", err)
	}
	fixture.Must(t, linkIfFree(from, filepath.Join(dir, "free")))
	fixture.HasFiles(t, dir, "free", "taken")
	holds(t, taken, "theirs")
}

func TestManyFilesAreFlushedOnceBeforeTheirNamesAndOnceAfter(t *testing.T) {
	parent := t.TempDir()
	dir := filepath.Join(parent, "new")
	var area Area
	var changes []Change
	for i := range 100 {
		changes = append(changes, Change{{stage(t, &area, filepath.Join(dir, fmt.Sprint(i)), false, "data")}})
	}
	var flushed [][]string
	var named []bool
	onFlush(t, func(paths []string) error {
		flushed = append(flushed, paths)
		named = append(named, Exists(filepath.Join(dir, "0")))
		return flushToDisk(paths)
	})
	fixture.Must(t, errors.Join(area.Commit(changes...)...))
	if !slices.Equal(named, []bool{false, true}) {
		t.Fatalf("at each flush, the first file had its name: %v", named)
	}
	if len(flushed[0]) != 100 || !slices.Equal(flushed[1], []string{dir, parent}) {
		t.Errorf("%d files were flushed, and then %q", len(flushed[0]), flushed[1])
	}
}

func TestAFileThatCannotBeFlushedGetsNoName(t *testing.T) {
	dir := t.TempDir()
	onFlush(t, func([]string) error { return syscall.EIO })
	if err := WriteFile(filepath.Join(dir, "a"), []byte("data"), false); !errors.Is(err, syscall.EIO) {
		t.Errorf("got %v", err)
	}
	fixture.HasFiles(t, dir)
}

func TestALinkLeadsNoEntryOutOfItsFolder(t *testing.T) {
	top, outside := t.TempDir(), t.TempDir()
	fixture.Link(t, outside, filepath.Join(top, "link"))
	var area Area
	defer area.Close()
	for _, dir := range []string{"link", "link/sub"} {
		if area.MakeFolderWithin(top, dir) == nil {
			t.Errorf("%s was allowed", dir)
		}
	}
	fixture.Must(t, area.MakeFolderWithin(top, "real/sub"))
}

func TestAFileThatIsBeingReadCanBeRenamedAndDeleted(t *testing.T) {
	path := fixture.Write(t, filepath.Join(t.TempDir(), "a"), []byte("old"))
	file, err := Open(path)
	fixture.Must(t, err)
	defer file.Close()
	fixture.Must(t, os.Rename(path, path+"~"))
	fixture.Must(t, os.Remove(path+"~"))
	if data, err := io.ReadAll(file); string(data) != "old" {
		t.Errorf("read %q, %v", data, err)
	}
}
