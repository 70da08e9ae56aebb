package model

import (
	"context"
	"slices"

	"smidge/app/internal/batch"
	"smidge/app/internal/ui/async"
	"smidge/app/internal/watch"
)

// An AutoConverter converts an input whenever it is saved or added.
type AutoConverter struct {
	events *events
	loop   *async.Loop
	plan   *Plan
	runner *Runner

	on      bool
	onError func(error)
	roots   []string // the files and folders that are being watched
	inputs  *watch.Inputs
	cancel  context.CancelFunc // stops watching them
	known   map[string]bool    // paths that have been on the list, and are not added again
	due     map[*Row]bool
	started []*Row // of the run that was last started here, until it has ended
}

func (a *AutoConverter) stop() {
	if a.cancel != nil {
		a.cancel()
	}
	a.roots, a.cancel = nil, nil
}

// Watching reports whether files are converted as they change.
func (a *AutoConverter) Watching() bool { return a.on }

// Watch starts or stops converting files as they change. It starts with those that remain.
func (a *AutoConverter) Watch(on bool, onError func(error)) {
	a.stop()
	a.on, a.onError = on, onError
	a.known, a.due = map[string]bool{}, map[*Row]bool{}
	a.events.changed.emit()
}

// update follows the list, and starts a run when one is due.
func (a *AutoConverter) update() {
	list := a.plan.list
	if !a.on || list.adding > 0 {
		return
	}
	if len(list.Rows) == 0 || !a.plan.options.Format().TakesPictures() {
		a.Watch(false, nil)
		return
	}
	if roots := list.roots(); !slices.Equal(roots, a.roots) {
		a.watchRoots(roots)
	}
	if !a.runner.CanRun() {
		return
	}
	a.retryFailures()
	if len(a.due) == 0 {
		return
	}
	rows := list.Where(func(row *Row) bool { return a.due[row] && !row.Finished() && a.plan.convertible(row) })
	clear(a.due)
	if len(rows) == 0 {
		return
	}
	if a.plan.shared.inUse() { // where one picture can change them all
		rows = list.Where(a.plan.convertible)
	}
	a.onError(a.runner.run(rows, func(req *batch.Request) { req.Update = true }))
	a.started = rows
}

func (a *AutoConverter) retryFailures() {
	for _, row := range a.started {
		if row.Failed() {
			a.inputs.Retry(row.Item, row.Outcome().Err)
		}
	}
	a.started = nil
}

func (a *AutoConverter) watchRoots(roots []string) {
	a.stop()
	ctx, cancel := context.WithCancel(context.Background())
	a.roots, a.cancel = roots, cancel
	first := true
	rounds := async.NewFeed(a.loop, func(rounds []watch.Round) {
		for _, round := range rounds {
			if ctx.Err() == nil {
				a.takeRound(round, first)
				first = false
			}
		}
	})
	a.inputs = watch.NewInputs(roots, a.runner.outputs.Wrote)
	go a.inputs.Run(ctx, rounds.Send)
}

// takeRound lists the pictures that are new. What the first round finds off the list, the user left off.
func (a *AutoConverter) takeRound(round watch.Round, first bool) {
	list, s := a.plan.list, a.plan.options.current
	for i, item := range round.Items {
		isNew := !first && !a.known[item.Path] && !item.AlreadyIs(s) && !a.runner.outputs.Wrote(item.Path)
		row := list.byPath[item.Path]
		if row == nil && isNew && round.Changed[i] {
			row = list.add(item)
		}
		if row != nil || first {
			a.known[item.Path] = true
		}
		if row != nil && round.Changed[i] {
			list.refresh(row)
			if !first && row.Finished() { // it was saved with the same size and time
				list.refreshAfter(row, item.Seen)
			}
			a.due[row] = true
		}
	}
	list.rearrange()
}
