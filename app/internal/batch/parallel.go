package batch

import (
	"cmp"
	"context"
	"fmt"
	"runtime"
	"runtime/debug"

	"golang.org/x/sync/errgroup"
	"golang.org/x/sync/semaphore"
)

// memoryBudget bounds the estimated memory of all the work under way. Work that
// needs more than this runs alone.
const memoryBudget = 1536 << 20

var memory = semaphore.NewWeighted(memoryBudget)

// forEach starts do(0), do(1)... in order, on up to jobs goroutines and within
// the memory budget, until ctx is done. It returns when all that started have ended.
func forEach(ctx context.Context, n, jobs int, need func(int) int64, do func(int)) {
	var group errgroup.Group
	group.SetLimit(cmp.Or(jobs, runtime.GOMAXPROCS(0)))
	for i := range n {
		release, err := reserve(ctx, need(i))
		if err != nil {
			break
		}
		group.Go(func() error {
			defer release()
			do(i)
			return nil
		})
	}
	_ = group.Wait() // no goroutine returns an error
}

func reserve(ctx context.Context, bytes int64) (release func(), err error) {
	bytes = min(bytes, memoryBudget)
	if err := memory.Acquire(ctx, bytes); err != nil {
		return nil, err
	}
	return func() {
		if bytes > memoryBudget/8 {
			debug.FreeOSMemory() // or the next job would come on top of this one's garbage
		}
		memory.Release(bytes)
	}, nil
}

// Within runs work once the memory budget has room for the given bytes.
func Within[T any](ctx context.Context, bytes int64, work func() (T, error)) (result T, err error) {
	release, err := reserve(ctx, bytes)
	if err != nil {
		return result, err
	}
	defer release()
	return Guard(work)
}

// await runs work, but returns as soon as ctx is done: image decoders cannot be
// interrupted, only left to finish unheeded.
func await[T any](ctx context.Context, work func() (T, error)) (none T, err error) {
	var result T
	done := make(chan error, 1)
	go func() {
		var err error
		result, err = Guard(work)
		done <- err
	}()
	select {
	case err := <-done:
		return result, err
	case <-ctx.Done():
		return none, ctx.Err()
	}
}

// Guard keeps a fault in a decoder from costing more than the one file.
func Guard[T any](work func() (T, error)) (result T, err error) {
	defer func() {
		if fault := recover(); fault != nil {
			err = fmt.Errorf("internal error: %v", fault)
		}
	}()
	return work()
}
