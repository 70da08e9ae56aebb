package safefile

import (
	"errors"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"sync"
	"time"
)

// An Area holds staged files until they are committed. The zero value is ready,
// and it is safe for concurrent use.
type Area struct {
	mu         sync.Mutex
	closed     bool
	staged     map[*File]bool  // not yet committed
	folders    map[string]bool // known to exist
	newFolders []string        // made for staged files, parents first
	unflushed  []string        // the parents of those made since the last commit
}

// A File is whole, but does not have its name yet.
type File struct {
	Path string // the name that it will get
	Size int64

	replace   bool
	temporary *os.File // closed once it is filled
}

// AllowReplacing lets the file take the place of one that an earlier step of its change puts there.
func (f *File) AllowReplacing() { f.replace = true }

// SetModified dates the file. A zero time leaves it alone.
func (f *File) SetModified(when time.Time) {
	_ = os.Chtimes(f.temporary.Name(), when, when) // the contents matter more than the date
}

// Stage lets fill write the file that is to become path, making its folder if need
// be. A problem with the output is a [*WriteError]; any other comes from fill.
func (a *Area) Stage(path string, replace bool, fill func(*os.File) error) (*File, error) {
	f := &File{Path: path, replace: replace}
	if err := a.create(f); err != nil {
		return nil, &WriteError{path, err}
	}
	if err := f.fill(fill); err != nil {
		a.Discard(f)
		return nil, err
	}
	return f, nil
}

// StageBytes is [Area.Stage] for data that is already in memory.
func (a *Area) StageBytes(path string, replace bool, data []byte) (*File, error) {
	return a.Stage(path, replace, func(file *os.File) error {
		_, err := file.Write(data)
		return err
	})
}

func (a *Area) create(f *File) error {
	a.mu.Lock()
	defer a.mu.Unlock()
	if err := a.makeFolder(filepath.Dir(f.Path), os.MkdirAll); err != nil {
		return err
	}
	if _, err := f.occupant(); err != nil {
		return err
	}
	file, err := os.OpenFile(temporaryName(f.Path), os.O_RDWR|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	f.temporary = file
	a.staged[f] = true
	return nil
}

func temporaryName(beside string) string {
	return filepath.Join(filepath.Dir(beside), ".smidge-"+strconv.FormatUint(rand.Uint64(), 36)+".tmp")
}

// occupant returns the file that f would replace, if any, or why it may not.
func (f *File) occupant() (fs.FileInfo, error) {
	old, err := os.Lstat(f.Path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil, nil
	case err != nil:
		return nil, err
	case !f.replace && old.Mode()&fs.ModeDevice == 0:
		return nil, ErrExists
	case !old.Mode().IsRegular():
		return nil, errNotRegular
	}
	return old, nil
}

func (f *File) fill(fill func(*os.File) error) error {
	err := fill(f.temporary)
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok && pathErr.Path == f.temporary.Name() {
		return &WriteError{f.Path, pathErr.Err} // the temporary name means nothing to a user
	}
	if err != nil {
		return err
	}
	f.Size, err = f.temporary.Seek(0, io.SeekEnd)
	if err == nil {
		err = f.temporary.Close()
	}
	if err != nil {
		return &WriteError{f.Path, err}
	}
	return nil
}

// MakeFolderWithin makes the folder dir below top. It fails if a link would lead
// out of top, so it is for names that come from an archive.
func (a *Area) MakeFolderWithin(top, dir string) error {
	a.mu.Lock()
	defer a.mu.Unlock()
	if err := a.makeFolder(top, os.MkdirAll); err != nil {
		return &WriteError{top, err}
	}
	root, err := os.OpenRoot(top)
	if err != nil {
		return &WriteError{top, err}
	}
	defer root.Close()
	path := filepath.Join(top, dir)
	delete(a.folders, path) // that it exists does not say where it leads
	err = a.makeFolder(path, func(_ string, mode fs.FileMode) error { return root.MkdirAll(dir, mode) })
	if err != nil {
		return &WriteError{path, err}
	}
	return nil
}

func (a *Area) makeFolder(dir string, mkdirAll func(string, fs.FileMode) error) error {
	if a.closed {
		return fs.ErrClosed
	}
	if a.folders == nil {
		a.folders = map[string]bool{}
		a.staged = map[*File]bool{}
	}
	if a.folders[dir] {
		return nil
	}
	var missing []string
	for path := dir; !Exists(path) && path != filepath.Dir(path); path = filepath.Dir(path) {
		missing = append(missing, path)
	}
	if err := mkdirAll(dir, 0o777); err != nil {
		return err
	}
	for _, made := range slices.Backward(missing) {
		a.newFolders = append(a.newFolders, made)
		a.unflushed = append(a.unflushed, filepath.Dir(made))
	}
	a.folders[dir] = true
	return nil
}

// Discard removes staged files. Those that have been committed stay.
func (a *Area) Discard(files ...*File) {
	a.mu.Lock()
	defer a.mu.Unlock()
	for _, f := range files {
		a.discard(f)
	}
}

func (a *Area) discard(f *File) {
	if !a.staged[f] {
		return
	}
	delete(a.staged, f)
	// Nothing more can be done about a failure here, and the file is hidden.
	_ = f.temporary.Close()
	_ = os.Remove(f.temporary.Name())
}

// Close discards what has not been committed, even files that are still being
// filled, and the folders that were made only for them.
func (a *Area) Close() {
	a.mu.Lock()
	defer a.mu.Unlock()
	a.closed = true
	for f := range a.staged {
		a.discard(f)
	}
	for _, dir := range slices.Backward(a.newFolders) {
		_ = os.Remove(dir) // it fails unless the folder is empty
	}
}
