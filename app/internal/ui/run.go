package ui

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"time"

	"smidge/app/internal/batch"
	"smidge/app/internal/convert"
	"smidge/app/internal/ui/model"
)

// A run is one press of Convert.
type run struct {
	target  convert.Target
	total   int
	started time.Time
	summary batch.Summary
	folder  string // that the outputs are in

	cancel    context.CancelFunc // nil once it has ended
	cancelled bool
	then      func() // called when it ends
}

func (r *run) finished() int { return r.summary.Done + r.summary.Skipped + r.summary.Failed }

func (r *run) String() string {
	if r.cancel != nil {
		return batch.Progress(r.finished(), r.total, time.Since(r.started))
	}
	text := r.summary.Sentence(r.target)
	if r.cancelled {
		text = "Cancelled. " + text
	}
	if len(r.summary.Palettes) > 0 {
		text += fmt.Sprintf(" %s saved %s over embedding.", filepath.Base(r.summary.Palettes[0]), convert.Bytes(r.summary.PaletteSaving))
	}
	return text
}

func (p *runPane) busy() bool { return p.last != nil && p.last.cancel != nil }

func (p *runPane) ready() bool {
	return !p.busy() && p.w.adding == 0 && p.w.convertible() > 0
}

func (p *runPane) runAll() { p.start(func(*model.Row) bool { return true }, nil) }

func (p *runPane) retryFailed() { p.start((*model.Row).Failed, nil) }

// start converts the chosen rows, or with entry set, one entry of an archive.
func (p *runPane) start(chosen func(*model.Row) bool, entry *int) {
	w := p.w
	if !p.ready() {
		return
	}
	if err := w.settings.Check(); err != nil {
		w.complain(err)
		return
	}
	req, rows := w.request(), slices.Clone(w.list.Rows)
	ctx, cancel := context.WithCancel(context.Background())
	r := &run{target: req.Settings.Target, started: time.Now(), cancel: cancel}
	included, saved := make([]bool, len(rows)), make([]func(), len(rows))
	for i, row := range rows {
		if included[i], saved[i] = chosen(row), row.Document.Saving(); included[i] {
			row.Outcome = nil
			r.total++
		}
	}
	req.Only, req.OnlyEntry = func(i int) bool { return included[i] }, entry
	sharedSaved := w.shared.document.Saving()

	outcomes := newFeed(w.background, func(outcomes []batch.Outcome) {
		for _, outcome := range outcomes {
			r.record(outcome)
			for _, i := range outcome.Items {
				if rows[i].Outcome = &outcome; outcome.Status == batch.Done && req.Settings.Color() {
					saved[i]()
				}
			}
		}
		w.files.list.Refresh()
		p.show()
	})
	p.last = r
	w.spawn(func() func() {
		for i := 0; i < len(req.Items) && ctx.Err() == nil; i++ {
			req.Items[i].Refresh()
		}
		summary := batch.Run(ctx, req, outcomes.send)
		return func() {
			outcomes.flush()
			if cancel(); summary.Done > 0 && len(req.Settings.SharedEdits) > 0 {
				sharedSaved()
			}
			r.summary, r.cancel = summary, nil
			if w.listChanged(); r.then != nil {
				r.then()
			}
		}
	})
	w.listChanged()
}

func (r *run) record(outcome batch.Outcome) {
	r.summary.Add(outcome)
	if outcome.Status != batch.Done {
		return
	}
	folder := filepath.Dir(outcome.Output)
	if r.folder == "" || len(folder) < len(r.folder) { // the top of a mirrored tree
		r.folder = folder
	}
}

func (p *runPane) cancel() { p.cancelThen(nil) }

// cancelThen stops any run, and calls then once its last temporary file is gone.
func (p *runPane) cancelThen(then func()) {
	if p.busy() {
		p.last.cancelled, p.last.then = true, then
		p.last.cancel()
	} else if then != nil {
		then()
	}
}

// forget clears the results of the last run, which were for other files or another format.
func (p *runPane) forget() {
	if p.cancel(); !p.busy() {
		p.last = nil
	}
	for _, row := range p.w.list.Rows {
		row.Outcome = nil
	}
	p.w.list.Arrange()
	p.w.files.show()
}
