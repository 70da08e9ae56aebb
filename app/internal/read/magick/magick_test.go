//go:build unix

package magick

import (
	"context"
	"errors"
	"fmt"
	"image"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"smidge/testdata/fixture"
)

var request = Request{Coder: HEIC, Data: []byte("input"), Size: image.Pt(1, 1)}

func writeScript(t *testing.T, path, script string) string {
	fixture.Write(t, path, []byte("#!/bin/sh\nPATH=/usr/bin:/bin\n"+script))
	fixture.Must(t, os.Chmod(path, 0o755))
	return path
}

const sayVersion = `[ "$1" != -version ] || exec echo Version: ImageMagick 7` + "\n"

// install makes a script the only ImageMagick, and returns the folder that it knows as $here.
func install(t *testing.T, script string) (here string) {
	here = t.TempDir()
	writeScript(t, filepath.Join(here, "magick"), sayVersion+`here=${0%/*}`+"\n"+script)
	t.Setenv("PATH", here)
	return here
}

func TestOnlyAProgramThatSaysItIsImageMagickIsTaken(t *testing.T) {
	other := writeScript(t, filepath.Join(t.TempDir(), "convert"), "echo GraphicsMagick")
	wanted := writeScript(t, filepath.Join(t.TempDir(), "convert"), sayVersion)
	t.Chdir(filepath.Dir(writeScript(t, filepath.Join(t.TempDir(), "bin", "magick"), sayVersion)))
	path := strings.Join([]string{"../bin", filepath.Dir(other), filepath.Dir(wanted)}, ":")
	t.Setenv("PATH", path)
	if got, err := Find(t.Context()); got != wanted {
		t.Errorf("got %q, %v", got, err)
	}
	if got := candidates(path, "windows"); got != nil {
		t.Errorf("Windows would run %q", got)
	}
}

func TestTheFileGoesOnStandardInputWithItsFormatNamed(t *testing.T) {
	here := install(t, `echo "$@" >"$here/arguments"; cat >"$here/input"; pwd >"$here/scratch"; echo P2 1 1 255 7`)
	img, err := Decode(t.Context(), request)
	fixture.Must(t, err)
	if got := img.(*image.NRGBA).Pix; !slices.Equal(got, []byte{7, 7, 7, 255}) {
		t.Errorf("the pixel is %v", got)
	}
	read := func(name string) string { return strings.TrimSpace(string(fixture.Read(t, filepath.Join(here, name)))) }
	fixture.Contains(t, read("arguments"), "heic:-[0]", "-limit memory", "-limit time", "-limit width 2")
	fixture.Contains(t, read("input"), "input")
	if _, err := os.Stat(read("scratch")); !errors.Is(err, os.ErrNotExist) {
		t.Errorf("the temporary folder is left: %v", err)
	}
}

func TestBadAnswersNameTheirCause(t *testing.T) {
	for script, cause := range map[string]string{
		"echo 'magick: no delegate `/tmp/x @ error/a.c/B/1.' >&2; exit 1": "could not decode it (no delegate)",

		"exit 3":                  "exit status 3",
		"echo hello":              "no picture",
		"echo P2 30000 30000 255": "more pixels than its header says",
		"exec yes":                "more pixels than its header says",
	} {
		install(t, script)
		_, err := Decode(t.Context(), request)
		fixture.Contains(t, fmt.Sprint(err), cause)
	}
}

func TestFewRunAtOnceAndAllCanBeCancelled(t *testing.T) {
	here := install(t, `touch "$here/$$.started"; exec sleep 600`)
	started := func() int {
		names, _ := filepath.Glob(filepath.Join(here, "*.started"))
		return len(names)
	}
	ctx, cancel := context.WithCancel(t.Context())
	var callers sync.WaitGroup
	for range 4 * maxProcesses {
		callers.Go(func() {
			if _, err := Decode(ctx, request); !errors.Is(err, context.Canceled) {
				t.Errorf("got %v", err)
			}
		})
	}
	for started() < maxProcesses && !t.Failed() {
		time.Sleep(time.Millisecond)
	}
	cancel()
	callers.Wait()
	if started() != maxProcesses {
		t.Errorf("%d were started", started())
	}
}
