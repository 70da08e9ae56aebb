package model

import (
	"cmp"
	"path/filepath"
	"slices"
	"time"

	"smidge/app/internal/filename"
	"smidge/app/internal/input"
	"smidge/app/internal/ui/async"
	"smidge/app/internal/watch"
	"smidge/palettes"
)

// A reloader reads listed files again when they change on the disk.
type reloader struct {
	list    *List
	events  *async.Feed[watch.Event]
	watcher *watch.Folders    // nil while the list is empty
	folders map[string]string // the real path of each that is watched
	version int               // of the list, when its folders were last handed to the watcher
}

// maxWatchedFolders leaves most of the system's allowance to other programs. A file
// beyond it is still looked at again when it is selected or converted.
const maxWatchedFolders = 1024

func newReloader(events *events, loop *async.Loop, list *List) *reloader {
	r := &reloader{list: list}
	r.events = async.NewFeed(loop, r.filesChanged)
	events.listChanged.listen(r.watchRows)
	events.listEmptied.listen(r.close)
	return r
}

func (r *reloader) close() {
	if r.watcher != nil {
		r.watcher.Close()
	}
	r.watcher, r.folders = nil, nil
}

func (r *reloader) watchRows() {
	if r.version == r.list.Version || len(r.list.Rows) == 0 {
		return
	}
	before, watched := r.folders, map[string]bool{}
	r.version, r.folders = r.list.Version, map[string]string{}
	for _, row := range r.list.Rows {
		for _, folder := range []string{filepath.Dir(row.Path), filepath.Dir(row.Real)} {
			if r.folders[folder] != "" || len(watched) == maxWatchedFolders {
				continue
			}
			resolved, known := before[folder]
			if !known {
				resolved = input.RealPath(folder)
			}
			r.folders[folder], watched[resolved] = resolved, true
		}
	}
	if r.watcher == nil {
		r.watcher = watch.NewFolders(r.events.Send)
	}
	r.watcher.Set(watched)
}

// filesChanged takes what the watcher reported.
func (r *reloader) filesChanged(events []watch.Event) {
	// Names and not paths, since a row's path may have links in it. A needless look costs little.
	touched, written := map[string]bool{}, map[string]time.Time{}
	var paletteFiles []string
	for _, event := range events {
		touched[filepath.Base(event.Path)] = true
		if !event.Written.IsZero() {
			written[event.Path] = event.Written
		}
		if format, known := palettes.FormatForExtension(filepath.Ext(event.Path)); known && format != palettes.PNG {
			paletteFiles = append(paletteFiles, event.Path)
		}
	}
	version := r.list.Version
	for _, row := range r.list.Rows {
		folder, name := filepath.Split(row.Real)
		switch {
		case slices.ContainsFunc(paletteFiles, func(path string) bool { return r.takesColorsFrom(row, path) }):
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

// takesColorsFrom reports whether row is opened with the palette file at path, or would be if that existed.
func (r *reloader) takesColorsFrom(row *Row, path string) bool {
	stem := filename.Split(filepath.Base(path)).Stem
	if stem != input.SetPaletteStem && stem != filename.Split(row.Name).Stem { // which spares the disk
		return false
	}
	folder := filepath.Dir(row.Path)
	resolved := filepath.Join(cmp.Or(r.folders[folder], folder), row.Name)
	return row.NeedsPalette() && input.PaletteFileOnceWritten(resolved, path) == path
}
