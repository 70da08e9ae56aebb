package model

import (
	"io/fs"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"smidge/app/internal/config"
	"smidge/app/internal/input"
	"smidge/app/internal/settings"
	"smidge/app/internal/ui/async"
	"smidge/testdata/fixture"
)

// A testLoop makes the test's goroutine the UI thread.
type testLoop struct {
	*async.Loop
	t     *testing.T
	queue chan func()
}

func newTestLoop(t *testing.T) *testLoop {
	queue := make(chan func())
	l := &testLoop{async.NewLoop(func(f func()) { queue <- f }), t, queue}
	t.Cleanup(l.settle)
	return l
}

// settle runs the UI thread until no work is left.
func (l *testLoop) settle() {
	for l.Unfinished() > 0 {
		select {
		case f := <-l.queue:
			f()
		case <-time.After(2 * time.Minute):
			l.t.Fatal("the work never ended")
		}
	}
}

func defaultWindow(t *testing.T) config.Window {
	stored, err := config.Store{Dir: t.TempDir()}.LoadWindow()
	fixture.Must(t, err)
	return stored
}

// listOf lists files that need not exist.
func listOf(names ...string) *List {
	list := newList(new(events))
	for _, name := range names {
		list.add(input.Item{File: input.File{Path: name, Name: name}, Err: fs.ErrNotExist})
	}
	list.rearrange()
	return list
}

func names(rows []*Row) string {
	var names []string
	for _, row := range rows {
		names = append(names, row.Name)
	}
	return strings.Join(names, " ")
}

func writeSprite(t *testing.T, dir, name string, seed int) string {
	return fixture.Write(t, filepath.Join(dir, name), fixture.PNG(t, fixture.Sprite(seed)))
}

// workspaceFor lists what is in paths, to be converted to target.
func workspaceFor(loop *testLoop, target settings.Target, paths ...string) *Workspace {
	w := NewWorkspace(loop.Loop, defaultWindow(loop.t))
	loop.t.Cleanup(w.Close)
	w.Options.SetTarget(target)
	for _, item := range input.Items(loop.t.Context(), paths...) {
		w.List.add(item)
	}
	w.List.rearrange()
	return w
}
