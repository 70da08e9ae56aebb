package main

import (
	"bytes"
	"strings"
	"testing"

	"smidge/app/internal/config"
	"smidge/testdata/fixture"
)

// A shell runs commands in a folder of its own, which starts with the files that the manual's examples name.
type shell struct {
	t     *testing.T
	store config.Store
	stdin []byte
}

func newShell(t *testing.T) *shell {
	t.Chdir(t.TempDir())
	text := []byte(strings.Repeat("All work and no play. ", 100))
	for name, data := range map[string][]byte{
		"photo.jpg": fixture.JPEG(t, fixture.Photo(300, 200)), "logo.png": fixture.PNG(t, fixture.Sprite(0)),
		"hero.png":      fixture.PNG(t, fixture.Sprite(1)),
		"sprites/a.png": fixture.PNG(t, fixture.Sprite(2)), "sprites/b.png": fixture.PNG(t, fixture.Sprite(3)),
		"notes.txt": text, "readme.txt": text, "project/main.s": text, "project/docs/plan": text, "Game,ff8": text,
	} {
		fixture.Write(t, name, data)
	}
	return &shell{t: t, store: config.Store{Dir: t.TempDir()}}
}

// exits runs a line, checks its exit code, and returns what it printed.
func (s *shell) exits(want int, line string) (stdout, stderr string) {
	s.t.Helper()
	var out, problems bytes.Buffer
	got := run(s.t.Context(), strings.Fields(line), bytes.NewReader(s.stdin), &out, &problems, s.store)
	if got != want {
		s.t.Fatalf("%s: exit code %d, want %d\n%s", line, got, want, &problems)
	}
	return out.String(), problems.String()
}

func (s *shell) ok(line string) string {
	s.t.Helper()
	stdout, _ := s.exits(exitOK, line)
	return stdout
}
