package safefile

import (
	"path/filepath"
	"strconv"

	"golang.org/x/sys/unix"
)

// createWhole fills a file that has no name, and then links it in. That locks
// the folder once rather than twice, and even a kill leaves nothing behind. If
// it fails for any reason, nothing has changed and the portable way is tried.
func createWhole(path string, data []byte) bool {
	fd, err := unix.Open(filepath.Dir(path), unix.O_TMPFILE|unix.O_WRONLY|unix.O_CLOEXEC, 0o666)
	if err != nil {
		return false
	}
	defer unix.Close(fd)
	if n, err := unix.Write(fd, data); err != nil || n < len(data) {
		return false
	}
	// The first form is quicker, but needs Linux 6.10 or privileges.
	return unix.Linkat(fd, "", unix.AT_FDCWD, path, unix.AT_EMPTY_PATH) == nil ||
		unix.Linkat(unix.AT_FDCWD, "/proc/self/fd/"+strconv.Itoa(fd), unix.AT_FDCWD, path, unix.AT_SYMLINK_FOLLOW) == nil
}
