// Package watch tells when files have been saved or added. [Folders] reports every change
// in some folders, and [Inputs] turns those changes into pictures that are ready to convert.
//
// It watches folders rather than files, since editors save by renaming.
package watch

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"syscall"
	"time"

	"smidge/app/internal/input"
	"smidge/app/internal/safefile"
)

// A Round is the inputs as they are now.
type Round struct {
	Items   []input.Item
	Changed []bool // for each item, whether it is to be converted: it is new, saved, or due for a retry
}

// Inputs follows the files in some paths, as [input.Walk] finds them.
type Inputs struct {
	// ReportsRemovals asks for a round when a picture has gone, even if no other has changed.
	ReportsRemovals bool

	system   system
	paths    []string
	isOutput func(path string) bool

	wake   chan struct{}
	mu     sync.Mutex
	events map[string]time.Time // not yet looked at: the last Written of each path
	failed []string             // real paths, given to Retry and not yet looked at

	// The rest belongs to the goroutine of Run. Its maps are keyed by real path.
	folders *Folders
	items   []input.Item
	files   map[string]bool // the items
	tree    map[string]bool // the folders that were walked
	roots   map[string]bool // what was named or linked to, whose neighbours are of no interest
	watched map[string]bool // tree, and the folders that roots are in
	pending map[string]change
	retries map[string]int // since the file was last saved
}

// A change waits until its file has been left alone for a while. Each waits by itself,
// so a file that is written constantly holds up no other.
type change struct {
	due     time.Time
	stamp   stamp
	written time.Time
	isNew   bool // a walk found a file that is not yet among the items
	isRetry bool
}

// NewInputs prepares to follow paths. Files in folders for which isOutput is true are no inputs.
func NewInputs(paths []string, isOutput func(path string) bool) *Inputs {
	return &Inputs{
		system: realSystem, paths: paths, isOutput: isOutput, wake: make(chan struct{}, 1),
		events: map[string]time.Time{}, roots: map[string]bool{},
		pending: map[string]change{}, retries: map[string]int{},
	}
}

// Run calls found with all the inputs, and again whenever some pictures have changed, until ctx is done.
func (in *Inputs) Run(ctx context.Context, found func(Round)) {
	in.folders = newFolders(in.system, in.post)
	defer in.folders.Close()
	items := in.walk(ctx)
	input.IdentifyAll(ctx, items)
	in.setItems(items)
	changed := slices.Repeat([]bool{true}, len(items))
	if ctx.Err() == nil {
		found(Round{slices.Clone(items), changed})
	}

	var tick <-chan time.Time // nil while nothing is pending
	for {
		select {
		case <-ctx.Done():
			return
		case <-in.wake:
			in.takePosted()
		case <-tick:
			tick = nil
			in.takePosted()
			if round, isNews := in.nextRound(ctx); isNews && ctx.Err() == nil {
				found(round)
			}
		}
		if tick == nil && len(in.pending) > 0 {
			tick = time.After(in.system.quiet / 3)
		}
	}
}

// Retry has a picture reported again in a while, if the error that converting it gave
// may pass by itself, as a lock does. Any goroutine may call it.
func (in *Inputs) Retry(item input.Item, err error) {
	if !mayPass(err) {
		return
	}
	in.mu.Lock()
	defer in.mu.Unlock()
	in.failed = append(in.failed, item.Real)
	signal(in.wake)
}

// mayPass reports whether err comes from the system, and not from a file's contents or the user's choices.
func mayPass(err error) bool {
	if _, ok := errors.AsType[*safefile.WriteError](err); ok {
		return !errors.Is(err, safefile.ErrExists)
	}
	_, ok := errors.AsType[syscall.Errno](err)
	return ok && !errors.Is(err, fs.ErrNotExist)
}

func (in *Inputs) post(event Event) {
	in.mu.Lock()
	defer in.mu.Unlock()
	if written := in.events[event.Path]; !written.After(event.Written) {
		in.events[event.Path] = event.Written
	}
	signal(in.wake)
}

func (in *Inputs) takePosted() {
	in.mu.Lock()
	events, failed := in.events, in.failed
	in.events, in.failed = map[string]time.Time{}, nil
	in.mu.Unlock()
	for _, path := range failed {
		in.scheduleRetry(path)
	}
	for path, written := range events {
		if in.concerns(path) {
			in.postpone(path, written)
		}
	}
}

func (in *Inputs) concerns(path string) bool {
	if in.roots[path] || in.watched[path] || in.files[path] {
		return true
	}
	name := filepath.Base(path)
	return in.tree[filepath.Dir(path)] && !input.IsHiddenName(name) && !isTemporary(name)
}

// postpone starts a file's wait again. A folder's goes on, since it changes with every file in it.
func (in *Inputs) postpone(path string, written time.Time) {
	c, waiting := in.pending[path]
	info, err := os.Stat(path)
	if err == nil && info.IsDir() && waiting {
		return
	}
	c.due, c.stamp = time.Now().Add(in.system.quiet), stampAt(path)
	if written.After(c.written) {
		c.written = written
	}
	in.pending[path] = c
}

func (in *Inputs) scheduleRetry(path string) {
	const mostRetries = 6
	tries := in.retries[path]
	if tries == mostRetries {
		return
	}
	in.retries[path]++
	c, waiting := in.pending[path]
	if !waiting {
		c = change{due: time.Now().Add(in.system.retry << tries), stamp: stampAt(path)}
	}
	c.isRetry = true
	in.pending[path] = c
}

// takeSettled returns the changes whose wait is over.
func (in *Inputs) takeSettled() map[string]change {
	settled := map[string]change{}
	for path, c := range in.pending {
		switch {
		case time.Now().Before(c.due):
		case stampAt(path) != c.stamp: // polling, and Windows, tell of writes late
			in.postpone(path, time.Time{})
		default:
			settled[path] = c
			delete(in.pending, path)
		}
	}
	return settled
}

// nextRound takes in the changes that have settled, and reports whether they call for converting.
func (in *Inputs) nextRound(ctx context.Context) (round Round, isNews bool) {
	settled := in.takeSettled()
	if len(settled) == 0 {
		return Round{}, false
	}
	before := in.countPictures()
	changed := in.refresh(ctx, settled)
	removed := in.ReportsRemovals && in.countPictures() < before
	return Round{slices.Clone(in.items), changed}, removed || slices.Contains(changed, true)
}

func (in *Inputs) countPictures() (n int) {
	for i := range in.items {
		if in.items[i].IsPicture() {
			n++
		}
	}
	return n
}

// refresh reads the files that have settled, and no others. It returns [Round.Changed].
func (in *Inputs) refresh(ctx context.Context, settled map[string]change) (changed []bool) {
	if in.needsWalk(settled) {
		in.setItems(in.merge(in.walk(ctx), settled))
	}
	changed = make([]bool, len(in.items))
	for i := range in.items {
		item := &in.items[i]
		c, ok := settled[item.Real]
		if !ok {
			continue
		}
		saved := item.RefreshAfter(c.written)
		if saved && item.Err == nil {
			delete(in.retries, item.Real)
		}
		in.Retry(*item, item.Err)
		changed[i] = (saved || c.isRetry) && item.IsPicture()
	}
	return changed
}

// needsWalk reports whether an input may have come or gone.
func (in *Inputs) needsWalk(settled map[string]change) bool {
	for path, c := range settled {
		isFolderOrGone := c.stamp == stamp{}
		wasInput, isInput := in.files[path], !in.isOutput(path)
		if c.isNew || isFolderOrGone || isInput != wasInput {
			return true
		}
	}
	return false
}

// merge returns the walked items, with what is already known of them. A new file may
// still be being written, so it is left out until it has settled.
func (in *Inputs) merge(walked []input.Item, settled map[string]change) (items []input.Item) {
	byPath := make(map[string]input.Item, len(in.items))
	for _, item := range in.items {
		byPath[item.Path] = item
	}
	for _, item := range walked {
		old := byPath[item.Path]
		_, isSettled := settled[item.Real]
		switch {
		case item.Err != nil:
		case old.Real == item.Real:
			item = old
			if !isSettled && stampAt(item.Real) != (stamp{old.Size, old.Modified.UnixNano()}) {
				in.postpone(item.Real, time.Time{})
			}
		case !isSettled:
			in.postpone(item.Real, time.Time{})
			c := in.pending[item.Real]
			c.isNew = true
			in.pending[item.Real] = c
			continue
		}
		items = append(items, item)
	}
	return items
}

func (in *Inputs) setItems(items []input.Item) {
	in.items = items
	in.files = make(map[string]bool, len(items))
	for _, item := range items {
		in.files[item.Real] = true
	}
}

// walk lists the inputs without reading them, and watches the folders that they are in.
func (in *Inputs) walk(ctx context.Context) []input.Item {
	items, folders := input.List(ctx, in.paths)
	items = slices.DeleteFunc(items, func(item input.Item) bool {
		return item.Folder != "" && (isTemporary(item.Name) || in.isOutput(item.Path))
	})

	in.tree, in.watched = map[string]bool{}, map[string]bool{}
	for _, folder := range folders {
		in.tree[folder], in.watched[folder] = true, true
	}
	// Roots are never forgotten: one that is deleted may be made again.
	for _, path := range in.paths {
		in.roots[input.RealPath(path)] = true
		in.roots[filepath.Join(input.RealPath(filepath.Dir(path)), filepath.Base(path))] = true // if it is a link
	}
	reached := folders
	for _, item := range items {
		reached = append(reached, item.Real)
	}
	for _, path := range reached {
		if !in.tree[filepath.Dir(path)] {
			in.roots[path] = true
		}
	}
	for path := range in.roots {
		in.watched[filepath.Dir(path)] = true
	}
	in.folders.Set(in.watched)
	return items
}

var temporaryEndings = []string{"~", "#", ".tmp", ".temp", ".bak", ".swp", ".part", ".partial", ".crdownload"}

// isTemporary reports whether a name is one that editors and browsers give to backups and unfinished files.
func isTemporary(name string) bool {
	name = strings.ToLower(name)
	return slices.ContainsFunc(temporaryEndings, func(ending string) bool { return strings.HasSuffix(name, ending) })
}
