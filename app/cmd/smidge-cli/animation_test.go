package main

import (
	"context"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"smidge/app/internal/picture"
	"smidge/testdata/fixture"
)

func withSprite(t *testing.T) *shell {
	s := newShell(t)
	fixture.Write(t, "walker.aseprite", fixture.Aseprite(t, fixture.WalkingSprite()))
	fixture.Write(t, "red.hex", []byte("ff0000\n880000\n440000\n"))
	fixture.Write(t, "blue.hex", []byte("0000ff\n000088\n000044\n"))
	return s
}

func TestEachFrameIsOneJobUnderOneName(t *testing.T) {
	s := withSprite(t)
	fixture.Write(t, "out/walker-001.pie", []byte("theirs"))
	const line = "convert walker.aseprite --to pie --frames each --tag back -o out/"
	s.exits(exitFailed, line)
	fixture.HasFiles(t, "out", "walker-001.pie")
	fixture.Contains(t, s.ok(line+" --if-exists rename"), "walker (2)-000.pie and 1 more")
	fixture.HasFiles(t, "out", "walker-001.pie", "walker (2)-000.pie", "walker (2)-001.pie")
}

func TestVariantsArePicturesOrOnlyPalettes(t *testing.T) {
	s := withSprite(t)
	const line = "convert walker.aseprite --to pie --frames sheet --variant red.hex --variant blue.hex"
	s.ok(line + " -o whole/")
	fixture.HasFiles(t, "whole", "walker-red.pie", "walker-blue.pie")
	_, notes := s.exits(exitOK, line+" --external-palette -o apart/")
	fixture.HasFiles(t, "apart", "walker.pie", "walker.gpl", "walker-red.gpl", "walker-blue.gpl")
	fixture.Contains(t, notes, "GIMP misreads")
	s.ok("convert apart/walker.pie --palette apart/walker-blue.gpl -o check.png")
	blue := fixture.Decode(t, fixture.Read(t, "whole/walker-blue.pie"))
	fixture.SamePixels(t, fixture.Decode(t, fixture.Read(t, "check.png")), blue)
	if gimp := s.ok("palette apart/walker.gpl --no-alpha --to gpl"); strings.Contains(gimp, "RGBA") {
		t.Errorf("GIMP would get %s", gimp)
	}
}

func TestTheOriginalCanBeSavedBesideItsVariants(t *testing.T) {
	s := withSprite(t)
	s.ok("convert hero.png --to png --variant red.hex --with-original -o out/")
	fixture.HasFiles(t, "out", "hero.png", "hero-red.png")
	fixture.SamePixels(t, fixture.Decode(t, fixture.Read(t, "out/hero.png")), fixture.Sprite(1))
	s.ok("convert hero.png --to pie --variant red.hex --with-original --external-palette -o apart/")
	fixture.HasFiles(t, "apart", "hero.pie", "hero.gpl", "hero-red.gpl")
	s.exits(exitUsage, "convert hero.png --to gif --with-original")
}

func TestASpriteIsAPaletteAndYieldsItsName(t *testing.T) {
	s := withSprite(t)
	if colors := s.ok("palette walker.aseprite"); len(strings.Fields(colors)) != 5 {
		t.Errorf("its palette is %s", colors)
	}
	s.ok("convert hero.png --palette walker.aseprite -o hero.pie")
	fixture.Write(t, "walker.png", fixture.Read(t, "hero.png"))
	s.ok("convert walker.aseprite walker.png --to pie -o out/")
	fixture.HasFiles(t, "out", "walker.pie", "walker-aseprite.pie")
	fixture.SamePixels(t, fixture.Decode(t, fixture.Read(t, "out/walker.pie")), fixture.Sprite(1))
}

func TestWatchingOutlivesABadFileAndReplacesOnlyItsOwn(t *testing.T) {
	s := newShell(t)
	fixture.Write(t, "sprites/b.gif", []byte("theirs"))
	ctx, cancel := context.WithCancel(t.Context())
	code := make(chan int)
	go func() {
		code <- run(ctx, strings.Fields("convert sprites --to gif --watch --if-exists skip"), nil, io.Discard,
			io.Discard, s.store)
	}()
	awaitPicture := func(path string, seed int) {
		t.Helper()
		for deadline := time.Now().Add(time.Minute); time.Now().Before(deadline); time.Sleep(20 * time.Millisecond) {
			data, err := os.ReadFile(path)
			if err == nil && picture.Equal(fixture.Decode(t, data), fixture.Sprite(seed)) {
				return
			}
		}
		t.Fatalf("%s never became sprite %d", path, seed)
	}
	awaitPicture("sprites/a.gif", 2)
	fixture.Write(t, "sprites/a.png", []byte("\x89PNG"))
	fixture.Write(t, "sprites/b.png", fixture.PNG(t, fixture.Sprite(7)))
	fixture.Write(t, "sprites/deep/c.png", fixture.PNG(t, fixture.Sprite(8)))
	awaitPicture("sprites/deep/c.gif", 8)
	fixture.Write(t, "sprites/a.png", fixture.PNG(t, fixture.Sprite(9)))
	awaitPicture("sprites/a.gif", 9)
	cancel()
	if got := <-code; got != exitOK || string(fixture.Read(t, "sprites/b.gif")) != "theirs" {
		t.Errorf("the exit code is %d, or b.gif was replaced", got)
	}
	fixture.HasFiles(t, "sprites", "a.png", "a.gif", "b.png", "b.gif", "deep/c.png", "deep/c.gif")
}

func TestWatchingTriesAgainToWriteAnOutput(t *testing.T) {
	s := newShell(t)
	fixture.Write(t, "out/blocked", nil) // a file, where the folder must go
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()
	stderr := onLine(func(line string) {
		if strings.Contains(line, "cannot write") {
			fixture.Must(t, os.Remove("out/blocked"))
		}
	})
	run(ctx, strings.Fields("convert sprites/a.png --to gif --watch -o out/blocked/a.gif"), nil,
		onLine(func(string) { cancel() }), stderr, s.store)
	fixture.HasFiles(t, "out", "blocked/a.gif")
}

func TestWatchingJoinsAgainWhenAFrameIsDeleted(t *testing.T) {
	s, paths := withFrames(t)
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()
	saves := 0
	stdout := onLine(func(string) {
		if saves++; saves > 1 {
			cancel()
			return
		}
		fixture.Must(t, os.Remove(paths[0]))
	})
	run(ctx, strings.Fields("convert --join --watch -o all.gif "+filepath.Dir(paths[0])),
		nil, stdout, io.Discard, s.store)
	if got := s.info("all.gif").Frames; got != len(paths)-1 {
		t.Errorf("it has %d frames, and %d are left", got, len(paths)-1)
	}
}

type onLine func(string)

func (f onLine) Write(p []byte) (int, error) {
	f(string(p))
	return len(p), nil
}
