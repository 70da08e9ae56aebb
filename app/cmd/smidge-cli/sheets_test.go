package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"image"
	"slices"
	"strings"
	"testing"

	"github.com/disintegration/imaging"

	"smidge/app/internal/input"
	"smidge/app/internal/safefile"
	"smidge/testdata/fixture"
)

func (s *shell) info(path string) input.Info {
	s.t.Helper()
	var infos []input.Info
	fixture.Must(s.t, json.Unmarshal([]byte(s.ok("info --json "+path)), &infos))
	return infos[0]
}

func TestInfoGivesFramesLengthAndTags(t *testing.T) {
	s := withSprite(t)
	fixture.Contains(t, s.ok("info walker.aseprite"), "4 frames, 0.7 s", "walk  0-2     pingpong")
	s.ok("convert walker.aseprite --fps 5 --range 1- -o walker.gif")
	sprite, gif, still := s.info("walker.aseprite"), s.info("walker.gif"), s.info("hero.png")
	if sprite.Tags[1] != (input.TagInfo{Name: "back", From: 2, To: 3, Direction: "reverse"}) {
		t.Errorf("the tags are %v", sprite.Tags)
	}
	if gif.Frames != 3 || gif.Duration != 600 || still.Frames != 1 || still.Duration != 0 {
		t.Errorf("got %+v and %+v", gif, still)
	}
}

func TestASheetWithGaps(t *testing.T) {
	sheet := fixture.Sample(t, "animation/sheet-gap.png")
	s := newShell(t)
	fixture.Write(t, "gaps.png", sheet)
	_, refusal := s.exits(exitFailed, "convert gaps.png --slice 16x16 -o gaps.gif")
	fixture.Contains(t, refusal, "try margin 1 and spacing 1")
	s.ok("convert gaps.png --slice 16x16 --margin 1 --spacing 1 --range 1-7 -o gaps.gif --save-preset gaps")
	s.ok("convert gaps.png --preset gaps -o again.gif")
	if info := s.info("again.gif"); info.Frames != 7 || info.Width != 16 {
		t.Errorf("got %+v", info)
	}
}

func TestBadFrameFlagsWriteNothing(t *testing.T) {
	s := withSprite(t)
	for flags, want := range map[string]string{
		"--margin 1": "need --slice", "--slice 8x8 --spacing=-1": "the spacing must be from 0",
		"--range 6-4": "lower number first", "--fps 0": "0.1 to 1000", "--fps 2000": "0.1 to 1000",
		"--fps NaN": "0.1 to 1000", "--sheet-json": "needs --frames sheet",
	} {
		_, problem := s.exits(exitUsage, "convert walker.aseprite --to gif -o out/ "+flags)
		fixture.Contains(t, problem, want)
	}
	s.exits(exitFailed, "convert walker.aseprite --to gif --frames each --range 2-4 -o out/")
	if safefile.Exists("out") {
		t.Error("something was written")
	}
}

// withFrames adds seq/f1.png to seq/f10.png, each the sprite of its number.
func withFrames(t *testing.T) (s *shell, paths []string) {
	s = newShell(t)
	for i := 1; i <= 10; i++ {
		paths = append(paths, fixture.Write(t, fmt.Sprintf("seq/f%d.png", i), fixture.PNG(t, fixture.Sprite(i))))
	}
	slices.Sort(paths) // as a shell gives them
	return s, paths
}

func TestJoiningTakesTheInputsInNaturalOrder(t *testing.T) {
	s, paths := withFrames(t)
	inputs := "convert " + strings.Join(paths, " ")
	_, note := s.exits(exitOK, inputs+" -o apart.gif")
	fixture.Contains(t, note, "--join")
	if len(fixture.Files(t, "apart.gif")) != 10 {
		t.Error("without --join, there should be a folder")
	}
	s.ok(inputs + " --join --fps 4 -o all.gif")
	s.ok("convert all.gif --to png --frames each -o back/")
	for i := range 10 {
		got := fixture.Decode(t, fixture.Read(t, fmt.Sprintf("back/all-%03d.png", i)))
		fixture.NearPixels(t, got, fixture.Sprite(i+1), 0)
	}
	if info := s.info("all.gif"); info.Duration != 2500 {
		t.Errorf("got %+v", info)
	}
	if piped := s.ok(inputs + " --join --fps 4 --to gif -o -"); piped != string(fixture.Read(t, "all.gif")) {
		t.Error("standard output got other bytes")
	}
	s.ok(inputs + " --join --to pie --frames each --range 8- -o out/")
	fixture.HasFiles(t, "out", "f-000.pie", "f-001.pie")

	fixture.Write(t, "seq/readme.txt", []byte("no frame"))
	s.ok("convert seq --join --to png")
	if info := s.info("seq.png"); info.Width != 4*32 || info.Height != 3*32 {
		t.Errorf("the sheet is %+v", info)
	}
}

func TestJoiningNamesTheFirstOddFileAndWritesNothing(t *testing.T) {
	s, _ := withFrames(t)
	refuses := func(line string, want ...string) {
		t.Helper()
		before := fixture.Files(t, ".")
		_, problem := s.exits(exitFailed, line)
		fixture.Contains(t, problem, want...)
		fixture.HasFiles(t, ".", before...)
	}
	refuses("convert seq notes.txt --join -o all.gif", "cannot join notes.txt: not a picture")
	refuses("convert seq/f1.png seq/f99.png --join -o all.gif", "f99.png")
	refuses("convert seq/f1.png seq/f2.png --join -o seq/f2.png --if-exists overwrite", "own input")
	fixture.Write(t, "seq/f10.png", []byte("\x89PNG"))
	refuses("convert seq --join -o all.gif", "f10.png")
	fixture.Write(t, "seq/f3.png", fixture.PNG(t, fixture.Photo(20, 10)))
	refuses("convert seq --join -o all.gif", "f3.png: it is 20x10, and the frames before it are 32x32")
}

func TestASheetsJSONSaysWhereItsFramesAre(t *testing.T) {
	s := withSprite(t)
	const line = "convert walker.aseprite --frames sheet --sheet-json --range 1-3 --size 32x -o out/hero.png"
	fixture.Write(t, "out/hero.json", []byte("theirs"))
	s.exits(exitFailed, line)
	fixture.HasFiles(t, "out", "hero.json")
	s.ok(line + " --if-exists rename")

	var got bytes.Buffer
	fixture.Must(t, json.Compact(&got, fixture.Read(t, "out/hero (2).json")))
	fixture.Contains(t, got.String(),
		`{"filename":"hero (2) 2.png","frame":{"x":0,"y":32,"w":32,"h":32},"rotated":false,"trimmed":false,`+
			`"spriteSourceSize":{"x":0,"y":0,"w":32,"h":32},"sourceSize":{"w":32,"h":32},"duration":250}],"meta":`,
		`"image":"hero (2).png","format":"I8","size":{"w":64,"h":64},"scale":"1","frameTags":[`+
			`{"name":"walk","from":0,"to":1,"direction":"pingpong"},`+
			`{"name":"back","from":1,"to":2,"direction":"reverse"}]`)
	s.ok("convert walker.aseprite --range 3 --size 32x -o last.png")
	last := imaging.Crop(fixture.Decode(t, fixture.Read(t, "out/hero (2).png")), image.Rect(0, 32, 32, 64))
	fixture.SamePixels(t, last, fixture.Decode(t, fixture.Read(t, "last.png")))

	const sheet = "convert walker.aseprite --frames sheet --sheet-json --to pie "
	s.ok(sheet + "--pack wsc --variant red.hex --variant blue.hex -o packed/")
	fixture.HasFiles(t, "packed", "walker-red.pie.wsc", "walker-red.json", "walker-blue.pie.wsc", "walker-blue.json")
	s.ok(sheet + "--external-palette -o apart/")
	s.ok(sheet + "--external-palette --invert --if-exists overwrite -o apart/")
	fixture.HasFiles(t, "apart", "walker.pie", "walker.gpl", "walker.json")
	s.exits(exitFailed, sheet+"-o sheet.json")
	s.exits(exitUsage, sheet+"-o -")
}
