package async

import (
	"fmt"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"smidge/testdata/fixture"
)

func TestNothingRunsOnAClosedLoop(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var ran atomic.Int32
		count := func() { ran.Add(1) }
		loop := NewLoop(func(f func()) { f() }) // as Fyne does once its loop has ended
		loop.Spawn(func() error { return nil }, func(error) { count() })
		synctest.Wait()

		loop.Spawn(func() error {
			time.Sleep(time.Second)
			return nil
		}, func(error) { count() })
		loop.After(time.Second, count)
		NewFeed(loop, func([]int) { count() }).Send(1)
		loop.Close()
		time.Sleep(time.Minute)
		if ran.Load() != 1 || loop.Unfinished() != 0 {
			t.Errorf("%d ran, and %d are unfinished", ran.Load(), loop.Unfinished())
		}
	})
}

func TestAPanicInTheBackgroundBecomesAnError(t *testing.T) {
	done := make(chan error)
	NewLoop(func(f func()) { f() }).Spawn(func() error { panic("bad index") }, func(err error) { done <- err })
	fixture.Contains(t, fmt.Sprint(<-done), "bad index")
}
