package work

import (
	"context"
	"errors"
	"strings"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"
)

func TestLargeWorkWaitsForMemory(t *testing.T) {
	for need, want := range map[int64]int32{1: 8, MemoryBudget / 2: 2, 5 * MemoryBudget: 1} {
		synctest.Test(t, func(t *testing.T) {
			var started atomic.Int32
			go Each(t.Context(), 8, 8, func(int) int64 { return need }, func(int) { //nolint:errcheck // never cancelled
				started.Add(1)
				time.Sleep(time.Minute)
			})
			synctest.Wait()
			if started.Load() != want {
				t.Errorf("%d calls of %d bytes ran at once, want %d", started.Load(), need, want)
			}
			time.Sleep(time.Hour)
		})
	}
}

func TestAbandonedWorkKeepsItsMemory(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		start := time.Now()
		ctx, cancel := context.WithTimeout(t.Context(), time.Second)
		defer cancel()
		err := Each(ctx, 1, 1, func(int) int64 { return MemoryBudget }, func(int) { time.Sleep(time.Minute) })
		if !errors.Is(err, context.DeadlineExceeded) || time.Since(start) != time.Second {
			t.Errorf("got %v after %v", err, time.Since(start))
		}
		waited, err := Within(t.Context(), 1, func() (time.Duration, error) { return time.Since(start), nil })
		if err != nil || waited != time.Minute {
			t.Errorf("the next work started after %v (%v)", waited, err)
		}
	})
}

func TestAPanicBecomesAnError(t *testing.T) {
	_, err := Within(t.Context(), MemoryBudget, func() (int, error) { panic("bad index") })
	if err == nil || !strings.Contains(err.Error(), "bad index") {
		t.Errorf("got %v", err)
	}
	if !memory.TryAcquire(MemoryBudget) {
		t.Fatal("its memory was not given back")
	}
	memory.Release(MemoryBudget)
}

func TestAPanicInABandReachesTheGuardOnceTheOthersHaveEnded(t *testing.T) {
	var done atomic.Int64
	err := Try(func() error {
		InBands(100, 100, func(from, to int) {
			done.Add(int64(to - from))
			if from == 0 {
				panic("bad index")
			}
		})
		return nil
	})
	if err == nil || !strings.Contains(err.Error(), "bad index") || done.Load() != 100 {
		t.Errorf("got %v, with %d rows done", err, done.Load())
	}
}

func TestEachReturnsAPanic(t *testing.T) {
	failAt3 := func(i int) {
		if i == 3 {
			panic("bad index")
		}
	}
	inCall := Each(t.Context(), 8, 2, func(int) int64 { return MemoryBudget }, failAt3)
	inEstimate := Each(t.Context(), 8, 2, func(i int) int64 { failAt3(i); return MemoryBudget }, func(int) {})
	for _, err := range []error{inCall, inEstimate} {
		if err == nil || !strings.Contains(err.Error(), "bad index") {
			t.Errorf("got %v", err)
		}
	}
}
