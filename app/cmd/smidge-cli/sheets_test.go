package main

import (
	"encoding/json"
	"testing"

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
		"--fps NaN": "0.1 to 1000",
	} {
		_, problem := s.exits(exitUsage, "convert walker.aseprite --to gif -o out/ "+flags)
		fixture.Contains(t, problem, want)
	}
	s.exits(exitFailed, "convert walker.aseprite --to gif --frames each --range 2-4 -o out/")
	if safefile.Exists("out") {
		t.Error("something was written")
	}
}
