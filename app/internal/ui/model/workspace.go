// Package model holds the window's state, and the rules for changing it, in plain Go.
// It knows nothing of widgets. All of it belongs to the UI thread.
package model

import (
	"cmp"
	"reflect"
	"slices"

	"smidge/app/internal/batch"
	"smidge/app/internal/compare"
	"smidge/app/internal/config"
	"smidge/app/internal/convert"
	"smidge/app/internal/input"
	"smidge/app/internal/picture"
	"smidge/app/internal/settings"
	"smidge/app/internal/ui/async"
)

// A Workspace is the files, the options, and what has been made of them.
type Workspace struct {
	// OnChanged follows every change, and OnListChanged comes before it when rows have
	// come, gone or moved. OnRowsChanged says only that rows or a run have more to show.
	OnChanged, OnListChanged, OnRowsChanged func()

	loop         *async.Loop
	options      *formatOptions
	list         List
	outputFolder string // empty for next to the originals
	lastFolder   string
	ifExists     batch.IfExists
	alters       bool // the settings do more than change a picture's format

	selected   *Row
	anchor     *Row            // where a range that Shift extends starts
	source     *convert.Source // selected's picture, once loaded
	loader     *async.Task
	adding     int // how many drops are still being walked
	shared     sharedPalette
	loose      *Document // a palette that was opened with no picture to apply it to
	lastRun    *Run
	queuedRun  func()    // waits for the shared palette
	recipes    []*recipe // of the last run, and of the results in the list
	thumbnails thumbnailer
	watcher    *watcher
	auto       autoConvert
	outputs    batch.Ledger
	rowUpdates *async.Feed[struct{}]

	archiveEdit *archiveEdit // nil unless one is under way
}

// NewWorkspace starts with no files, and with what the last launch stored.
func NewWorkspace(loop *async.Loop, stored config.Window) *Workspace {
	w := &Workspace{
		OnChanged:     func() {},
		OnListChanged: func() {},
		OnRowsChanged: func() {},
		loop:          loop,
		options:       newOptions(stored),
		outputFolder:  stored.OutputFolder,
		lastFolder:    stored.LastFolder,
		ifExists:      stored.IfExists,
		loader:        loop.NewTask(),
		shared:        sharedPalette{task: loop.NewTask()},
	}
	w.rowUpdates = async.NewFeed(loop, func([]struct{}) { w.OnRowsChanged() })
	w.thumbnails = thumbnailer{task: loop.NewTask(), made: w.rowsChangedSoon}
	w.watcher = newWatcher(async.NewFeed(loop, w.filesChanged).Send)
	return w
}

// Store puts into stored what the next launch needs.
func (w *Workspace) Store(stored *config.Window) {
	w.options.store(stored)
	stored.OutputFolder = w.outputFolder
	stored.LastFolder = w.lastFolder
	stored.IfExists = w.ifExists
}

// Close stops watching files, and stops any run once its last temporary file is gone.
func (w *Workspace) Close() {
	w.watcher.close()
	w.auto.stop()
	w.archiveEdit.stop()
	if w.Running() {
		w.Cancel()
		<-w.lastRun.ended
	}
}

// List returns the files, to be looked at. The workspace's methods change them.
func (w *Workspace) List() *List { return &w.list }

// Empty reports whether there is nothing to work on.
func (w *Workspace) Empty() bool { return len(w.list.Rows) == 0 && w.loose == nil }

func (w *Workspace) changed() {
	w.updateShared()
	w.checkRecipes()
	w.alters = !w.runSettings().Equivalent(config.WindowDefaults(w.Settings().Target))
	w.OnChanged()
	if run := w.queuedRun; run != nil && !w.shared.task.Busy() {
		w.queuedRun = nil
		run()
	}
	w.updateAuto()
}

func (w *Workspace) rowsChangedSoon() { w.rowUpdates.Send(struct{}{}) }

// listChanged is changed, for when rows have come, gone or moved.
func (w *Workspace) listChanged() {
	w.list.Arrange()
	if !slices.Contains(w.list.Visible, w.selected) {
		w.selectOnly(w.list.nearest(0))
	}
	w.OnListChanged()
	w.changed()
}

// Settings returns the options of the chosen format. The address never changes, so
// controls can be bound to its fields. They call [Workspace.Edited] after setting one.
func (w *Workspace) Settings() *settings.Settings { return &w.options.current }

// Edited follows a change to the settings, a crop or a palette.
func (w *Workspace) Edited() {
	for _, row := range w.list.Rows {
		row.Estimate = 0
	}
	w.rowsChangedSoon()
	w.changed()
	if w.list.FailedOnly { // the failures may no longer hold
		w.listChanged()
	}
}

// SetTarget chooses a format, with the options that it had last.
func (w *Workspace) SetTarget(target settings.Target) {
	if target != w.Settings().Target && !w.Running() {
		w.lastRun = nil
	}
	w.options.choose(target)
	w.Edited()
}

// Apply chooses a format and all its options, as a preset does. A crop among them goes
// to the selected picture, unless that has one.
func (w *Workspace) Apply(s settings.Settings) {
	if w.selected != nil {
		w.selected.Crop = cmp.Or(w.selected.Crop, s.Crop)
	}
	s.Crop = picture.Crop{}
	w.options.set(s)
	w.SetTarget(s.Target)
}

// ChooseBar makes saving give a bar of the size comparison.
func (w *Workspace) ChooseBar(choice *compare.Choice) {
	s := w.options.of(choice.Target)
	choice.Apply(&s)
	w.Apply(s)
}

// BorrowColorFormat makes sure that there is a palette to look at.
func (w *Workspace) BorrowColorFormat() {
	if !w.Settings().Color() {
		w.options.borrow(settings.PIE)
		w.Edited()
	}
}

// ReturnFormat ends a loan, unless the user has since worked with the borrowed format.
func (w *Workspace) ReturnFormat() {
	if w.options.giveBack() {
		w.Edited()
	}
}

// OutputFolder returns where results go, or "" for next to the originals.
func (w *Workspace) OutputFolder() string { return w.outputFolder }

// SetOutputFolder sets [Workspace.OutputFolder].
func (w *Workspace) SetOutputFolder(folder string) {
	w.outputFolder = folder
	w.Edited()
}

// IfExists returns the address of what a run does when an output's name is taken.
func (w *Workspace) IfExists() *batch.IfExists { return &w.ifExists }

// Request describes a run over the whole list as things stand.
func (w *Workspace) Request() batch.Request { return w.requestFor(w.list.Rows) }

func (w *Workspace) requestFor(rows []*Row) batch.Request {
	items := make([]input.Item, len(rows))
	for i, row := range rows {
		items[i] = w.itemFor(row)
		items[i].Again = w.wouldDiffer(row)
	}
	return batch.Request{
		Items:    items,
		Settings: w.runSettings(),
		Output:   batch.Destination{Folder: w.outputFolder},
		IfExists: w.ifExists,
	}
}

// itemFor leaves out a picture's own variants while it has the set's palette.
func (w *Workspace) itemFor(row *Row) input.Item {
	item := row.Snapshot()
	if w.sharing() {
		item.Variants = nil
	}
	return item
}

// runSettings returns the settings that all files have in common.
func (w *Workspace) runSettings() settings.Settings {
	s := *w.Settings()
	s.SharedEdits = w.sharedEdits()
	if w.sharing() && w.shared.document.variants() != nil {
		s.Variants = w.shared.document.variants()
	}
	return s
}

// CompareOptions returns every format's options as they are now, for any goroutine.
func (w *Workspace) CompareOptions() compare.Options {
	all := w.options.all()
	for target, s := range all {
		if target == w.Settings().Target {
			s.SharedEdits = w.sharedEdits()
		} else if w.shared.document.Edited() {
			s.SharedEdits = w.shared.document.Edits()
		}
		all[target] = s
	}
	return func(target settings.Target) settings.Settings { return all[target] }
}

// A Fingerprint is what some slow result was worked out from.
type Fingerprint struct {
	Settings    []settings.Settings
	ListVersion int
	Path        string
}

// Equal reports whether a result worked out from f still holds for other.
func (f Fingerprint) Equal(other Fingerprint) bool { return reflect.DeepEqual(f, other) }
