package watch

import (
	"context"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"time"

	"github.com/fsnotify/fsnotify"
)

// An Event says that the file at Path may have changed, come or gone. If Path is a
// watched folder, so may anything in it.
type Event struct {
	Path string
	// Written is when the file was seen to get new contents, which its size and
	// time may not show. It is zero if only they can tell.
	Written time.Time
}

// Folders reports what changes in some folders. It follows a folder's name, so one may
// be deleted and made again. Where the system cannot send events, it polls.
//
// No method waits for the disk or for the system.
type Folders struct {
	system  system
	changed func(Event)
	wake    chan struct{}
	stop    context.CancelFunc

	mu     sync.Mutex
	wanted map[string]bool
	lost   map[string]bool // wanted, and deleted or renamed since the last update

	// These belong to the goroutine of run.
	notifier notifier // nil until the system grants one
	folders  map[string]*folder
}

// A folder is notified, polled, or both if it is on a network drive.
type folder struct {
	info     fs.FileInfo // nil while it is missing
	notified bool
	remote   bool
	listing  listing // nil unless it is polled
}

// NewFolders watches nothing yet. It calls changed from several goroutines, and changed must not block.
func NewFolders(changed func(Event)) *Folders { return newFolders(realSystem, changed) }

func newFolders(system system, changed func(Event)) *Folders {
	ctx, stop := context.WithCancel(context.Background())
	f := &Folders{
		system: system, changed: changed, wake: make(chan struct{}, 1), stop: stop,
		wanted: map[string]bool{}, lost: map[string]bool{}, folders: map[string]*folder{},
	}
	go f.run(ctx)
	return f
}

// Set watches these folders, whose paths have no links in them, and no others. For each new
// one an event follows, to cover what changed before the watch began.
func (f *Folders) Set(paths map[string]bool) {
	f.mu.Lock()
	defer f.mu.Unlock()
	clear(f.wanted)
	maps.Copy(f.wanted, paths)
	signal(f.wake)
}

// Close stops watching. A few last events may still be reported.
func (f *Folders) Close() { f.stop() }

// signal wakes the reader of a channel that has room for one.
func signal(wake chan<- struct{}) {
	select {
	case wake <- struct{}{}:
	default:
	}
}

func (f *Folders) run(ctx context.Context) {
	poll, slowPoll := time.NewTicker(f.system.poll), time.NewTicker(f.system.slowPoll)
	for ctx.Err() == nil {
		select {
		case <-ctx.Done():
		case <-f.wake:
			f.update()
		case <-poll.C:
			f.checkEach(func(dir *folder) bool { return !dir.notified && !dir.remote })
		case <-slowPoll.C:
			// No event tells that a folder above a notified one was renamed.
			f.checkEach(func(dir *folder) bool { return dir.notified || dir.remote })
		}
	}
	if f.notifier != nil {
		f.notifier.Close()
	}
}

// update makes the folders that are watched those that are wanted.
func (f *Folders) update() {
	f.mu.Lock()
	wanted, lost := maps.Clone(f.wanted), f.lost
	f.lost = map[string]bool{}
	f.mu.Unlock()

	// Removing comes first, since the system knows a renamed folder by its old name.
	for path := range f.folders {
		if !wanted[path] || lost[path] {
			f.detach(path)
		}
	}
	for path := range wanted {
		if f.folders[path] == nil {
			f.attach(path)
		}
	}
}

func (f *Folders) attach(path string) {
	dir := &folder{info: statFolder(path)}
	f.folders[path] = dir
	if dir.info != nil {
		dir.remote = f.system.isRemote(path)
		dir.notified = f.subscribe(path)
		if dir.remote || !dir.notified {
			dir.listing = list(path, nil)
		}
	}
	f.changed(Event{Path: path})
}

func (f *Folders) detach(path string) {
	if f.folders[path].notified {
		_ = f.notifier.Remove(path) // the system forgets a deleted folder by itself
	}
	delete(f.folders, path)
}

// subscribe asks for a folder's events. The usual reason for a refusal is inotify's
// limit, on watches or on watchers, but polling serves whatever the reason.
func (f *Folders) subscribe(path string) (granted bool) {
	if f.notifier == nil {
		notifier, events, errs, err := f.system.newNotifier()
		if err != nil {
			return false
		}
		f.notifier = notifier
		go f.forward(events, errs)
	}
	return f.notifier.Add(path) == nil
}

func (f *Folders) checkEach(due func(*folder) bool) {
	var replaced []string
	for path, dir := range f.folders {
		switch {
		case !due(dir):
		case !isSameFolder(dir.info, statFolder(path)):
			replaced = append(replaced, path)
		case dir.listing != nil:
			before := dir.listing
			dir.listing = list(path, before)
			dir.listing.reportChanges(before, f.changed)
		}
	}
	for _, path := range replaced {
		f.detach(path)
	}
	if len(replaced) > 0 {
		f.update()
	}
}

func statFolder(path string) fs.FileInfo {
	info, err := os.Stat(path)
	if err != nil || !info.IsDir() {
		return nil
	}
	os.SameFile(info, info) // on Windows, this reads its identity now rather than later
	return info
}

func isSameFolder(before, now fs.FileInfo) bool {
	if before == nil || now == nil {
		return before == now
	}
	return os.SameFile(before, now)
}

// forward passes on the system's events. It must never call the notifier, or wait for
// one who does: on Windows, Add waits until the events before it have been read.
func (f *Folders) forward(events <-chan fsnotify.Event, errs <-chan error) {
	for {
		select {
		case event, open := <-events:
			if !open {
				return
			}
			f.take(event)
		case _, open := <-errs:
			if !open {
				return
			}
			f.reportAll() // events were lost
		}
	}
}

func (f *Folders) take(event fsnotify.Event) {
	path := filepath.Clean(event.Name)
	f.mu.Lock()
	isFolder := f.wanted[path]
	if isFolder && event.Op != fsnotify.Write && event.Op != fsnotify.Chmod {
		f.lose(path, event.Has(fsnotify.Rename))
	}
	f.mu.Unlock()

	switch {
	case isFolder && event.Op == fsnotify.Write: // Windows reports a file's change for its folder too
	case event.Has(fsnotify.Write | fsnotify.Create):
		f.changed(Event{Path: path, Written: time.Now()})
	default:
		f.changed(Event{Path: path})
	}
}

// lose has a folder watched afresh. One that is renamed takes those below it along.
func (f *Folders) lose(path string, renamed bool) {
	f.lost[path] = true
	if renamed {
		below := path + string(filepath.Separator)
		for other := range f.wanted {
			if strings.HasPrefix(other, below) {
				f.lost[other] = true
			}
		}
	}
	signal(f.wake)
}

func (f *Folders) reportAll() {
	f.mu.Lock()
	wanted := maps.Clone(f.wanted)
	f.mu.Unlock()
	for path := range wanted {
		f.changed(Event{Path: path})
	}
}
