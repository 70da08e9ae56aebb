package batch

import (
	"context"

	"smidge/app/internal/safefile"
)

func (r *runner) commitReady(ctx context.Context) {
	if len(r.ready) == 0 || ctx.Err() != nil {
		return
	}
	changes := make([]safefile.Change, len(r.ready))
	for i, j := range r.ready {
		changes[i] = j.change(&r.area)
	}
	for i, err := range r.area.Commit(changes...) {
		if err != nil {
			r.ready[i].fail(err)
		} else if changes[i] != nil {
			r.logFiles(r.ready[i])
		}
		for _, t := range r.ready[i].tasks {
			r.finish(t)
		}
	}
	r.ready = nil
}

func (r *runner) finish(t *task) {
	if t.Status == Done && t.palette != nil {
		r.summary.addPalette(t.palette, len(t.parts))
	}
	r.conclude(t.Outcome)
}

// logFiles includes those of a task that failed, such as the sound files of a damaged archive.
func (r *runner) logFiles(j *job) {
	for _, t := range j.tasks {
		for _, file := range t.staged {
			r.Log.add(file.Path, t.Input)
		}
	}
	for _, file := range j.palettes {
		r.Log.add(file.Path, "")
	}
}
