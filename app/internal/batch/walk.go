// Package batch walks folders, names outputs, and converts many files at once
// without ever leaving half of one behind.
package batch

import (
	"cmp"
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"smidge/app/internal/convert"
	"smidge/app/internal/safefile"
)

// An Item is one file of a batch.
type Item struct {
	convert.Input
	// Folder is the folder that the file was found in by walking, as the user
	// gave it. It is empty for a file that the user named.
	Folder string
	// Real is the file's absolute path, with links followed.
	Real  string
	Edits []convert.Edit // from the palette editor
	Err   error          // why the file could not be looked at
}

// Relative returns the item's path below its Folder.
func (item *Item) Relative() string {
	if rel, err := filepath.Rel(item.Folder, item.Path); err == nil && item.Folder != "" {
		return rel
	}
	return item.Name
}

// Problem says why target cannot be made from the item, if it cannot.
func (item *Item) Problem(target convert.Target) error {
	if item.Err != nil {
		return item.Err
	}
	return item.Suits(target)
}

// AlreadyIs reports whether the item was found in a folder and is in the target
// format. Beside the originals such a file is most likely an earlier run's
// output, so it is skipped.
func (item *Item) AlreadyIs(s convert.Settings) bool {
	gathered := s.Target == convert.ShrinkIt && s.WholeFolders
	return item.Folder != "" && !gathered && convert.TargetForName(item.Name) == s.Target
}

// Refresh looks at the file again, which may have changed since it was found.
func (item *Item) Refresh() {
	if item.Err = safefile.Cause(regular(os.Stat(item.Path))); item.Err == nil {
		palette := item.Palette
		item.Input, item.Err = convert.Identify(item.Path)
		item.Palette = palette
	}
}

// settings adds what belongs to this item alone.
func (item *Item) settings(s convert.Settings) convert.Settings {
	s.Edits = item.Edits
	return s
}

var errNotRegular = errors.New("not an ordinary file or folder")

// Walk gives found, a bunch at a time, each file in paths and each visible file
// in the folders among them. A path that cannot be read gives an item with Err set.
func Walk(ctx context.Context, paths []string, found func([]Item)) {
	w := walker{ctx: ctx, found: found, seen: map[string]bool{}, waiting: make([]Item, 0, firstBunch)}
	defer w.flush()
	for _, path := range paths {
		info, err := os.Stat(path)
		if err != nil || !info.IsDir() {
			w.file(path, realPath(path), "", regular(info, err))
			continue
		}
		// Links wait until the real tree is done, so that its names are the ones mirrored.
		for w.linkedDirs = []string{path}; len(w.linkedDirs) > 0; {
			dir := w.linkedDirs[0]
			w.linkedDirs = w.linkedDirs[1:]
			w.dir(dir, realPath(dir), path)
		}
	}
}

// Items returns all that [Walk] finds.
func Items(ctx context.Context, paths ...string) []Item {
	var bunches [][]Item
	Walk(ctx, paths, func(bunch []Item) { bunches = append(bunches, bunch) })
	return slices.Concat(bunches...)
}

type walker struct {
	ctx        context.Context
	found      func([]Item)
	seen       map[string]bool // ends link loops and drops repeats
	linkedDirs []string
	waiting    []Item // found, but not yet looked at
}

func (w *walker) firstVisit(key string) bool {
	first := !w.seen[key]
	w.seen[key] = true
	return first
}

func (w *walker) dir(dir, realDir, folder string) {
	if !w.firstVisit(realDir + string(filepath.Separator)) {
		return
	}
	entries, err := os.ReadDir(dir)
	if err != nil {
		w.file(dir, realDir, "", err)
	}
	for _, entry := range entries {
		path, resolved := filepath.Join(dir, entry.Name()), filepath.Join(realDir, entry.Name())
		switch {
		case w.ctx.Err() != nil:
			return
		case hidden(entry):
		case entry.IsDir():
			w.dir(path, resolved, folder)
		case entry.Type().IsRegular():
			w.file(path, resolved, folder, nil)
		case entry.Type()&fs.ModeSymlink != 0:
			// Broken links are passed over, like sockets and devices.
			if info, err := os.Stat(path); err == nil && info.IsDir() {
				w.linkedDirs = append(w.linkedDirs, path)
			} else if regular(info, err) == nil {
				w.file(path, realPath(path), folder, nil)
			}
		}
	}
}

func (w *walker) file(path, resolved, folder string, err error) {
	// A link to a file is an input in its own right, under its own name.
	if !w.firstVisit(resolved + "\x00" + filepath.Base(path)) {
		return
	}
	item := Item{Input: convert.Input{Path: path, Name: filepath.Base(path)}, Folder: folder, Real: resolved, Err: safefile.Cause(err)}
	if w.waiting = append(w.waiting, item); len(w.waiting) == cap(w.waiting) {
		w.flush()
	}
}

// Bunches start small, so that a list begins to fill at once.
const firstBunch, largestBunch = 16, 1024

// flush identifies the waiting files, on all cores, and reports them.
func (w *walker) flush() {
	bunch := w.waiting
	w.waiting = make([]Item, 0, min(8*len(bunch), largestBunch))
	var next atomic.Int32
	identify := func() {
		for i := next.Add(1) - 1; int(i) < len(bunch); i = next.Add(1) - 1 {
			item := &bunch[i]
			if item.Err = cmp.Or(item.Err, w.ctx.Err()); item.Err == nil {
				item.Input, item.Err = convert.Identify(item.Path)
			}
		}
	}
	var helpers sync.WaitGroup
	for range min(runtime.GOMAXPROCS(0), len(bunch)) - 1 {
		helpers.Go(identify)
	}
	identify()
	helpers.Wait()
	w.found(bunch)
}

func regular(info fs.FileInfo, err error) error {
	if err == nil && !info.Mode().IsRegular() {
		return errNotRegular
	}
	return err
}

// realPath makes path absolute, and follows the links in as much of it as exists.
func realPath(path string) string {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		return resolved
	}
	if parent := filepath.Dir(path); parent != path {
		return filepath.Join(realPath(parent), filepath.Base(path))
	}
	return path
}

var systemNames = []string{
	"thumbs.db", "ehthumbs.db", "desktop.ini", "$recycle.bin", "system volume information",
	"__macosx", "icon\r", "lost+found",
}

func hidden(entry fs.DirEntry) bool {
	name := entry.Name()
	return strings.HasPrefix(name, ".") || slices.Contains(systemNames, strings.ToLower(name)) || markedHidden(entry)
}
