// Package safefile writes files whole or not at all.
package safefile

import (
	"errors"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"
	"syscall"
)

// ErrExists means that the name is taken and replacing was not allowed.
var ErrExists = errors.New("already exists")

var errNotRegular = errors.New("is a folder, link or device, which is never replaced")

// Write fills a hidden temporary file beside name, and renames it once it is
// whole. Nothing is touched outside root, even through a link.
func Write(root *os.Root, name string, replace bool, fill func(*os.File) error) (err error) {
	temporary := filepath.Join(filepath.Dir(name), ".smidge-"+strconv.FormatUint(rand.Uint64(), 36)+".tmp")
	file, err := root.OpenFile(temporary, os.O_RDWR|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return Cause(err)
	}
	defer func() {
		if err != nil {
			_ = file.Close()
			_ = root.Remove(temporary)
		}
	}()
	if err := fill(file); err != nil {
		return err
	}

	if old, err := root.Lstat(name); err == nil {
		switch {
		case !replace:
			return ErrExists
		case !old.Mode().IsRegular():
			return errNotRegular
		}
		_ = file.Chmod(old.Mode().Perm()) // some file systems have no modes
		// Otherwise a power cut could cost both the old file and the new.
		if err := file.Sync(); err != nil {
			return Cause(err)
		}
	}
	if err := file.Close(); err != nil {
		return Cause(err)
	}
	return Cause(root.Rename(temporary, name))
}

// OpenFolder opens dir for [Write], making it first if need be.
func OpenFolder(dir string) (*os.Root, error) {
	root, err := os.OpenRoot(dir)
	if errors.Is(err, fs.ErrNotExist) {
		if err = os.MkdirAll(dir, 0o777); err == nil {
			root, err = os.OpenRoot(dir)
		}
	}
	return root, Cause(err)
}

// WriteFile is [Write] for data that is already in memory.
func WriteFile(path string, data []byte, replace bool) error {
	if !replace && createWhole(path, data) {
		return nil
	}
	root, err := OpenFolder(filepath.Dir(path))
	if err != nil {
		return err
	}
	defer root.Close()
	return Write(root, filepath.Base(path), replace, func(file *os.File) error {
		_, err := file.Write(data)
		return Cause(err)
	})
}

// Open is [os.Open] for an ordinary file, with the error reduced to its [Cause].
func Open(path string) (*os.File, error) {
	// The flag does nothing here, but spares package os four calls to set and clear it.
	file, err := os.OpenFile(path, os.O_RDONLY|syscall.O_NONBLOCK, 0)
	return file, Cause(err)
}

// Cause strips the operation and path from an error of package os, for
// messages that name the file themselves.
func Cause(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return pathErr.Err
	}
	if linkErr, ok := errors.AsType[*os.LinkError](err); ok {
		return linkErr.Err
	}
	return err
}
