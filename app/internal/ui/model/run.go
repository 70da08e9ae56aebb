package model

import (
	"context"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"smidge/app/internal/batch"
	"smidge/app/internal/settings"
	"smidge/app/internal/ui/async"
	"smidge/app/internal/words"
)

// A Run is one press of Convert.
type Run struct {
	Folder string // that the outputs are in, once there are any

	format      *settings.Format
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
	return strings.TrimSpace(text + " " + words.Sentences(r.summary.PaletteNotes))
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

// start runs req, whose items are rows, for the chosen ones.
func (w *Workspace) start(req batch.Request, rows []*Row, chosen map[*Row]bool) {
	ctx, cancel := context.WithCancel(context.Background())
	run := &Run{format: req.Settings.Format(), started: time.Now(), cancel: cancel, ended: make(chan struct{})}
	included := make([]bool, len(rows))
	for i, row := range rows {
		if chosen[row] {
			included[i] = true
			row.result = nil
			run.total++
		}
	}
	record := w.recorder(req, rows)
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
	req.Progress = progress.Send
	req.Ledger = &w.outputs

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
func (w *Workspace) recorder(req batch.Request, rows []*Row) func(*batch.Outcome) {
	s := req.Settings
	recipe := &recipe{settings: s, folder: w.outputFolder, listVersion: w.list.Version, partial: req.OnlyEntries != nil}
	w.recipes = append(w.list.recipes(), recipe)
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

// recipes returns those that some row's result was made by.
func (l *List) recipes() []*recipe {
	used := map[*recipe]bool{}
	for _, row := range l.Rows {
		if row.result != nil {
			used[row.result.recipe] = true
		}
	}
	return slices.Collect(maps.Keys(used))
}

func (w *Workspace) checkRecipes() {
	for _, r := range w.recipes {
		r.holds = r.folder == w.outputFolder && r.settings.Equivalent(w.runSettings())
		r.listHolds = r.listVersion == w.list.Version
	}
}
