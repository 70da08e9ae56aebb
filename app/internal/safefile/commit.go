package safefile

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"slices"
)

// A Change is staged files that get their names together or not at all. Its steps
// reach the disk in order, so that files which depend on each other can be made to
// agree wherever a kill or a power cut falls.
type Change []Step

// A Step is files whose order does not matter.
type Step []*File

// flush waits until files or folders are on the disk. Tests replace it.
var flush = flushToDisk

// Commit gives the files of each change their names, and returns an error or nil
// for each change. Flushing is slow, so it is done once for all of them.
func (a *Area) Commit(changes ...Change) []error {
	var files []*File
	for _, change := range changes {
		files = append(files, slices.Concat(change...)...)
	}
	defer a.Discard(files...)

	errs := make([]error, len(changes))
	flushErr := flush(temporaryNames(files))
	for i, change := range changes {
		errs[i] = change.blame(flushErr)
		if errs[i] == nil {
			errs[i] = a.apply(change)
		}
	}
	flushErr = flush(append(foldersOf(files), a.unflushedParents()...))
	for i, change := range changes {
		if errs[i] == nil {
			errs[i] = change.blame(flushErr)
		}
	}
	return errs
}

// blame names the change's first file in an error that concerns them all.
func (c Change) blame(err error) error {
	files := slices.Concat(c...)
	if err == nil || len(files) == 0 {
		return nil
	}
	return &WriteError{files[0].Path, err}
}

func temporaryNames(files []*File) []string {
	names := make([]string, len(files))
	for i, f := range files {
		names[i] = f.temporary.Name()
	}
	return names
}

func foldersOf(files []*File) []string {
	folders := make([]string, len(files))
	for i, f := range files {
		folders[i] = filepath.Dir(f.Path)
	}
	slices.Sort(folders)
	return slices.Compact(folders)
}

// unflushedParents returns the folders that have gained a subfolder since the last call.
func (a *Area) unflushedParents() []string {
	a.mu.Lock()
	defer a.mu.Unlock()
	parents := a.unflushed
	a.unflushed = nil
	return parents
}

// apply renames the files of one change, and takes it all back if one fails.
func (a *Area) apply(change Change) error {
	undoable := len(slices.Concat(change...)) > 1
	var done history
	defer done.forget()
	for i, step := range change {
		for _, f := range step {
			old, err := f.publish(undoable)
			if err != nil {
				done.undo()
				return &WriteError{f.Path, err}
			}
			done = append(done, renaming{f.Path, old})
			a.mu.Lock()
			delete(a.staged, f)
			a.mu.Unlock()
		}
		if i == len(change)-1 {
			break
		}
		if err := flush(foldersOf(step)); err != nil {
			done.undo()
			return change.blame(err)
		}
	}
	return nil
}

// publish gives f its name. With keepOld, a file that it replaces stays under the
// hidden name that is returned.
func (f *File) publish(keepOld bool) (old string, err error) {
	if !f.replace {
		return "", renameIfFree(f.temporary.Name(), f.Path)
	}
	occupant, err := f.occupant()
	if err != nil {
		return "", err
	}
	// Windows has no modes to keep. There Chmod writes all attributes back, and so would
	// make the file hidden for good wherever a leading dot counts as that, as under Wine.
	if occupant != nil && runtime.GOOS != "windows" {
		_ = os.Chmod(f.temporary.Name(), occupant.Mode().Perm()) // some file systems have no modes
	}
	if occupant != nil && keepOld {
		old = temporaryName(f.Path)
		err = duplicate(f.Path, old)
	}
	if err == nil {
		err = rename(f.temporary.Name(), f.Path)
	}
	if err != nil {
		_ = os.Remove(old) // if there is one
	}
	return old, err
}

func rename(from, to string) error {
	return retryWhileHeld(to, func() error { return os.Rename(from, to) })
}

// duplicate gives a file a second name, by copying where there are no links, as on FAT.
func duplicate(from, to string) error {
	if os.Link(from, to) == nil {
		return nil
	}
	source, err := os.Open(from)
	if err != nil {
		return err
	}
	defer source.Close()
	target, err := os.OpenFile(to, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	_, err = io.Copy(target, source)
	return errors.Join(err, target.Close())
}

// linkIfFree stands in for renameIfFree where the system has no call for it.
func linkIfFree(from, to string) error {
	err := os.Link(from, to)
	switch {
	case err == nil:
		_ = os.Remove(from) // the file has its name, and this one is hidden
		return nil
	case errors.Is(err, fs.ErrExist) || Exists(to):
		return ErrExists
	}
	return os.Rename(from, to) // with no links either, looking first is all that can be done
}

// A renaming is a file that has been given its name.
type renaming struct {
	path string
	old  string // the hidden name of what it replaced, or ""
}

type history []renaming

// undo goes backwards, through the states that the change came by. If that fails,
// it stops in one of them.
func (h *history) undo() {
	for _, r := range slices.Backward(*h) {
		if r.undo() != nil {
			return
		}
	}
}

func (r renaming) undo() error {
	if r.old == "" {
		return retryWhileHeld(r.path, func() error { return os.Remove(r.path) })
	}
	if err := flush([]string{r.old}); err != nil { // it may be a fresh copy
		return err
	}
	return rename(r.old, r.path)
}

func (h *history) forget() {
	for _, r := range *h {
		if r.old != "" {
			_ = os.Remove(r.old) // undo may have used it
		}
	}
}
