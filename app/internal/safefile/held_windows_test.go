package safefile

import (
	"os"
	"path/filepath"
	"testing"
	"time"

	"golang.org/x/sys/windows"

	"smidge/testdata/fixture"
)

func TestReplacingWaitsBrieflyForAFileThatIsOpen(t *testing.T) {
	dir := t.TempDir()
	path := fixture.Write(t, filepath.Join(dir, "a"), []byte("old"))
	holder, err := os.Open(path)
	fixture.Must(t, err)
	if err := WriteFile(path, []byte("new"), true); !isHeld(err) {
		t.Errorf("while it stayed open, got %v", err)
	}
	holds(t, path, "old")

	time.AfterFunc(200*time.Millisecond, func() { holder.Close() })
	fixture.Must(t, WriteFile(path, []byte("new"), true))
	holds(t, path, "new")
	fixture.HasFiles(t, dir, "a")
}

func TestAReplacedFileIsNotHidden(t *testing.T) {
	path := fixture.Write(t, filepath.Join(t.TempDir(), "a"), nil)
	fixture.Must(t, WriteFile(path, nil, true))
	attributes, err := windows.GetFileAttributes(windows.StringToUTF16Ptr(path))
	fixture.Must(t, err)
	if attributes&windows.FILE_ATTRIBUTE_HIDDEN != 0 {
		t.Error("it is hidden")
	}
}
