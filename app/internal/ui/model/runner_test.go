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
	plan := planFor(loop, settings.FCI, writeSprite(t, dir, "a.png", 1), writeSprite(t, dir, "b.png", 2))
	runner := runnerFor(loop, plan)
	fixture.Must(t, runner.RunRemaining())
	if runner.CanRun() {
		t.Error("a second run could start")
	}
	loop.settle()
	fixture.HasFiles(t, dir, "a.png", "a.fci", "b.png", "b.fci")

	invert := func() {
		plan.options.Settings().Invert = !plan.options.Settings().Invert
		plan.options.Edited()
	}
	rewrite := func() {
		fixture.Write(t, filepath.Join(dir, "b.png"), fixture.PNG(t, fixture.Photo(9, 9)))
		plan.list.refreshAll(plan.list.Rows)
	}
	for i, step := range []struct {
		do   func()
		done string
	}{
		{func() {}, "a.png b.png"},
		{invert, ""},
		{invert, "a.png b.png"},
		{rewrite, "a.png"},
		{func() { plan.options.SetOutputFolder(t.TempDir()) }, ""},
	} {
		step.do()
		if got := names(plan.list.Where((*Row).Done)); got != step.done {
			t.Errorf("after step %d, %q are done", i, got)
		}
	}
}

func TestRetryingConvertsOnlyTheFailures(t *testing.T) {
	loop, dir := newTestLoop(t), t.TempDir()
	writeSprite(t, dir, "a.png", 1)
	fixture.Write(t, filepath.Join(dir, "b.png"), []byte("\x89PNG"))
	plan := planFor(loop, settings.PIE, dir)
	runner := runnerFor(loop, plan)
	fixture.Must(t, runner.RunRemaining())
	loop.settle()
	if got := names(plan.list.Where((*Row).Failed)); got != "b.png" || plan.Remaining() != 1 {
		t.Errorf("%q failed, and %d remain", got, plan.Remaining())
	}
	writeSprite(t, dir, "b.png", 2)
	fixture.Must(t, runner.RetryFailed())
	loop.settle()
	fixture.HasFiles(t, dir, "a.png", "a.pie", "b.png", "b.pie")
}

func TestAFolderOfPNGsIsConvertedOnlyIfThatChangesIt(t *testing.T) {
	loop, dir := newTestLoop(t), t.TempDir()
	writeSprite(t, dir, "a.png", 1)
	plan := planFor(loop, settings.PNG, dir)
	if plan.Convertible() != 0 {
		t.Error("it would be copied")
	}
	plan.options.Settings().Colors = 4
	plan.options.Edited()
	if plan.Convertible() != 1 {
		t.Error("it would be skipped")
	}
}

func TestAnArchiveIsEditedOneChangeAtATime(t *testing.T) {
	loop, dir := newTestLoop(t), t.TempDir()
	first, second := writeSprite(t, dir, "a.png", 1), writeSprite(t, dir, "b.png", 2)
	packing := planFor(loop, settings.ShrinkIt, first)
	path := filepath.Join(dir, "art.shk")
	fixture.Must(t, runnerFor(loop, packing).PackIntoOne(path))
	loop.settle()

	plan := planFor(loop, settings.Unpack, path)
	list, runner := plan.list, runnerFor(loop, plan)
	editor := &ArchiveEditor{events: list.events, loop: loop.Loop, list: list, options: plan.options, runner: runner}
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
