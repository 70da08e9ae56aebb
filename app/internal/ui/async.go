package ui

import (
	"context"
	"sync"
	"sync/atomic"
	"time"
)

// background connects goroutines to the UI thread.
type background struct {
	dispatch func(func())
	// unfinished counts the work that has yet to report back, so that a test
	// can tell when the window has settled.
	unfinished atomic.Int64
}

// spawn runs work in the background, then the function that it returns on the UI thread.
func (b *background) spawn(work func() (then func())) {
	b.unfinished.Add(1)
	go func() {
		then := work()
		b.dispatch(func() {
			defer b.unfinished.Add(-1)
			then()
		})
	}()
}

// A task is work of which only the newest request matters. The zero value is idle.
type task struct {
	cancel  context.CancelFunc
	running sync.Mutex // so that abandoned requests do not pile up on the cores
}

func (t *task) stop() {
	if t.cancel != nil {
		t.cancel()
		t.cancel = nil
	}
}

func (t *task) busy() bool { return t.cancel != nil }

// start replaces whatever t was doing with work. Unless it is replaced in turn,
// done gets the result on the UI thread.
func start[T any](b *background, t *task, work func(context.Context) (T, error), done func(T, error)) {
	t.stop()
	ctx, cancel := context.WithCancel(context.Background())
	t.cancel = cancel
	b.spawn(func() func() {
		t.running.Lock()
		defer t.running.Unlock()
		if ctx.Err() != nil {
			return func() {}
		}
		result, err := work(ctx)
		return func() {
			if ctx.Err() == nil {
				t.stop()
				done(result, err)
			}
		}
	})
}

// A feed carries values from any goroutine to the UI thread in bunches, a few
// times a second. Refreshing for each of 10,000 files would stall the window.
type feed[T any] struct {
	background *background
	deliver    func([]T)

	mu      sync.Mutex
	waiting []T
}

const feedInterval = 80 * time.Millisecond

func newFeed[T any](b *background, deliver func([]T)) *feed[T] {
	return &feed[T]{background: b, deliver: deliver}
}

func (f *feed[T]) send(value T) {
	f.mu.Lock()
	defer f.mu.Unlock()
	if f.waiting = append(f.waiting, value); len(f.waiting) == 1 {
		f.background.spawn(func() func() {
			time.Sleep(feedInterval)
			return f.flush
		})
	}
}

// flush delivers what is waiting. It runs on the UI thread.
func (f *feed[T]) flush() {
	f.mu.Lock()
	values := f.waiting
	f.waiting = nil
	f.mu.Unlock()
	if len(values) > 0 {
		f.deliver(values)
	}
}
