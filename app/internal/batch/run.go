package batch

import (
	"context"
	"time"

	"smidge/app/internal/safefile"
	"smidge/app/internal/work"
)

// commitInterval is how long finished jobs gather, to be flushed to the disk together.
const commitInterval = 100 * time.Millisecond

// A runner makes and commits the tasks of a plan.
type runner struct {
	*plan
	area    safefile.Area
	report  func(Outcome)
	summary Summary
	ready   []*job // made, but not yet committed
}

// Run carries out req. It calls report with each outcome, on the caller's goroutine.
// Once ctx is done it commits nothing more and returns promptly, and the items that
// were left have no outcome.
func Run(ctx context.Context, req Request, report func(Outcome)) Summary {
	r := runner{plan: newPlan(req), report: report}
	defer r.area.Close()
	r.complete(ctx)

	made := make(chan *task, len(r.tasks))
	go r.makeAll(ctx, made)
	ticker := time.NewTicker(commitInterval)
	defer ticker.Stop()
	for unmade := len(r.tasks); unmade > 0 && ctx.Err() == nil; {
		select {
		case t := <-made:
			unmade--
			r.accept(t)
		case <-ticker.C:
			r.commitReady(ctx)
		case <-ctx.Done():
		}
	}
	r.commitReady(ctx)
	return r.summary
}

func (r *runner) makeAll(ctx context.Context, made chan<- *task) {
	need := func(i int) int64 {
		item := r.item(r.tasks[i])
		return item.MemoryNeed(item.Settings(r.Settings))
	}
	// It fails only when ctx is done, which Run sees for itself.
	_ = work.Each(ctx, len(r.tasks), r.Jobs, need, func(i int) {
		t := r.tasks[i]
		t.Before = t.inputs.Size()
		if !t.settled() {
			_, err := work.Guard(func() (struct{}, error) { return struct{}{}, r.make(ctx, t) })
			if err != nil {
				t.settle(Failed, err)
			}
		}
		made <- t
	})
}

func (r *runner) accept(t *task) {
	t.job.unmade--
	if t.job.unmade == 0 {
		r.ready = append(r.ready, t.job)
	}
	if r.Progress != nil {
		r.Progress(len(t.Items))
	}
}
