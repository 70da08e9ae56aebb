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
	area     safefile.Area
	report   func(Outcome)
	summary  Summary
	ready    []*job // made, but not yet committed
	reported []bool // for each item
}

// Run carries out req. It calls report with each outcome, on the caller's goroutine.
// Once ctx is done it commits nothing more and returns promptly, and the items that
// were left have no outcome.
func Run(ctx context.Context, req Request, report func(Outcome)) Summary {
	r := runner{report: report, reported: make([]bool, len(req.Items))}
	defer r.area.Close()
	err := work.Try(func() error { return r.run(ctx, req) })
	if err != nil && ctx.Err() == nil {
		r.failRest(req, err)
	}
	return r.summary
}

// run fails only if ctx is done, or after a panic outside any one task.
func (r *runner) run(ctx context.Context, req Request) error {
	r.plan = newPlan(req)
	if err := r.complete(ctx); err != nil {
		return err
	}
	made, failed := make(chan *task, len(r.tasks)), make(chan error, 1)
	go func() {
		if err := r.makeAll(ctx, made); err != nil {
			failed <- err
		}
	}()
	ticker := time.NewTicker(commitInterval)
	defer ticker.Stop()
	for unmade := len(r.tasks); unmade > 0 && ctx.Err() == nil; {
		select {
		case t := <-made:
			unmade--
			r.accept(t)
		case <-ticker.C:
			r.commitReady(ctx)
		case err := <-failed:
			return err
		case <-ctx.Done():
		}
	}
	r.commitReady(ctx)
	return nil
}

func (r *runner) failRest(req Request, err error) {
	for i, item := range req.Items {
		wanted := req.Only == nil || req.Only(i)
		if wanted && !r.reported[i] {
			r.conclude(Outcome{Items: []int{i}, Input: item.Path, Status: Failed, Err: err})
		}
	}
}

func (r *runner) conclude(o Outcome) {
	for _, i := range o.Items {
		r.reported[i] = true
	}
	r.summary.Add(o)
	r.report(o)
}

func (r *runner) makeAll(ctx context.Context, made chan<- *task) error {
	need := func(i int) int64 { return r.memoryNeed(r.tasks[i]) }
	return work.Each(ctx, len(r.tasks), r.Jobs, need, func(i int) {
		t := r.tasks[i]
		t.Before = t.inputs.Size()
		if !t.stopped() {
			if err := work.Try(func() error { return r.make(ctx, t) }); err != nil {
				t.fail(err)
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
