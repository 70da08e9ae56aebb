package safefile

import (
	"errors"
	"os"
	"time"

	"golang.org/x/sys/windows"
)

// retryWhileHeld tries again for just over a second while another program has the file
// open, as a virus scanner or a game engine does with a file that has just changed.
func retryWhileHeld(path string, try func() error) error {
	err := try()
	for pause := 5 * time.Millisecond; pause < time.Second && isHeld(err) && !isReadOnly(path); pause *= 2 {
		time.Sleep(pause)
		err = try()
	}
	return err
}

// Replacing a file that is open gives "access denied".
func isHeld(err error) bool {
	return errors.Is(err, windows.ERROR_SHARING_VIOLATION) || errors.Is(err, windows.ERROR_ACCESS_DENIED)
}

// isReadOnly tells a lasting cause of "access denied", as in a Perforce workspace.
func isReadOnly(path string) bool {
	info, err := os.Lstat(path)
	return err == nil && info.Mode()&0o200 == 0
}

// openShared adds FILE_SHARE_DELETE to what [os.Open] does.
func openShared(path string) (*os.File, error) {
	const share = windows.FILE_SHARE_READ | windows.FILE_SHARE_WRITE | windows.FILE_SHARE_DELETE
	name, err := windows.UTF16PtrFromString(path)
	if err != nil {
		return nil, err
	}
	handle, err := windows.CreateFile(name, windows.GENERIC_READ, share, nil, windows.OPEN_EXISTING, 0, 0)
	if err != nil {
		return os.Open(path) // package os copes with longer paths
	}
	return os.NewFile(uintptr(handle), path), nil
}
