package model

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"time"

	"smidge/app/internal/batch"
	"smidge/app/internal/convert"
	"smidge/app/internal/ui/async"
	"smidge/app/internal/words"
)

// A Run is one press of Convert.
type Run struct {
	Folder string // that the outputs are in, once there are any

	format      *convert.Format
	made, total int
	started     time.Time
	summary     batch.Summary

	cancel    context.CancelFunc // nil once it has reported its end
	cancelled bool
	ended     chan struct{} // closed once it has no temporary files left
}

// Fraction returns how far the run has come, from 0 to 1.
func (r *Run) Fraction() float64 { return float64(r.made) / float64(max(r.total, 1)) }

func (r *Run) String() string {
	if r.cancel != nil {
		return batch.Progress(min(r.made, r.total), r.total, time.Since(r.started))
	}
	text := r.summary.Sentence(r.format)
	if r.cancelled {
		text = "Cancelled. " + text
	}
	if files := r.summary.Palettes; len(files) > 0 {
		saving := words.Bytes(r.summary.PaletteSaving)
		text += fmt.Sprintf(" %s saved %s over embedding.", filepath.Base(files[0]), saving)
	}
	return text
}

func (r *Run) noteFolder(outcome batch.Outcome) {
	folder := filepath.Dir(outcome.Output)
	if r.Folder == "" || len(folder) < len(r.Folder) { // the top of a mirrored tree
		r.Folder = folder
	}
}

// LastRun returns the run under way or just ended, or nil.
func (w *Workspace) LastRun() *Run { return w.lastRun }

// Running reports whether a run is under way.
func (w *Workspace) Running() bool { return w.lastRun != nil && w.lastRun.cancel != nil }

// Cancel stops any run.
func (w *Workspace) Cancel() {
	w.queuedRun = nil
	if w.Running() {
		w.lastRun.cancelled = true
		w.lastRun.cancel()
	}
}

// LeftAlone reports whether a run would skip row for being in the target format.
func (w *Workspace) LeftAlone(row *Row) bool {
	return w.outputFolder == "" && row.AlreadyIs(*w.Settings())
}

func (w *Workspace) convertible(row *Row) bool {
	return row.Problem(w.Settings().Format()) == nil && !w.LeftAlone(row)
}

// Convertible counts the files that a run over the whole list would work on.
func (w *Workspace) Convertible() int { return w.list.Count(w.convertible) }

// CanRun reports whether a run could start.
func (w *Workspace) CanRun() bool {
	return !w.Running() && w.queuedRun == nil && w.adding == 0 && w.Convertible() > 0
}

// RunAll converts every file.
func (w *Workspace) RunAll() error { return w.Run(w.list.Rows, nil) }

// RetryFailed converts the files that failed.
func (w *Workspace) RetryFailed() error {
	return w.Run(slices.DeleteFunc(slices.Clone(w.list.Rows), func(row *Row) bool { return !row.Failed() }), nil)
}

// Run converts some rows, or with entry set, one entry of an archive. If a file turns
// out to have changed the shared palette, the rows saved with the old one are converted too.
func (w *Workspace) Run(rows []*Row, entry *int) error {
	if !w.CanRun() {
		return nil
	}
	if err := w.Settings().Check(); err != nil {
		return err
	}
	chosen := map[*Row]bool{}
	for _, row := range rows {
		chosen[row] = true
	}
	saved := slices.DeleteFunc(slices.Clone(w.list.Rows), func(row *Row) bool { return !row.Done() })
	w.options.keep()
	w.refreshAll(w.list.Rows)
	w.queuedRun = func() {
		for _, row := range saved {
			chosen[row] = chosen[row] || w.sharing() && !row.Done()
		}
		w.start(chosen, entry)
	}
	w.changed()
	return nil
}

func (w *Workspace) start(chosen map[*Row]bool, entry *int) {
	ctx, cancel := context.WithCancel(context.Background())
	req := w.Request()
	run := &Run{format: req.Settings.Format(), started: time.Now(), cancel: cancel, ended: make(chan struct{})}
	included := make([]bool, len(req.Items))
	for i, row := range w.list.Rows {
		if chosen[row] {
			included[i] = true
			row.result = nil
			run.total++
		}
	}
	record := w.recorder(req.Settings)
	outcomes := async.NewFeed(w.loop, func(outcomes []batch.Outcome) {
		for _, outcome := range outcomes {
			record(&outcome)
			if outcome.Status == batch.Done {
				run.noteFolder(outcome)
			}
		}
		w.OnRowsChanged()
	})
	progress := async.NewFeed(w.loop, func(counts []int) {
		for _, n := range counts {
			run.made += n
		}
		w.OnRowsChanged()
	})
	req.Only = func(i int) bool { return included[i] }
	req.OnlyEntry = entry
	req.Progress = progress.Send

	w.lastRun = run
	w.loop.Spawn(func() func() {
		summary := batch.Run(ctx, req, outcomes.Send)
		close(run.ended)
		return func() {
			outcomes.Flush()
			cancel()
			run.summary, run.cancel = summary, nil
			w.listChanged()
		}
	})
	w.listChanged()
}

// recorder notes the state of the list as a run starts. The function that it returns
// gives an outcome of that run to its rows.
func (w *Workspace) recorder(s convert.Settings) func(*batch.Outcome) {
	recipe := &recipe{settings: s, folder: w.outputFolder, listVersion: w.list.Version}
	w.recipes = append(w.recipes, recipe)
	rows := slices.Clone(w.list.Rows)
	states := make([]rowState, len(rows))
	markSaved := make([]func(), len(rows))
	for i, row := range rows {
		states[i] = row.state()
		markSaved[i] = row.Document.Saving()
	}
	markSharedSaved := w.shared.document.Saving()
	return func(outcome *batch.Outcome) {
		for _, i := range outcome.Items {
			rows[i].result = &result{outcome, recipe, states[i]}
			if outcome.Status == batch.Done && s.Color() {
				markSaved[i]()
			}
		}
		if outcome.Status == batch.Done && len(s.SharedEdits) > 0 {
			markSharedSaved()
		}
	}
}

func (w *Workspace) checkRecipes() {
	for _, r := range w.recipes {
		r.holds = r.folder == w.outputFolder && r.settings.Equivalent(w.runSettings())
		r.listHolds = r.listVersion == w.list.Version
	}
}
