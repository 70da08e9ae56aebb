package batch

import (
	"bytes"
	"os"
	"path/filepath"
	"testing"

	"smidge/app/internal/batch/ifexists"
	"smidge/app/internal/settings"
	"smidge/testdata/fixture"
)

func TestTheTreeIsMirroredWithoutHiddenFilesOrLoops(t *testing.T) {
	dir := folder(t, "a b.png", "100%+#1.png", "deep/Größe.png", "deep/er/勇者.png", ".hidden.png", ".git/x.png",
		"Thumbs.db", "__MACOSX/y.png")
	fixture.Link(t, dir, filepath.Join(dir, "deep", "loop"))
	fixture.Link(t, "nowhere", filepath.Join(dir, "broken.png"))
	req, out := into(t, request(t, settings.PIE, dir, filepath.Join(dir, "a b.png")))
	run(t, req, "4 done")
	fixture.HasFiles(t, out, "a b.pie", "100%+#1.pie", "deep/Größe.pie", "deep/er/勇者.pie")
}

func TestSeveralFoldersKeepTheirNames(t *testing.T) {
	dir := folder(t, "one/a.png", "two/a.png", "a.png")
	t.Chdir(dir)
	req, out := into(t, request(t, settings.FCI, "one", "two", "a.png"))
	run(t, req, "3 done")
	fixture.HasFiles(t, out, "one/a.fci", "two/a.fci", "a.fci")
}

func TestNamesakesAllSurvive(t *testing.T) {
	fixture.NeedCaseSensitiveNames(t)
	for _, choice := range ifexists.Choices {
		req, out := into(t, request(t, settings.PIE, folder(t, "A.png", "a.jpg", "a.png")))
		req.IfExists = choice
		run(t, req, "3 done")
		fixture.HasFiles(t, out, "A.pie", "a-jpg.pie", "a-png.pie")
	}
}

func TestIfExists(t *testing.T) {
	for choice, c := range map[ifexists.Choice]struct {
		counts string
		files  []string
	}{
		ifexists.Fail:      {"1 done, 1 failed", []string{"a.pie", "b.pie"}},
		ifexists.Skip:      {"1 done, 1 skipped", []string{"a.pie", "b.pie"}},
		ifexists.Rename:    {"2 done", []string{"a.pie", "a (2).pie", "b.pie"}},
		ifexists.Overwrite: {"2 done", []string{"a.pie", "b.pie"}},
	} {
		req, out := into(t, request(t, settings.PIE, folder(t, "a.png", "b.png")))
		old := fixture.Write(t, filepath.Join(out, "a.pie"), []byte("old"))
		req.IfExists = choice
		run(t, req, c.counts)
		fixture.HasFiles(t, out, c.files...)
		if kept := string(fixture.Read(t, old)) == "old"; kept == (choice == ifexists.Overwrite) {
			t.Errorf("%s: kept is %v", choice, kept)
		}
	}
}

func TestNoInputIsOverwritten(t *testing.T) {
	dir := folder(t, "a.png", "a.jpg")
	path := filepath.Join(dir, "a.png")
	original, link := fixture.Read(t, path), filepath.Join(t.TempDir(), "link")
	fixture.Link(t, dir, link)

	for _, output := range []Destination{{}, {Folder: link}, {File: path}} {
		req := request(t, settings.PNG, path)
		req.IfExists, req.Output = ifexists.Overwrite, output
		wantError(t, run(t, req, "0 done, 1 failed")["a.png"].Err, "its own input")
	}
	req := request(t, settings.PNG, dir)
	req.IfExists = ifexists.Overwrite
	run(t, req, "1 done, 1 skipped")
	fixture.HasFiles(t, dir, "a.png", "a.jpg", "a-jpg.png")
	if !bytes.Equal(fixture.Read(t, path), original) {
		t.Error("the original changed")
	}
}

func TestASecondRunLeavesTheFirstsOutputsAlone(t *testing.T) {
	for output, want := range map[string][]string{"": {"a.txt", "a.txt.wsc"}, "out": {"a.txt", "out/a.txt.wsc"}} {
		dir := folder(t, "a.txt")
		for _, counts := range []string{"1 done", "1 done, 1 skipped"} {
			req := request(t, settings.WSC, dir)
			req.IfExists = ifexists.Overwrite
			if output != "" {
				req.Output.Folder = filepath.Join(dir, output)
			}
			run(t, req, counts)
		}
		fixture.HasFiles(t, dir, want...)
	}
}

func TestANamedFileIsNotReplacedEvenIfItDoesNotSuit(t *testing.T) {
	dir := folder(t, "a.png", "a.c")
	before := contents(t, dir)["a.c"]
	req := request(t, settings.C, filepath.Join(dir, "a.png"), filepath.Join(dir, "a.c"))
	req.IfExists = ifexists.Overwrite
	run(t, req, "1 done, 1 skipped")
	fixture.HasFiles(t, dir, "a.png", "a.c", "a-png.c")
	if contents(t, dir)["a.c"] != before {
		t.Error("a.c was replaced")
	}
}

func TestAFramesNumberGoesBeforeBothExtensions(t *testing.T) {
	req, out := request(t, settings.PIE, filepath.Join(folder(t, "a.png"), "a.png")), t.TempDir()
	req.Settings.Pack, req.Settings.Frames, req.Settings.Slice.X = settings.WSC, settings.EachFrame, 16
	req.Output.File = filepath.Join(out, "w.pie.wsc")
	run(t, req, "1 done")
	fixture.HasFiles(t, out, "w-000.pie.wsc", "w-001.pie.wsc")
}

func TestAHardLinkToAnInputMayBeReplaced(t *testing.T) {
	path := filepath.Join(folder(t, "a.png"), "a.png")
	original := fixture.Read(t, path)
	req, out := into(t, request(t, settings.PNG, path))
	req.IfExists = ifexists.Overwrite
	fixture.Must(t, os.Link(path, filepath.Join(out, "a.png")))
	run(t, req, "1 done")
	fixture.HasFiles(t, out, "a.png")
	if !bytes.Equal(fixture.Read(t, path), original) {
		t.Error("the original changed")
	}
}

func TestEachPictureHasAFileForEachFrameOfItsOwnClip(t *testing.T) {
	req, out := into(t, request(t, settings.PIE, folder(t, "sheet.png", "still.png")))
	req.Settings.Frames = settings.EachFrame
	req.Items[0].Clip.Slice.X = 16
	run(t, req, "2 done")
	fixture.HasFiles(t, out, "sheet-000.pie", "sheet-001.pie", "still-000.pie")
}
