// Package model holds the window's state, and the rules for changing it, in plain Go.
// It knows nothing of widgets. All of it belongs to the UI thread.
package model

import (
	"smidge/app/internal/config"
	"smidge/app/internal/ui/async"
)

// A Workspace connects the parts of the window's state. Each part owns its data, and
// uses only parts that are listed above it.
type Workspace struct {
	Options  *Options
	List     *List
	Folders  *Folders
	Adder    *Adder
	reloader *reloader
	shared   *sharedPalette
	Plan     *Plan
	Current  *Current
	Palettes *Palettes
	Runner   *Runner
	Details  *Details
	Archive  *ArchiveEditor
	Auto     *AutoConverter

	// OnChanged follows every change, and OnListChanged comes before it when rows have
	// come, gone or moved. OnRowsChanged says only that rows or a run have more to show.
	OnChanged, OnListChanged, OnRowsChanged func()

	events events
}

// NewWorkspace starts with no files, and with what the last launch stored.
func NewWorkspace(loop *async.Loop, stored config.Window) *Workspace {
	w := &Workspace{OnChanged: func() {}, OnListChanged: func() {}, OnRowsChanged: func() {}}
	events := &w.events
	w.Options = newOptions(events, stored)
	w.List = newList(events)
	w.Folders = &Folders{list: w.List, last: stored.LastFolder}
	w.Adder = newAdder(events, loop, w.List, w.Options, w.Folders)
	w.reloader = newReloader(events, loop, w.List)
	w.shared = newSharedPalette(events, loop, w.List, w.Options)
	w.Plan = &Plan{list: w.List, options: w.Options, shared: w.shared}
	w.Current = newCurrent(events, loop, w.Plan)
	w.Palettes = newPalettes(events, w.Plan, w.Current)
	w.Runner = newRunner(events, loop, w.Plan)
	w.Details = newDetails(events, loop, w.Current, w.Runner)
	w.Archive = &ArchiveEditor{events: events, loop: loop, list: w.List, options: w.Options, runner: w.Runner}
	w.Auto = &AutoConverter{events: events, loop: loop, plan: w.Plan, runner: w.Runner}

	rowUpdates := async.NewFeed(loop, func([]struct{}) { w.OnRowsChanged() })
	events.rowsChanged.listen(func() { rowUpdates.Send(struct{}{}) })
	events.listChanged.listen(func() {
		w.OnListChanged()
		w.update()
	})
	events.edited.listen(w.update)
	events.changed.listen(w.update)
	return w
}

// update works out again what follows from the state, shows it, and starts what is due.
func (w *Workspace) update() {
	w.Plan.updateSequence()
	w.shared.update(w.Plan.Request)
	w.Plan.update()
	w.Runner.expireResults()
	w.List.dropStaleFailures()
	w.OnChanged()
	w.Runner.startQueued()
	w.Auto.update()
}

// Empty reports whether there is nothing to work on.
func (w *Workspace) Empty() bool { return len(w.List.Rows) == 0 && w.Palettes.standalone == nil }

// Store puts into stored what the next launch needs.
func (w *Workspace) Store(stored *config.Window) {
	w.Options.store(stored)
	stored.LastFolder = w.Folders.last
}

// Close stops watching files, and waits until nothing is being written.
func (w *Workspace) Close() {
	w.reloader.close()
	w.Auto.stop()
	w.Archive.stop()
	w.Runner.stop()
}
