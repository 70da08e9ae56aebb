package main

import (
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"testing"

	"smidge/assets"
	"smidge/testdata/fixture"
)

var example = regexp.MustCompile(
	`(?m)^\s*smidge-cli ((?:convert|compress|extract|archive|compare|info|palette) .*?)(?:\s+#.*)?$`,
)

// runExamples runs a page's commands in order, since one may use what another made.
func runExamples(t *testing.T, page string, setUp ...string) (n int) {
	sh := newShell(t)
	fixture.Write(t, "walker.aseprite", fixture.Aseprite(t, fixture.WalkingSprite()))
	samples, err := fs.Sub(assets.Samples, "samples")
	fixture.Must(t, err)
	fixture.Must(t, os.CopyFS(".", samples))
	for _, line := range setUp {
		sh.ok(line)
	}
	for _, match := range example.FindAllStringSubmatch(page, -1) {
		sh.ok(match[1])
		n++
	}
	return n
}

func TestTheManualsCommandsWork(t *testing.T) {
	root, total := fixture.Root(t), 0
	pages, _ := filepath.Glob(filepath.Join(root, "docs", "*.md"))
	for _, path := range append(pages, filepath.Join(root, "README.md")) {
		t.Run(filepath.Base(path), func(t *testing.T) { total += runExamples(t, string(fixture.Read(t, path))) })
	}
	if total == 0 {
		t.Error("no commands were found")
	}
}

func TestTheHelpsExamplesWork(t *testing.T) {
	packed := []string{
		"compress project -o games.shk",
		"compress readme.txt -o level.dat.wsc",
		"convert logo.png -o hero.pie",
	}
	for command, setUp := range map[string][]string{
		"": nil, "convert": nil, "compress": nil, "compare": nil, "palette": nil, "extract": packed, "info": packed,
	} {
		t.Run(command, func(t *testing.T) {
			if runExamples(t, newShell(t).ok(command+" --help"), setUp...) == 0 {
				t.Error("the help has no examples")
			}
		})
	}
}
