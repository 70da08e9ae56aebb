package model

import (
	"path/filepath"

	"smidge/app/internal/input"
	"smidge/app/internal/watch"
)

// A watcher reports what changes in the folders of listed files.
type watcher struct {
	changed func(watch.Event) // called from any goroutine
	folders *watch.Folders    // nil while the list is empty
	added   map[string]bool
}

// maxWatchedFolders leaves most of the system's allowance to other programs. A file
// beyond it is still looked at again when it is selected or converted.
const maxWatchedFolders = 1024

func newWatcher(changed func(watch.Event)) *watcher { return &watcher{changed: changed} }

func (w *watcher) watch(row *Row) {
	if w.folders == nil {
		w.folders, w.added = watch.NewFolders(w.changed), map[string]bool{}
	}
	for _, folder := range []string{filepath.Dir(row.Path), filepath.Dir(row.Real)} {
		if !w.added[folder] && len(w.added) < maxWatchedFolders {
			w.added[folder] = true
			w.folders.Add(input.RealPath(folder))
		}
	}
}

func (w *watcher) close() {
	if w.folders != nil {
		w.folders.Close()
	}
	w.folders, w.added = nil, nil
}
