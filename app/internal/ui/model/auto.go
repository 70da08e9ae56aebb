package model

import (
	"cmp"
	"context"
	"slices"

	"smidge/app/internal/batch"
	"smidge/app/internal/ui/async"
	"smidge/app/internal/watch"
)

// autoConvert is the state of converting whenever an input is saved or added.
type autoConvert struct {
	on      bool
	onError func(error)
	roots   []string // the files and folders that are being watched
	inputs  *watch.Inputs
	cancel  context.CancelFunc // stops watching them
	known   map[string]bool    // paths that have been on the list, and are not added again
	due     map[*Row]bool
	started []*Row // of the run that was last started here, until it has ended
}

func (a *autoConvert) stop() {
	if a.cancel != nil {
		a.cancel()
	}
	a.roots, a.cancel = nil, nil
}

// Watching reports whether files are converted as they change.
func (w *Workspace) Watching() bool { return w.auto.on }

// Watch starts or stops converting files as they change. It starts with those that remain.
func (w *Workspace) Watch(on bool, onError func(error)) {
	w.auto.stop()
	w.auto = autoConvert{on: on, onError: onError, known: map[string]bool{}, due: map[*Row]bool{}}
	w.changed()
}

func (l *List) roots() (roots []string) {
	for _, row := range l.Rows {
		roots = append(roots, cmp.Or(row.Folder, row.Path))
	}
	slices.Sort(roots)
	return slices.Compact(roots)
}

// updateAuto follows the list, and starts a run when one is due.
func (w *Workspace) updateAuto() {
	a := &w.auto
	if !a.on || w.adding > 0 {
		return
	}
	if len(w.list.Rows) == 0 || !w.Settings().Format().TakesPictures() {
		w.Watch(false, nil)
		return
	}
	if roots := w.list.roots(); !slices.Equal(roots, a.roots) {
		w.watchRoots(roots)
	}
	if !w.CanRun() {
		return
	}
	a.retryFailures()
	if len(a.due) == 0 {
		return
	}
	rows := w.list.Where(func(row *Row) bool { return a.due[row] && !row.Finished() && w.convertible(row) })
	clear(a.due)
	if len(rows) == 0 {
		return
	}
	if w.sharing() { // where one picture can change them all
		rows = w.list.Where(w.convertible)
	}
	a.onError(w.Run(rows, func(req *batch.Request) { req.Renew = true }))
	a.started = rows
}

func (a *autoConvert) retryFailures() {
	for _, row := range a.started {
		if row.Failed() {
			a.inputs.Retry(row.Item, row.Outcome().Err)
		}
	}
	a.started = nil
}

func (w *Workspace) watchRoots(roots []string) {
	w.auto.stop()
	ctx, cancel := context.WithCancel(context.Background())
	w.auto.roots, w.auto.cancel = roots, cancel
	first := true
	rounds := async.NewFeed(w.loop, func(rounds []watch.Round) {
		for _, round := range rounds {
			if ctx.Err() == nil {
				w.takeRound(round, first)
				first = false
			}
		}
	})
	w.auto.inputs = watch.NewInputs(roots, w.outputs.Wrote)
	go w.auto.inputs.Run(ctx, rounds.Send)
}

// takeRound lists the pictures that are new. What the first round finds off the list, the user left off.
func (w *Workspace) takeRound(round watch.Round, first bool) {
	a := &w.auto
	for i, item := range round.Items {
		isNew := !first && !a.known[item.Path] && !item.AlreadyIs(*w.Settings()) && !w.outputs.Wrote(item.Path)
		row := w.list.byPath[item.Path]
		if row == nil && isNew && round.Changed[i] {
			row = w.addItem(item)
		}
		if row != nil || first {
			a.known[item.Path] = true
		}
		if row != nil && round.Changed[i] {
			w.refresh(row)
			if !first && row.Finished() { // it was saved with the same size and time
				w.refreshAfter(row, item.Seen)
			}
			a.due[row] = true
		}
	}
	w.listChanged()
}
