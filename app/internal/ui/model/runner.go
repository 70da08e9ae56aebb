package model

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"time"

	"smidge/app/internal/batch"
	"smidge/app/internal/convert"
	"smidge/app/internal/settings"
	"smidge/app/internal/ui/async"
)

// A Runner converts rows in the background, one run at a time, and gives them their results.
type Runner struct {
	events  *events
	loop    *async.Loop
	plan    *Plan
	list    *List
	options *Options

	last    *Run
	queued  func()      // starts a run that waits for the shared palette
	editing bool        // the [ArchiveEditor] is changing a file
	setups  []*runSetup // of the last run, and of the results in the list
	outputs batch.OutputLog
}

func newRunner(events *events, loop *async.Loop, plan *Plan) *Runner {
	r := &Runner{events: events, loop: loop, plan: plan, list: plan.list, options: plan.options}
	events.formatChosen.listen(r.forgetEndedRun)
	events.filesDropped.listen(r.forgetEndedRun)
	events.listEmptied.listen(func() {
		r.Cancel()
		r.forgetEndedRun()
	})
	return r
}

// Last returns the run under way or just ended, or nil.
func (r *Runner) Last() *Run { return r.last }

// Running reports whether a run is under way.
func (r *Runner) Running() bool { return r.last != nil && r.last.cancel != nil }

// Writing reports whether a run or a change to an archive has yet to end.
func (r *Runner) Writing() bool { return r.Running() || r.queued != nil || r.editing }

// CanRun reports whether a run could start.
func (r *Runner) CanRun() bool { return r.checkReady() == nil }

var (
	errBusy           = errors.New("other files are still being written; try again when they are done")
	errAdding         = errors.New("files are still being added to the list; try again when they are all there")
	errNoneSuits      = errors.New("no file on the list suits this format")
	errArchiveChanged = errors.New("the archive has changed on the disk; tick the files again")
)

func (r *Runner) checkReady() error {
	switch {
	case r.Writing():
		return errBusy
	case r.list.adding > 0:
		return errAdding
	case r.plan.Convertible() == 0:
		return errNoneSuits
	}
	return nil
}

// Cancel stops any run.
func (r *Runner) Cancel() {
	r.queued = nil
	if r.Running() {
		r.last.cancelled = true
		r.last.cancel()
	}
}

// stop cancels any run, and waits until its last temporary file is gone.
func (r *Runner) stop() {
	if r.Running() {
		r.Cancel()
		<-r.last.ended
	}
}

func (r *Runner) forgetEndedRun() {
	if !r.Running() {
		r.last = nil
	}
}

// RunRemaining converts the files that remain, or all again if none does.
func (r *Runner) RunRemaining() error {
	r.list.refreshAll(r.list.Rows)
	if r.plan.Remaining() == 0 {
		return r.Run(r.list.Rows)
	}
	return r.Run(r.list.Where(func(row *Row) bool { return !row.Finished() }))
}

// RetryFailed converts the files that failed.
func (r *Runner) RetryFailed() error { return r.Run(r.list.Where((*Row).Failed)) }

// Run converts some rows.
func (r *Runner) Run(rows []*Row) error { return r.run(rows, func(*batch.Request) {}) }

// UnpackEntries unpacks some entries of the current archive, or all if entries is nil.
func (r *Runner) UnpackEntries(entries []int) error {
	row := r.list.Current()
	rows, listed := []*Row{row}, row.revision
	r.list.refreshAll(rows)
	if entries != nil && row.revision != listed { // entries are known by their places
		return errArchiveChanged
	}
	return r.run(rows, func(req *batch.Request) { req.OnlyEntries = entries })
}

// PackIntoOne packs the whole list into one archive. The user has agreed to replace what is at path.
func (r *Runner) PackIntoOne(path string) error {
	return r.run(r.list.Rows, func(req *batch.Request) { req.Output = batch.Destination{File: path, Replace: true} })
}

// run lets adjust change the request. If a file turns out to have changed the shared
// palette, the rows saved with the old one are converted too.
func (r *Runner) run(rows []*Row, adjust func(*batch.Request)) error {
	included := setOf(rows)
	saved := r.list.Where((*Row).Done)
	return r.queue(func() {
		if r.plan.shared.inUse() {
			for _, row := range saved {
				included[row] = included[row] || !row.Done()
			}
		}
		req := r.plan.Request()
		adjust(&req)
		r.start(req, slices.Clone(r.list.Rows), included)
	})
}

// SaveAs writes the current file's result to path, replacing what is there. For an
// archive, that is of all the files that are selected, or of their whole folder.
// An array becomes the kind of file that path's extension names.
func (r *Runner) SaveAs(path string) error {
	if s := r.options.Settings(); s.Has(settings.ArrayFileOption) {
		s.FollowExtension(path)
		r.options.Edited()
	}
	current := r.list.Current()
	rows := r.list.Where(func(row *Row) bool {
		inSameFolder := r.plan.packsWholeFolder(current) && row.Folder == current.Folder
		inSameArchive := row.Selected && r.options.Format().IsArchive()
		_, joined := r.list.joined.placeOf(row)
		return row == current || inSameFolder || inSameArchive || joined
	})
	return r.queue(func() {
		req := r.plan.requestFor(rows)
		req.Output = batch.Destination{File: path, Replace: true}
		for _, row := range r.list.Rows {
			req.Protected = append(req.Protected, row.Path)
		}
		r.start(req, rows, setOf(rows))
	})
}

// queue calls start once the files have been looked at again, and any shared palette is made.
func (r *Runner) queue(start func()) error {
	if err := cmp.Or(r.checkReady(), convert.Check(r.options.current)); err != nil {
		return err
	}
	r.list.refreshAll(r.list.Rows)
	r.queued = start
	r.events.changed.emit()
	return nil
}

func (r *Runner) startQueued() {
	if start := r.queued; start != nil && !r.plan.shared.task.Busy() {
		r.queued = nil
		start()
	}
}

// start runs req, whose items are rows, for those that are included.
func (r *Runner) start(req batch.Request, rows []*Row, included map[*Row]bool) {
	ctx, cancel := context.WithCancel(context.Background())
	run := &Run{started: time.Now(), cancel: cancel, ended: make(chan struct{})}
	r.list.joined.complete(included)
	for _, row := range rows {
		if included[row] {
			row.result = nil
			run.total++
		}
	}
	record := r.recorder(run, req, rows)
	outcomes := async.NewFeed(r.loop, func(outcomes []batch.Outcome) {
		for _, outcome := range outcomes {
			record(&outcome)
			if outcome.Status == batch.Done {
				run.noteFolder(outcome)
			}
		}
		r.events.rowsChanged.emit()
	})
	progress := async.NewFeed(r.loop, func(counts []int) {
		for _, n := range counts {
			run.made += n
		}
		r.events.rowsChanged.emit()
	})
	req.Only = func(i int) bool { return included[rows[i]] }
	req.Progress = progress.Send
	req.Log = &r.outputs

	r.last = run
	var summary batch.Summary
	convertAll := func() error {
		defer close(run.ended)
		summary = batch.Run(ctx, req, outcomes.Send) // which reports every failure as an outcome
		return nil
	}
	r.loop.Spawn(convertAll, func(error) {
		outcomes.Flush()
		cancel()
		run.summary, run.cancel = summary, nil
		r.list.rearrange()
	})
	r.list.rearrange()
}

func setOf(rows []*Row) map[*Row]bool {
	set := map[*Row]bool{}
	for _, row := range rows {
		set[row] = true
	}
	return set
}
