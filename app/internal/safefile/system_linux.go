package safefile

import (
	"errors"
	"os"

	"golang.org/x/sys/unix"
)

// renameIfFree is [os.Rename], but never replaces anything.
func renameIfFree(from, to string) error {
	err := unix.Renameat2(unix.AT_FDCWD, from, unix.AT_FDCWD, to, unix.RENAME_NOREPLACE)
	switch {
	case errors.Is(err, unix.EEXIST):
		return ErrExists
	case errors.Is(err, unix.EINVAL) || errors.Is(err, errors.ErrUnsupported): // as on NFS
		return linkIfFree(from, to)
	}
	return err
}

// flushToDisk flushes the whole file system for many files, which costs little
// more than flushing one. For a few, it would wait for other programs' writes too.
func flushToDisk(paths []string) error {
	const many = 16
	if len(paths) < many {
		return flushEach(paths)
	}
	byDevice := map[uint64][]string{}
	for _, path := range paths {
		var stat unix.Stat_t
		if err := unix.Stat(path, &stat); err != nil {
			return err
		}
		device := uint64(stat.Dev) //nolint:unconvert // it is narrower on some processors
		byDevice[device] = append(byDevice[device], path)
	}
	for _, paths := range byDevice {
		if err := flushFileSystem(paths); err != nil {
			return err
		}
	}
	return nil
}

func flushFileSystem(paths []string) error {
	var stat unix.Statfs_t
	if unix.Statfs(paths[0], &stat) != nil || stat.Type == unix.FUSE_SUPER_MAGIC {
		return flushEach(paths) // FUSE, which serves some memory cards, ignores syncfs
	}
	file, err := os.Open(paths[0])
	if err != nil {
		return err
	}
	defer file.Close()
	return unix.Syncfs(int(file.Fd()))
}
