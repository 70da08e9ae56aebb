package main

import (
	"strings"
	"testing"

	"smidge/testdata/fixture"
)

func TestCompletion(t *testing.T) {
	sh := newShell(t)
	for typed, want := range map[string]string{
		"co":                        "convert compress compare",
		"archive re":                "rename",
		"archive add --lzw =":       "1 2",
		"convert a.png --if":        "--if-exists",
		"convert --to p":            "pie png",
		"compress --to = s":         "shk squeeze",
		"convert --dither atk":      "atkinson",
		"convert --invert --if":     "--if-exists",
		"convert --output her":      "",
		"convert her":               "",
		"convert --to pie --to-not": "",
	} {
		if got := strings.Join(strings.Fields(sh.ok("__complete "+typed)), " "); got != want {
			t.Errorf("%q gave %q, want %q", typed, got, want)
		}
	}
}

func TestTheManPageHasEveryLevelOfHelp(t *testing.T) {
	fixture.Contains(t, newShell(t).ok("__manpage"), `.SS \&archive rename`, `\-\-if\-exists`, "When an output exists",
		`\&smidge\-cli compare hero.png`)
}
