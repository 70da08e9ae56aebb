// Package safefile writes files whole or not at all, in two steps. A file is
// staged under a hidden name beside its place. A commit then gives any number of
// them their names, and returns once they would outlast a power cut.
package safefile

import (
	"errors"
	"io/fs"
	"os"
)

// ErrExists means that the name is taken and replacing was not allowed.
var ErrExists = errors.New("already exists")

var errNotRegular = errors.New("is a folder, link or device, which is never replaced")

// A WriteError is a problem with an output rather than with what it is made from.
type WriteError struct {
	Path string
	Err  error
}

func (e *WriteError) Error() string {
	if errors.Is(e.Err, ErrExists) {
		return e.Path + " already exists"
	}
	return "cannot write " + e.Path + ": " + Cause(e.Err).Error()
}

func (e *WriteError) Unwrap() error { return e.Err }

// WriteFile stages and commits one file.
func WriteFile(path string, data []byte, replace bool) error {
	var area Area
	defer area.Close()
	file, err := area.StageBytes(path, replace, data)
	if err != nil {
		return err
	}
	return area.Commit(Change{{file}})[0]
}

// Open is [os.Open] for an ordinary file, with the error reduced to its [Cause].
// Other programs may delete or rename the file meanwhile, as editors do when they save.
func Open(path string) (*os.File, error) {
	file, err := openShared(path)
	return file, Cause(err)
}

// Exists reports whether anything has the name path, even a broken link.
func Exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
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
