// Package watch tells when files have been saved or added.
package watch

import (
	"context"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/fsnotify/fsnotify"

	"smidge/app/internal/batch"
	"smidge/app/internal/input"
)

// quiet is how long a file must stay the same for its writer to count as finished.
const quiet = 300 * time.Millisecond

// A Round is the inputs as they are now.
type Round struct {
	Items   []input.Item
	Changed []bool // for each item, whether it is new since the last round, or saved
}

// Run calls found with all the inputs in paths, and again whenever some have changed
// and none is still being written, until ctx is done. Files in the ledger are no inputs.
func Run(ctx context.Context, paths []string, outputs *batch.Ledger, found func(Round)) error {
	events, err := fsnotify.NewWatcher()
	if err != nil {
		return fmt.Errorf("cannot watch files: %w", err)
	}
	defer events.Close()
	w := watcher{paths: paths, outputs: outputs, events: events}
	timer := time.NewTimer(0)
	waiting := true
	for {
		select {
		case <-ctx.Done():
			return nil
		case <-timer.C:
			waiting, err = w.look(ctx, found)
			if err != nil {
				return err
			}
			if waiting {
				timer.Reset(quiet)
			}
			continue
		case <-events.Events:
		case <-events.Errors: //nolint:errcheck // events were lost, which looking makes up for
		}
		if !waiting {
			waiting = true
			timer.Reset(quiet / 3)
		}
	}
}

type watcher struct {
	paths   []string
	outputs *batch.Ledger
	events  *fsnotify.Watcher
	// What the files were when last looked at, and when last reported.
	seen, reported map[string]stamp
}

type stamp struct {
	size     int64
	modified int64
}

// look reports a round if there is one, and whether something is still being written.
func (w *watcher) look(ctx context.Context, found func(Round)) (unsettled bool, err error) {
	if err := w.watchFolders(); err != nil {
		return false, err
	}
	items := slices.DeleteFunc(input.Items(ctx, w.paths...), func(item input.Item) bool {
		return item.Folder != "" && w.outputs.Wrote(item.Path)
	})
	round := Round{Items: items, Changed: make([]bool, len(items))}
	now := make(map[string]stamp, len(items))
	first := w.reported == nil
	for i, item := range items {
		current := stamp{item.Size, item.Modified.UnixNano()}
		now[item.Path] = current
		saved := first || item.Err == nil && current != w.reported[item.Path]
		// Only pictures hold up the others: a log beside them may never settle.
		round.Changed[i] = saved && (first || item.Picture != nil)
		unsettled = unsettled || round.Changed[i] && !first && current != w.seen[item.Path]
	}
	w.seen = now
	if unsettled || ctx.Err() != nil {
		return unsettled, nil
	}
	w.reported = now
	if first || slices.Contains(round.Changed, true) {
		found(round)
	}
	return false, nil
}

// watchFolders watches folders rather than files, since editors save by renaming.
func (w *watcher) watchFolders() error {
	for _, path := range w.paths {
		folders := []string{filepath.Dir(path)}
		if target, err := filepath.EvalSymlinks(path); err == nil {
			folders = append(folders, foldersOf(target)...)
		}
		for _, folder := range folders {
			err := w.events.Add(folder)
			if err != nil && !os.IsNotExist(err) && !os.IsPermission(err) {
				return fmt.Errorf("cannot watch %s: %w", folder, err)
			}
		}
	}
	return nil
}

// foldersOf returns the folder that path is in, and the visible ones in or below it.
func foldersOf(path string) []string {
	folders := []string{filepath.Dir(path)}
	// What cannot be read has no inputs in it.
	_ = filepath.WalkDir(path, func(found string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil || !entry.IsDir():
		case found != path && strings.HasPrefix(entry.Name(), "."):
			return fs.SkipDir
		default:
			folders = append(folders, found)
		}
		return nil
	})
	return folders
}
