package model

import (
	"path/filepath"
	"testing"

	"smidge/app/internal/input"
	"smidge/app/internal/settings"
	"smidge/app/internal/watch"
	"smidge/testdata/fixture"
)

func TestAPIEFileIsReloadedOnlyForItsOwnPalette(t *testing.T) {
	loop, dir := newTestLoop(t), input.RealPath(t.TempDir())
	converting := workspaceFor(loop, settings.PIE, writeSprite(t, dir, "set/a.png", 1))
	converting.Options.Settings().ExternalPalette = true
	fixture.Must(t, converting.Runner.RunRemaining())
	loop.settle()

	w := workspaceFor(loop, settings.PNG, filepath.Join(dir, "set", "a.pie"))
	row := w.List.Rows[0]
	for name, want := range map[string]bool{
		"set/a.gpl": true, "set/notes.txt": false, "set/a.txt": false, "set/b.gpl": false, "other/palette.gpl": false,
	} {
		before := row.revision
		w.reloader.filesChanged([]watch.Event{{Path: filepath.Join(dir, name)}})
		if got := row.revision != before; got != want {
			t.Errorf("after %s changed, reloaded is %v", name, got)
		}
	}
	loop.settle()
}
