package safefile

import (
	"errors"
	"os"
	"path/filepath"
	"syscall"
	"testing"

	"smidge/testdata/fixture"
)

func TestNothingHasTheFinalNameUntilItIsWhole(t *testing.T) {
	dir := t.TempDir()
	path := fixture.Write(t, filepath.Join(dir, "a"), []byte("old"))
	root, err := OpenFolder(dir)
	fixture.Must(t, err)
	defer root.Close()

	for _, name := range []string{"a", "b"} {
		err = Write(root, name, true, func(file *os.File) error {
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
	if got := fixture.Read(t, path); string(got) != "old" {
		t.Errorf("the old file now holds %q", got)
	}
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
	info, err := os.Stat(path)
	fixture.Must(t, err)
	if got := fixture.Read(t, path); string(got) != "three" || info.Mode().Perm() != 0o600 {
		t.Errorf("got %q with mode %v", got, info.Mode())
	}

	link := filepath.Join(dir, "link")
	fixture.Must(t, os.Symlink(path, link))
	if err := WriteFile(link, nil, true); !errors.Is(err, errNotRegular) {
		t.Errorf("replacing a link gave %v", err)
	}
	fixture.HasFiles(t, dir, "link", "new/a")
}
