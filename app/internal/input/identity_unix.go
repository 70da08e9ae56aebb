//go:build unix

package input

import "golang.org/x/sys/unix"

// identityOf also returns how many hard links the file has. It does not follow a symbolic link.
func identityOf(path string) (id fileID, names int, ok bool) {
	var stat unix.Stat_t
	if unix.Lstat(path, &stat) != nil || stat.Ino == 0 { // some network drives number nothing
		return fileID{}, 0, false
	}
	return fileID{uint64(stat.Dev), stat.Ino}, int(stat.Nlink), true //nolint:unconvert // Dev's type varies
}
