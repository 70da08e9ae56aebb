package batch

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"smidge/app/internal/apple2"
	"smidge/app/internal/batch/ifexists"
	"smidge/app/internal/input"
	"smidge/app/internal/picture"
	"smidge/app/internal/settings"
	"smidge/testdata/fixture"
)

var compressors = settings.Targets(settings.Formats((*settings.Format).Compresses))

func TestAFailureStopsNoOtherFileAndLeavesNothing(t *testing.T) {
	dir := folder(t, "good.png", "notes.txt")
	fixture.Write(t, filepath.Join(dir, "cut.png"), fixture.PNG(t, fixture.Sprite(1))[:80])
	fixture.Write(t, filepath.Join(dir, "empty.png"), nil)
	fixture.Write(t, filepath.Join(dir, "text.jpg"), []byte("<html>Not found</html>"))
	req, out := into(t, request(t, settings.PIE, dir, filepath.Join(dir, "missing.png")))
	outcomes := run(t, req, "1 done, 1 skipped, 4 failed")
	for name, cause := range map[string]string{
		"cut.png": "truncated", "empty.png": "empty", "text.jpg": "JPEG", "notes.txt": "not a picture",
		"missing.png": fixture.NotFound,
	} {
		wantError(t, outcomes[name].Err, cause)
	}
	fixture.HasFiles(t, out, "art/good.pie")
}

func TestAnOutputFolderThatCannotBeMade(t *testing.T) {
	dir := folder(t, "a.png", "blocker")
	for _, target := range []settings.Target{settings.PIE, settings.WSC} {
		req := request(t, target, filepath.Join(dir, "a.png"))
		req.Output.Folder = filepath.Join(dir, "blocker", "out")
		wantError(t, run(t, req, "0 done, 1 failed")["a.png"].Err, "cannot write "+req.Output.Folder)
	}
}

func TestAFileOverTheLimitIsRefusedUnread(t *testing.T) {
	path := filepath.Join(folder(t, "huge"), "huge")
	fixture.Must(t, os.Truncate(path, apple2.MaxFileSize+1))
	for _, target := range compressors {
		wantError(t, run(t, request(t, target, path), "0 done, 1 failed")["huge"].Err, "1 GiB")
	}
	fixture.HasFiles(t, filepath.Dir(path), "huge")
}

func TestPackingAndUnpackingRestoresEveryFile(t *testing.T) {
	dir := folder(t, "a.png", "sub/notes.txt", "prog,ff8")
	fixture.Write(t, filepath.Join(dir, "empty"), nil)
	fixture.Write(t, filepath.Join(dir, "odd"), []byte("abc"))
	for _, target := range compressors {
		req, packed := into(t, request(t, target, dir))
		notes := run(t, req, "5 done")["odd"].Notes
		if !strings.Contains(strings.Join(notes, ""), "larger than the input") {
			t.Errorf("%s: the notes are %q", target, notes)
		}
		if target == settings.Squeeze && !slices.Contains(fixture.Files(t, packed), "prog.sqz,ff8") {
			t.Errorf("the file type was lost: %q", fixture.Files(t, packed))
		}
		req, restored := into(t, request(t, settings.Unpack, packed))
		run(t, req, "5 done")
		sameTree(t, restored, dir)
	}

	req, packed := into(t, request(t, settings.ShrinkIt, dir))
	req.Settings.WholeFolders = true
	run(t, req, "5 done")
	fixture.HasFiles(t, packed, "art.shk")
	run(t, request(t, settings.Unpack, packed), "1 done")
	sameTree(t, filepath.Join(packed, "art"), dir)
}

func sameTree(t *testing.T, got, want string) {
	t.Helper()
	fixture.HasFiles(t, got, fixture.Files(t, want)...)
	for _, name := range fixture.Files(t, want) {
		if !bytes.Equal(fixture.Read(t, filepath.Join(got, name)), fixture.Read(t, filepath.Join(want, name))) {
			t.Errorf("%s differs", name)
		}
	}
}

func TestADamagedEntryIsNamedAndTheOthersExtracted(t *testing.T) {
	req := request(t, settings.ShrinkIt, folder(t, "first", "second", "third"))
	req.Output.File = filepath.Join(t.TempDir(), "art.shk")
	run(t, req, "3 done")
	data := fixture.Read(t, req.Output.File)
	data[bytes.Index(data, []byte("second"))+60] ^= 0xFF
	req, out := into(t, request(t, settings.Unpack, fixture.Write(t, req.Output.File, data)))
	req.Log = new(OutputLog)
	wantError(t, run(t, req, "0 done, 1 failed")["art.shk"].Err, "second")
	fixture.HasFiles(t, out, "art/first", "art/third")
	if !req.Log.Wrote(filepath.Join(out, "art", "first")) {
		t.Error("a file that was extracted is not in the log")
	}
}

func TestATruncatedPackedFileLeavesNothing(t *testing.T) {
	for _, target := range []settings.Target{settings.WSC, settings.Squeeze} {
		pack, dir := into(t, request(t, target, folder(t, "a.png")))
		path := run(t, pack, "1 done")["a.png"].Output
		data := fixture.Read(t, path)
		fixture.Write(t, path, data[:len(data)-30])
		run(t, request(t, settings.Unpack, dir), "0 done, 1 failed")
		fixture.HasFiles(t, dir, filepath.Base(path))
	}
}

func TestCancellingLeavesOnlyWholeFiles(t *testing.T) {
	names := make([]string, 40)
	for i := range names {
		names[i] = fmt.Sprint(i, ".png")
	}
	dir := folder(t, names...)
	for _, target := range []settings.Target{settings.PIE, settings.ShrinkIt} {
		req, out := into(t, request(t, target, dir))
		req.Jobs = 4
		req.Progress = func(int) { time.Sleep(commitInterval) } // so that a commit comes before the end
		ctx, cancel := context.WithCancel(t.Context())
		summary := Run(ctx, req, func(Outcome) { cancel() })
		files := fixture.Files(t, out)
		if summary.Failed > 0 || summary.Done == len(names) || len(files) != summary.Done {
			t.Errorf("%s: %s, and the folder holds %q", target, summary.Counts(), files)
		}
		infos, err := input.Describe(t.Context(), input.Items(t.Context(), out), 0)
		fixture.Must(t, err)
		for _, info := range infos {
			if info.Error != "" {
				t.Errorf("%s: %s", info.Path, info.Error)
			}
		}
	}
}

func TestAFileThatAppearsMeanwhileIsNotReplaced(t *testing.T) {
	req, out := into(t, request(t, settings.PIE, folder(t, "a.png")))
	req.IfExists = ifexists.Rename
	req.Progress = func(int) { fixture.Write(t, filepath.Join(out, "a.pie"), []byte("theirs")) }
	wantError(t, run(t, req, "0 done, 1 failed")["a.png"].Err, "already exists")
	fixture.HasFiles(t, out, "a.pie")
	fixture.Contains(t, string(fixture.Read(t, filepath.Join(out, "a.pie"))), "theirs")
}

func TestTheMemoryEstimateCoversALargeOutput(t *testing.T) {
	req, _ := into(t, request(t, settings.PIE, folder(t, "a.jpg")))
	req.Settings.Size, req.Settings.Sharpen = picture.Size{X: 1500, Y: 1500}, 0.5
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	run(t, req, "1 done")
	runtime.ReadMemStats(&after)
	allocated := int64(after.TotalAlloc - before.TotalAlloc)
	if estimate := req.Items[0].MemoryNeed(req.Settings); estimate < allocated {
		t.Errorf("%d bytes were allocated, and %d estimated", allocated, estimate)
	}
}

func TestAPanicOutsideAnyTaskFailsTheRunAndLeavesNothing(t *testing.T) {
	req, out := into(t, request(t, settings.PIE, folder(t, "a.png", "b.png")))
	req.Progress = func(int) { panic("bad index") }
	wantError(t, run(t, req, "0 done, 2 failed")["b.png"].Err, "bad index")
	fixture.HasFiles(t, out)
}
