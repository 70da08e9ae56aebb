package model

import (
	"path/filepath"
	"time"

	"smidge/app/internal/ui/async"
	"smidge/app/internal/watch"
	"smidge/palettes"
)

// A reloader reads listed files again when they change on the disk.
type reloader struct {
	list    *List
	watcher *watcher
	version int // of the list, when its folders were last handed to the watcher
}

func newReloader(events *events, loop *async.Loop, list *List) *reloader {
	r := &reloader{list: list}
	r.watcher = newWatcher(async.NewFeed(loop, r.filesChanged).Send)
	events.listChanged.listen(r.watchRows)
	events.listEmptied.listen(r.close)
	return r
}

func (r *reloader) close() { r.watcher.close() }

func (r *reloader) watchRows() {
	if r.version == r.list.Version {
		return
	}
	r.version = r.list.Version
	for _, row := range r.list.Rows {
		r.watcher.watch(row)
	}
}

// filesChanged takes what the watcher reported.
func (r *reloader) filesChanged(events []watch.Event) {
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
	version := r.list.Version
	for _, row := range r.list.Rows {
		folder, name := filepath.Split(row.Real)
		switch {
		case paletteTouched && row.NeedsPalette():
			r.list.refreshAfter(row, time.Now())
		case touched[name], touched[filepath.Base(folder)], touched[filepath.Base(row.Path)]:
			if row.Modified.Nanosecond() == 0 { // a coarse clock, as on FAT, can hide a save
				r.list.refreshAfter(row, written[row.Real])
			} else {
				r.list.refresh(row)
			}
		}
	}
	if r.list.Version != version {
		r.list.rearrange()
	}
}
