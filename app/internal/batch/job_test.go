package batch

import (
	"context"
	"image"
	"maps"
	"path/filepath"
	"slices"
	"testing"

	"smidge/app/internal/batch/ifexists"
	"smidge/app/internal/input"
	"smidge/app/internal/picture"
	"smidge/app/internal/safefile"
	"smidge/app/internal/settings"
	"smidge/testdata/fixture"
)

// convertedSet converts three sprites against one palette file, then draws them anew
// in other colours. The request would replace the outputs.
func convertedSet(t *testing.T, pack settings.Target) (req Request, dir, out string) {
	dir = folder(t, "a.png", "b.png", "c.png")
	req, out = into(t, request(t, settings.PIE, dir))
	req.Settings.ExternalPalette, req.Settings.Pack, req.IfExists = true, pack, ifexists.Overwrite
	run(t, req, "3 done")
	for i, name := range []string{"a.png", "b.png", "c.png"} {
		fixture.Write(t, filepath.Join(dir, name), fixture.PNG(t, redrawn(i)))
	}
	req.Items = input.Items(t.Context(), dir)
	return req, dir, out
}

func redrawn(i int) image.Image { return picture.Invert(fixture.Sprite(i + 5)) }

func contents(t *testing.T, dir string) map[string]string {
	files := map[string]string{}
	for _, name := range fixture.Files(t, dir) {
		files[name] = string(fixture.Read(t, filepath.Join(dir, name)))
	}
	return files
}

func TestASetThatCannotBeReplacedWholeIsLeftAlone(t *testing.T) {
	for name, interrupt := range map[string]func(t *testing.T, req Request, dir string){
		"a failure": func(t *testing.T, req Request, dir string) {
			fixture.Write(t, filepath.Join(dir, "b.png"), fixture.PNG(t, redrawn(1))[:80])
			outcomes := run(t, req, "0 done, 3 failed")
			wantError(t, outcomes["b.png"].Err, "truncated")
			wantError(t, outcomes["a.png"].Err, "b.pie")
		},
		"a retry of one": func(t *testing.T, req Request, _ string) {
			req.Only = func(i int) bool { return i == 1 }
			wantError(t, run(t, req, "0 done, 1 failed")["b.png"].Err, "a.pie")
		},
		"cancel": func(t *testing.T, req Request, _ string) {
			ctx, cancel := context.WithCancel(t.Context())
			req.Progress = func(int) { cancel() }
			Run(ctx, req, func(o Outcome) { t.Errorf("there is an outcome: %+v", o) })
		},
	} {
		for _, pack := range []settings.Target{"", settings.WSC, settings.ShrinkIt} {
			t.Run(name+" "+string(pack), func(t *testing.T) {
				req, dir, out := convertedSet(t, pack)
				before := contents(t, out)
				interrupt(t, req, dir)
				if !maps.Equal(contents(t, out), before) {
					t.Errorf("the folder has changed, and holds %q", fixture.Files(t, out))
				}
			})
		}
	}
}

func TestAFailureSpoilsNoNewSet(t *testing.T) {
	dir := folder(t, "a.png", "c.png")
	fixture.Write(t, filepath.Join(dir, "b.png"), []byte("\x89PNG"))
	req, out := into(t, request(t, settings.PIE, dir))
	req.Settings.ExternalPalette = true
	run(t, req, "2 done, 1 failed")
	fixture.HasFiles(t, out, "a.pie", "c.pie", "palette.gpl")
}

// A kill can fall between any two renames.
func TestEveryStateOfACommitShowsOldOrNewPictures(t *testing.T) {
	req, _, out := convertedSet(t, "")
	r := runner{plan: newPlan(req)}
	defer r.area.Close()
	fixture.Must(t, r.complete(t.Context()))
	for _, task := range r.tasks {
		fixture.Must(t, r.make(t.Context(), task))
	}
	for _, file := range slices.Concat(r.tasks[0].job.change(&r.area)...) {
		fixture.Must(t, r.area.Commit(safefile.Change{{file}})[0])
		for i, name := range []string{"a.pie", "b.pie", "c.pie"} {
			img := open(t, filepath.Join(out, name))
			if !picture.Equal(img, fixture.Sprite(i)) && !picture.Equal(img, redrawn(i)) {
				t.Fatalf("once %s is in place, %s has the wrong colours", file.Path, name)
			}
		}
	}
	fixture.HasFiles(t, out, "a.pie", "b.pie", "c.pie", "palette.gpl")
	fixture.SamePixels(t, open(t, filepath.Join(out, "c.pie")), redrawn(2))
}

func TestOnePicturesPaletteSparesItsNamesake(t *testing.T) {
	dir := folder(t, "hero.png")
	req := request(t, settings.PIE, filepath.Join(dir, "hero.png"))
	req.Settings.ExternalPalette, req.IfExists = true, ifexists.Overwrite
	run(t, req, "1 done")
	req.Settings.Invert = true
	req.Settings = req.Settings.AsArray()
	wantError(t, run(t, req, "0 done, 1 failed")["hero.png"].Err, "hero.pie")
	fixture.SamePixels(t, open(t, filepath.Join(dir, "hero.pie")), fixture.Sprite(0))
}
