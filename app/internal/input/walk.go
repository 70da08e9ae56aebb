package input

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

	"smidge/app/internal/safefile"
	"smidge/app/internal/work"
)

var errNotRegular = errors.New("not an ordinary file or folder")

// Walk gives found, a bunch at a time, each file in paths and each visible file
// in the folders among them. A path that cannot be read gives an item with Err set.
func Walk(ctx context.Context, paths []string, found func([]Item)) {
	// Bunches start small, so that a list begins to fill at once.
	const firstBunch, largestBunch = 16, 1024
	bunch := make([]Item, 0, firstBunch)
	flush := func() {
		IdentifyAll(ctx, bunch)
		found(bunch)
		bunch = make([]Item, 0, min(8*len(bunch), largestBunch))
	}
	walk(ctx, paths, func(item Item) {
		bunch = append(bunch, item)
		if len(bunch) == cap(bunch) {
			flush()
		}
	})
	flush()
}

// List returns the items that [Walk] finds, but opens no file, so they are not yet identified.
// It also returns the real paths of the folders that it went through.
func List(ctx context.Context, paths []string) (items []Item, folders []string) {
	folders = walk(ctx, paths, func(item Item) { items = append(items, item) })
	return items, folders
}

func walk(ctx context.Context, paths []string, found func(Item)) (folders []string) {
	w := &walker{ctx: ctx, found: found, seen: map[string]bool{}}
	for _, path := range paths {
		info, err := os.Stat(path)
		if err != nil && runtime.GOOS == "windows" && hasWildcard(path) {
			err = errNoMatch
		}
		if err != nil || !info.IsDir() {
			w.file(path, RealPath(path), "", regular(info, err))
			continue
		}
		// Links wait until the real tree is done, so that its names are the ones mirrored.
		w.linkedDirs = []string{path}
		for len(w.linkedDirs) > 0 {
			dir := w.linkedDirs[0]
			w.linkedDirs = w.linkedDirs[1:]
			w.dir(dir, RealPath(dir), path)
		}
	}
	return w.folders
}

// Items returns all that [Walk] finds.
func Items(ctx context.Context, paths ...string) []Item {
	var bunches [][]Item
	Walk(ctx, paths, func(bunch []Item) { bunches = append(bunches, bunch) })
	return slices.Concat(bunches...)
}

type walker struct {
	ctx        context.Context
	found      func(Item)
	seen       map[string]bool // ends link loops and drops repeats
	linkedDirs []string
	folders    []string
	paths      Paths
}

func (w *walker) firstVisit(key string) bool {
	first := !w.seen[key]
	w.seen[key] = true
	return first
}

func (w *walker) dir(dir, realDir, folder string) {
	if !w.firstVisit(w.paths.Folder(realDir) + string(filepath.Separator)) {
		return
	}
	w.folders = append(w.folders, realDir)
	entries, err := os.ReadDir(dir)
	if err != nil {
		w.file(dir, realDir, "", err)
	}
	for _, entry := range entries {
		path, resolved := filepath.Join(dir, entry.Name()), filepath.Join(realDir, entry.Name())
		switch {
		case w.ctx.Err() != nil:
			return
		case IsHidden(entry):
		case entry.IsDir():
			w.dir(path, resolved, folder)
		case entry.Type().IsRegular():
			w.file(path, resolved, folder, nil)
		case entry.Type()&fs.ModeSymlink != 0:
			// Broken links are passed over, like sockets and devices.
			if info, err := os.Stat(path); err == nil && info.IsDir() {
				w.linkedDirs = append(w.linkedDirs, path)
			} else if regular(info, err) == nil {
				w.file(path, RealPath(path), folder, nil)
			}
		}
	}
}

func (w *walker) file(path, resolved, folder string, err error) {
	// A link to a file is an input in its own right, under its own name.
	target := filepath.Join(w.paths.Folder(filepath.Dir(resolved)), filepath.Base(resolved))
	if !w.firstVisit(target + "\x00" + filepath.Base(path)) {
		return
	}
	file := File{Path: path, Name: filepath.Base(path)}
	w.found(Item{File: file, Folder: folder, Real: resolved, Err: safefile.Cause(err)})
}

// IdentifyAll identifies the items that [List] returned, on all cores.
func IdentifyAll(ctx context.Context, items []Item) {
	work.InBands(len(items), len(items), func(from, to int) {
		for i := from; i < to; i++ {
			item := &items[i]
			item.Err = cmp.Or(item.Err, ctx.Err())
			if item.Err == nil {
				item.File, item.Err = Identify(item.Path)
			}
		}
	})
}

func regular(info fs.FileInfo, err error) error {
	if err == nil && !info.Mode().IsRegular() {
		return errNotRegular
	}
	return err
}

// RealPath makes path absolute, and follows the links in as much of it as exists.
func RealPath(path string) string {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		return resolved
	}
	if parent := filepath.Dir(path); parent != path {
		return filepath.Join(RealPath(parent), filepath.Base(path))
	}
	return path
}

var systemNames = []string{
	"thumbs.db", "ehthumbs.db", "desktop.ini", "$recycle.bin", "system volume information",
	"__macosx", "icon\r", "lost+found",
}

// IsHidden reports whether a walk passes over entry, as hidden or the system's own.
func IsHidden(entry fs.DirEntry) bool { return IsHiddenName(entry.Name()) || markedHidden(entry) }

// IsHiddenName is [IsHidden], as far as a name can tell.
func IsHiddenName(name string) bool {
	return strings.HasPrefix(name, ".") || slices.Contains(systemNames, strings.ToLower(name))
}
