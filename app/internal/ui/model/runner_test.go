package model

import (
	"path/filepath"
	"slices"
	"testing"

	"smidge/app/internal/settings"
	"smidge/testdata/fixture"
)

func TestAResultHoldsOnlyWhileARunWouldGiveItAgain(t *testing.T) {
	loop, dir := newTestLoop(t), t.TempDir()
	w := workspaceFor(loop, settings.FCI, writeSprite(t, dir, "a.png", 1), writeSprite(t, dir, "b.png", 2))
	fixture.Must(t, w.Runner.RunRemaining())
	if w.Runner.CanRun() {
		t.Error("a second run could start")
	}
	loop.settle()
	fixture.HasFiles(t, dir, "a.png", "a.fci", "b.png", "b.fci")

	invert := func() {
		w.Options.Settings().Invert = !w.Options.Settings().Invert
		w.Options.Edited()
	}
	rewrite := func() {
		fixture.Write(t, filepath.Join(dir, "b.png"), fixture.PNG(t, fixture.Photo(9, 9)))
		w.List.refreshAll(w.List.Rows)
	}
	for i, step := range []struct {
		do   func()
		done string
	}{
		{func() {}, "a.png b.png"},
		{invert, ""},
		{invert, "a.png b.png"},
		{rewrite, "a.png"},
		{func() { w.Options.SetOutputFolder(t.TempDir()) }, ""},
	} {
		step.do()
		if got := names(w.List.Where((*Row).Done)); got != step.done {
			t.Errorf("after step %d, %q are done", i, got)
		}
	}
}

func TestRetryingConvertsOnlyTheFailures(t *testing.T) {
	loop, dir := newTestLoop(t), t.TempDir()
	writeSprite(t, dir, "a.png", 1)
	fixture.Write(t, filepath.Join(dir, "b.png"), []byte("\x89PNG"))
	w := workspaceFor(loop, settings.PIE, dir)
	fixture.Must(t, w.Runner.RunRemaining())
	loop.settle()
	if got := names(w.List.Where((*Row).Failed)); got != "b.png" || w.Plan.Remaining() != 1 {
		t.Errorf("%q failed, and %d remain", got, w.Plan.Remaining())
	}
	writeSprite(t, dir, "b.png", 2)
	fixture.Must(t, w.Runner.RetryFailed())
	loop.settle()
	fixture.HasFiles(t, dir, "a.png", "a.pie", "b.png", "b.pie")
}

func TestAFolderOfPNGsIsConvertedOnlyIfThatChangesIt(t *testing.T) {
	loop, dir := newTestLoop(t), t.TempDir()
	writeSprite(t, dir, "a.png", 1)
	w := workspaceFor(loop, settings.PNG, dir)
	if w.Plan.Convertible() != 0 {
		t.Error("it would be copied")
	}
	w.Options.Settings().Colors = 4
	w.Options.Edited()
	if w.Plan.Convertible() != 1 {
		t.Error("it would be skipped")
	}
}

func TestAnArchiveIsEditedOneChangeAtATime(t *testing.T) {
	loop, dir := newTestLoop(t), t.TempDir()
	first, second := writeSprite(t, dir, "a.png", 1), writeSprite(t, dir, "b.png", 2)
	path := filepath.Join(dir, "art.shk")
	fixture.Must(t, workspaceFor(loop, settings.ShrinkIt, first).Runner.PackIntoOne(path))
	loop.settle()

	w := workspaceFor(loop, settings.Unpack, path)
	list, editor := w.List, w.Archive
	var errs []error
	for range 2 {
		editor.Edit(list.Rows[0].File, editor.Adding(path, []string{second}, false), func(_ []string, err error) {
			errs = append(errs, err)
		})
	}
	loop.settle()
	if !slices.Equal(errs, []error{errBusy, nil}) {
		t.Fatalf("the changes gave %v", errs)
	}
	info, err := list.Rows[0].Describe(t.Context())
	fixture.Must(t, err)
	if len(info.Entries) != 2 || list.Rows[0].Size != int64(len(fixture.Read(t, path))) {
		t.Errorf("the row has %d entries in %d bytes", len(info.Entries), list.Rows[0].Size)
	}
}
