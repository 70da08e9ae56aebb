package batch

import (
	"cmp"
	"context"
	"fmt"
	"runtime"
	"runtime/debug"
	"sync"

	"golang.org/x/sync/semaphore"

	"smidge/app/internal/convert"
)

// memoryBudget bounds the estimated memory of all the work under way. Work that
// needs more than this runs alone.
const memoryBudget = 1536 << 20

var memory = semaphore.NewWeighted(memoryBudget)

// forEach starts do(0), do(1)... in order, on up to jobs goroutines and within
// the memory budget, until ctx is done. It returns when all that started have ended.
func forEach(ctx context.Context, n, jobs int, need func(int) int64, do func(int)) {
	// A worker holds the next number until it has its memory, so memory too is
	// given in order. A job may wait for the one before it.
	next := make(chan int, 1)
	next <- 0
	take := func() (i int, release func()) {
		if i = <-next; i < n {
			release, _ = reserve(ctx, need(i)) // nil once ctx is done
		}
		next <- i + 1
		return i, release
	}
	var workers sync.WaitGroup
	for range min(cmp.Or(jobs, runtime.GOMAXPROCS(0)), n) {
		workers.Go(func() {
			for i, release := take(); release != nil; i, release = take() {
				do(i)
				release()
			}
		})
	}
	workers.Wait()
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

// awaitPicture is await, unless the picture is so small that a goroutine would cost more than it saves.
func awaitPicture[T any](ctx context.Context, in convert.Input, s convert.Settings, work func() (T, error)) (T, error) {
	if max(in.Pixels, s.Size.X*s.Size.X, s.Size.Y*s.Size.Y) <= 128*128 {
		return Guard(work)
	}
	return await(ctx, work)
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
