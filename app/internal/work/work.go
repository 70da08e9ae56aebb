// Package work runs whatever decodes or encodes, for runs and previews alike,
// within one memory budget and behind a guard against panics.
package work

import (
	"cmp"
	"context"
	"runtime"
	"runtime/debug"

	"golang.org/x/sync/errgroup"
	"golang.org/x/sync/semaphore"
)

// MemoryBudget bounds the estimated memory of all the work under way. Work that
// needs more than this runs alone.
const MemoryBudget = 1536 << 20

var memory = semaphore.NewWeighted(MemoryBudget)

func reserve(ctx context.Context, bytes int64) (release func(), err error) {
	bytes = min(bytes, MemoryBudget)
	if err := memory.Acquire(ctx, bytes); err != nil {
		return nil, err
	}
	return func() {
		if bytes > MemoryBudget/8 {
			debug.FreeOSMemory() // or the next work would come on top of this one's garbage
		}
		memory.Release(bytes)
	}, nil
}

// Within is [Guard], once the budget has room for the given bytes. The work must
// not wait for the budget again.
func Within[T any](ctx context.Context, bytes int64, work func() (T, error)) (result T, err error) {
	release, err := reserve(ctx, bytes)
	if err != nil {
		return result, err
	}
	defer release()
	return Guard(work)
}

// Await is [Within], but returns as soon as ctx is done. The work goes on, and keeps
// its memory until it ends.
func Await[T any](ctx context.Context, bytes int64, work func() (T, error)) (T, error) {
	var result, none T
	done := make(chan error, 1)
	go func() {
		var err error
		result, err = Within(ctx, bytes, work)
		done <- err
	}()
	select {
	case err := <-done:
		return result, err
	case <-ctx.Done():
		return none, ctx.Err()
	}
}

// Each calls do(0) to do(n-1) on up to workers goroutines, or one a core if that
// is 0. Each call starts once the budget has room for need(i) bytes. Calls start
// in order, so one may wait for the one before it. A panic is returned as an error,
// and some calls may then not have been made.
//
// Decoders cannot be interrupted, so once ctx is done Each returns its error
// without waiting. The calls under way keep their memory until they end, and the
// caller must not read what they write.
func Each(ctx context.Context, n, workers int, need func(i int) int64, do func(i int)) error {
	// A worker holds the next number until it has its memory, which keeps the order.
	next := make(chan int, 1)
	next <- 0
	take := func() (i int, release func()) {
		i = <-next
		after := n // so that nothing more starts if need panics
		defer func() { next <- after }()
		if i == n {
			return i, nil
		}
		release, err := reserve(ctx, need(i))
		if err != nil {
			return i, nil
		}
		after = i + 1
		return i, release
	}
	doNext := func() (more bool) {
		i, release := take()
		if release == nil {
			return false
		}
		defer release()
		do(i)
		return true
	}

	var running errgroup.Group
	for range min(cmp.Or(workers, runtime.GOMAXPROCS(0)), n) {
		running.Go(func() error {
			return Try(func() error {
				for more := true; more; {
					more = doNext()
				}
				return nil
			})
		})
	}
	finished := make(chan error, 1)
	go func() { finished <- running.Wait() }()
	select {
	case err := <-finished:
		return cmp.Or(ctx.Err(), err)
	case <-ctx.Done():
		return ctx.Err()
	}
}
