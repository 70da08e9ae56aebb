// Package async connects goroutines to the UI thread.
package async

import (
	"context"
	"sync"
	"sync/atomic"
	"time"

	"smidge/app/internal/work"
)

// A Loop is the UI thread, as seen from the background.
type Loop struct {
	dispatch   func(func())
	unfinished atomic.Int64
	closed     atomic.Bool
}

// NewLoop returns the loop on which dispatch runs its argument.
func NewLoop(dispatch func(func())) *Loop { return &Loop{dispatch: dispatch} }

// Close drops whatever has yet to run on the UI thread. Once Fyne's loop has ended, it
// would run that on the goroutine that sent it. Any goroutine may call Close.
func (l *Loop) Close() { l.closed.Store(true) }

// Unfinished counts the work that has yet to report back, so that a test can tell
// when the window has settled.
func (l *Loop) Unfinished() int64 { return l.unfinished.Load() }

// Spawn runs job in the background, and then done on the UI thread. A panic in job becomes its error.
func (l *Loop) Spawn(job func() error, done func(error)) {
	l.unfinished.Add(1)
	go func() {
		err := work.Try(job)
		l.dispatch(func() {
			defer l.unfinished.Add(-1)
			if !l.closed.Load() {
				done(err)
			}
		})
	}()
}

// After runs f on the UI thread later, unless stop is called first on that thread. It does
// not count as unfinished, since it may go on for ever.
func (l *Loop) After(delay time.Duration, f func()) (stop func()) {
	stopped := false
	timer := time.AfterFunc(delay, func() {
		l.dispatch(func() {
			if !stopped && !l.closed.Load() {
				f()
			}
		})
	})
	return func() {
		stopped = true
		timer.Stop()
	}
}

// A Task is work of which only the newest request matters.
type Task struct {
	loop    *Loop
	cancel  context.CancelFunc
	running sync.Mutex // so that abandoned requests do not pile up on the cores
}

// NewTask returns an idle task.
func (l *Loop) NewTask() *Task { return &Task{loop: l} }

// Stop abandons the request under way, if there is one.
func (t *Task) Stop() {
	if t.cancel != nil {
		t.cancel()
		t.cancel = nil
	}
}

// Busy reports whether a request is under way.
func (t *Task) Busy() bool { return t.cancel != nil }

// Start replaces whatever t was doing with job, which runs as in [work.Within]. A job
// that waits for memory itself must ask for none here. Unless it is replaced in turn,
// done gets the result on the UI thread.
func Start[T any](t *Task, memory int64, job func(context.Context) (T, error), done func(T, error)) {
	t.Stop()
	ctx, cancel := context.WithCancel(context.Background())
	t.cancel = cancel
	var result T
	run := func() (err error) {
		t.running.Lock()
		defer t.running.Unlock()
		result, err = work.Within(ctx, memory, func() (T, error) { return job(ctx) })
		return err
	}
	t.loop.Spawn(run, func(err error) {
		if ctx.Err() == nil {
			t.Stop()
			done(result, err)
		}
	})
}

// A Feed carries values from any goroutine to the UI thread in bunches, a few
// times a second. Refreshing for each of 10,000 files would stall the window.
type Feed[T any] struct {
	loop    *Loop
	deliver func([]T)

	mu      sync.Mutex
	waiting []T
}

const feedInterval = 80 * time.Millisecond

// NewFeed returns a feed whose bunches go to deliver.
func NewFeed[T any](l *Loop, deliver func([]T)) *Feed[T] { return &Feed[T]{loop: l, deliver: deliver} }

// Send adds a value to the next bunch.
func (f *Feed[T]) Send(value T) {
	f.mu.Lock()
	defer f.mu.Unlock()
	f.waiting = append(f.waiting, value)
	if len(f.waiting) == 1 {
		wait := func() error {
			time.Sleep(feedInterval)
			return nil
		}
		f.loop.Spawn(wait, func(error) { f.Flush() })
	}
}

// Flush delivers what is waiting. It runs on the UI thread.
func (f *Feed[T]) Flush() {
	f.mu.Lock()
	values := f.waiting
	f.waiting = nil
	f.mu.Unlock()
	if len(values) > 0 {
		f.deliver(values)
	}
}
