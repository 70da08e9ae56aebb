package async

import (
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"
)

func TestNothingRunsOnAClosedLoop(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var ran atomic.Int32
		count := func() { ran.Add(1) }
		loop := NewLoop(func(f func()) { f() }) // as Fyne does once its loop has ended
		loop.Spawn(func() func() { return count })
		synctest.Wait()

		loop.Spawn(func() func() {
			time.Sleep(time.Second)
			return count
		})
		loop.After(time.Second, count)
		NewFeed(loop, func([]int) { count() }).Send(1)
		loop.Close()
		time.Sleep(time.Minute)
		if ran.Load() != 1 || loop.Unfinished() != 0 {
			t.Errorf("%d ran, and %d are unfinished", ran.Load(), loop.Unfinished())
		}
	})
}
