package work

import (
	"fmt"
	"sync"
)

// Guard turns a panic into an error, so that a fault costs only the one file. It
// cannot see a panic on another goroutine: start those with a [Group].
func Guard[T any](work func() (T, error)) (result T, err error) {
	defer func() {
		if fault := recover(); fault != nil {
			err = fmt.Errorf("internal error: %v", fault)
		}
	}()
	return work()
}

// Try is [Guard] for work that has no result.
func Try(work func() error) error {
	_, err := Guard(func() (struct{}, error) { return struct{}{}, work() })
	return err
}

// A Group is a [sync.WaitGroup] that passes a panic to the goroutine that waits.
type Group struct {
	running sync.WaitGroup
	first   sync.Once
	fault   any
}

// Go calls f on a new goroutine.
func (g *Group) Go(f func()) {
	g.running.Go(func() {
		defer func() {
			if fault := recover(); fault != nil {
				g.first.Do(func() { g.fault = fault })
			}
		}()
		f()
	})
}

// Wait waits for every call to end, and then repeats the first panic, if there was one.
func (g *Group) Wait() {
	g.running.Wait()
	if g.fault != nil {
		panic(g.fault)
	}
}
