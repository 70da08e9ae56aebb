package model

import (
	"errors"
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
	path := archiveOf(loop, filepath.Join(dir, "art.shk"), first)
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

func archiveOf(loop *testLoop, path string, files ...string) string {
	fixture.Must(loop.t, workspaceFor(loop, settings.ShrinkIt, files...).Runner.PackIntoOne(path))
	loop.settle()
	return path
}

func TestNoRunStartsWhileAnArchiveIsEdited(t *testing.T) {
	loop, dir := newTestLoop(t), t.TempDir()
	path := archiveOf(loop, filepath.Join(dir, "art.shk"), writeSprite(t, dir, "a.png", 1))
	w := workspaceFor(loop, settings.Unpack, path)
	change := w.Archive.Adding(path, []string{writeSprite(t, dir, "b.png", 2)}, false)
	w.Archive.Edit(w.List.Rows[0].File, change, func([]string, error) {})
	if err := w.Runner.RunRemaining(); !errors.Is(err, errBusy) || w.Runner.Running() {
		t.Errorf("unpacking gave %v", err)
	}
	loop.settle()
	if !w.Runner.CanRun() {
		t.Error("no run can start afterwards")
	}
}

func TestSavingDuringARunSaysWhyItCannot(t *testing.T) {
	loop, dir := newTestLoop(t), t.TempDir()
	w := workspaceFor(loop, settings.ShrinkIt, writeSprite(t, dir, "a.png", 1))
	fixture.Must(t, w.Runner.RunRemaining())
	for _, save := range []func(string) error{w.Runner.SaveAs, w.Runner.PackIntoOne} {
		if err := save(filepath.Join(dir, "b.shk")); !errors.Is(err, errBusy) {
			t.Errorf("got %v", err)
		}
	}
	loop.settle()
}

func TestEntriesAreNotUnpackedFromAnArchiveThatHasChanged(t *testing.T) {
	loop, dir := newTestLoop(t), t.TempDir()
	a, b := writeSprite(t, dir, "a.png", 1), writeSprite(t, dir, "b.png", 2)
	path := archiveOf(loop, filepath.Join(t.TempDir(), "art.shk"), a)
	other := archiveOf(loop, filepath.Join(dir, "other.shk"), b, a)
	w := workspaceFor(loop, settings.Unpack, path)
	fixture.Write(t, path, fixture.Read(t, other))
	if w.Runner.UnpackEntries([]int{0}) == nil {
		t.Error("there was no error")
	}
	loop.settle()
	fixture.HasFiles(t, filepath.Dir(path), "art.shk")
}

func TestTheFramesOfASequenceFollowTheOutputFolder(t *testing.T) {
	loop, dir := newTestLoop(t), t.TempDir()
	writeSprite(t, dir, "a1.png", 1)
	writeSprite(t, dir, "a2.png", 2)
	writeSprite(t, dir, "out/a3.png", 3)
	w := workspaceFor(loop, settings.GIF, dir)
	w.Options.Settings().Join = true
	for _, step := range []struct {
		folder string
		frames int
	}{{"", 3}, {filepath.Join(dir, "out"), 2}, {"", 3}} {
		w.Options.SetOutputFolder(step.folder)
		loop.settle()
		if got := w.Current.Subject().Source.FrameCount(); got != step.frames {
			t.Errorf("saving to %q joins %d frames", step.folder, got)
		}
	}
}
