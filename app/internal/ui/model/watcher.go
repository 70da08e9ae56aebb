package model

import (
	"path/filepath"
	"time"

	"smidge/app/internal/input"
	"smidge/app/internal/watch"
	"smidge/palettes"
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

// filesChanged takes what the watcher reported.
func (w *Workspace) filesChanged(events []watch.Event) {
	// Names and not paths, since a row's path may have links in it. A needless look costs little.
	touched, written := map[string]bool{}, map[string]time.Time{}
	paletteTouched := false
	for _, event := range events {
		touched[filepath.Base(event.Path)] = true
		if !event.Written.IsZero() {
			written[event.Path] = event.Written
		}
		format, known := palettes.FormatForExtension(filepath.Ext(event.Path))
		paletteTouched = paletteTouched || known && format != palettes.PNG
	}
	version := w.list.Version
	for _, row := range w.list.Rows {
		folder, name := filepath.Split(row.Real)
		switch {
		case paletteTouched && row.NeedsPalette():
			w.refreshAfter(row, time.Now())
		case touched[name], touched[filepath.Base(folder)], touched[filepath.Base(row.Path)]:
			w.refreshAfter(row, written[row.Real])
		}
	}
	if w.list.Version != version {
		w.listChanged()
	}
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

func (w *Workspace) refresh(row *Row) { w.refreshAfter(row, time.Time{}) }

func (w *Workspace) refreshAfter(row *Row, written time.Time) {
	if !row.RefreshAfter(written) {
		return
	}
	row.forgetContents()
	w.list.Version++
	if row == w.selected {
		w.load(row)
	}
}
