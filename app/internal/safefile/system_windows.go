package safefile

import (
	"errors"
	"io/fs"

	"golang.org/x/sys/windows"
)

// renameIfFree is [os.Rename], but never replaces anything.
func renameIfFree(from, to string) error {
	source, err := windows.UTF16PtrFromString(from)
	if err != nil {
		return err
	}
	target, err := windows.UTF16PtrFromString(to)
	if err != nil {
		return err
	}
	err = retryWhileHeld(to, func() error { return windows.MoveFileEx(source, target, windows.MOVEFILE_WRITE_THROUGH) })
	switch {
	case errors.Is(err, fs.ErrExist):
		return ErrExists
	case err != nil: // package os copes with longer paths
		return linkIfFree(from, to)
	}
	return nil
}

func flushToDisk(paths []string) error { return flushEach(paths) }
