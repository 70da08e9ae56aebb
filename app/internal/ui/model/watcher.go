package model

import (
	"path/filepath"
	"time"

	"github.com/fsnotify/fsnotify"

	"smidge/palettes"
)

// A watcher reports what changes in the folders of listed files. Editors save by
// renaming, so watching the files themselves would not do.
//
// It ignores errors: a file is looked at again anyway when it is selected or converted.
type watcher struct {
	changed func(path string) // called from any goroutine
	system  *fsnotify.Watcher // nil while no folder is watched
	folders map[string]bool
}

// maxWatchedFolders leaves most of the system's allowance to other programs.
const maxWatchedFolders = 1024

func newWatcher(changed func(path string)) *watcher { return &watcher{changed: changed} }

func (w *watcher) watch(row *Row) {
	if w.folders == nil {
		w.start()
	}
	for _, folder := range []string{filepath.Dir(row.Path), filepath.Dir(row.Real)} {
		if w.system != nil && !w.folders[folder] && len(w.folders) < maxWatchedFolders {
			w.folders[folder] = true
			_ = w.system.Add(folder)
		}
	}
}

func (w *watcher) start() {
	w.folders = map[string]bool{}
	system, err := fsnotify.NewWatcher()
	if err != nil {
		return
	}
	w.system = system
	go func() {
		for event := range system.Events {
			w.changed(event.Name)
		}
	}()
	go func() {
		for range system.Errors { // unread, they would hold up the events
		}
	}()
}

func (w *watcher) close() {
	if w.system != nil {
		w.system.Close()
	}
	w.system, w.folders = nil, nil
}

// filesChanged takes the paths that the watcher reported.
func (w *Workspace) filesChanged(paths []string) {
	touched := map[string]bool{}
	paletteTouched := false
	for _, path := range paths {
		touched[path] = true
		format, known := palettes.FormatForExtension(filepath.Ext(path))
		paletteTouched = paletteTouched || known && format != palettes.PNG
	}
	var rows []*Row
	for _, row := range w.list.Rows {
		if paletteTouched && row.NeedsPalette() {
			row.Modified = time.Time{} // so that it counts as changed
			touched[row.Path] = true
		}
		if touched[row.Path] || touched[row.Real] {
			rows = append(rows, row)
		}
	}
	w.refreshAll(rows)
}

// refreshAll reloads those of rows that have changed on disk.
func (w *Workspace) refreshAll(rows []*Row) {
	version := w.list.Version
	for _, row := range rows {
		w.refresh(row)
	}
	if w.list.Version != version {
		w.listChanged()
	}
}

func (w *Workspace) refresh(row *Row) {
	if !row.Refresh() {
		return
	}
	row.forgetContents()
	w.list.Version++
	if row == w.selected {
		w.load(row)
	}
}
