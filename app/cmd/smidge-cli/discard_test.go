package main

import (
	"os"
	"testing"

	"smidge/testdata/fixture"
)

func TestTheNullDeviceDiscardsResults(t *testing.T) {
	sh := newShell(t)
	before := fixture.Files(t, ".")
	fixture.Contains(t, sh.ok("convert hero.png sprites --to pie -o "+os.DevNull), "hero.png -> "+os.DevNull+" (",
		"b.png -> "+os.DevNull)
	sh.exits(exitFailed, "convert notes.txt --to pie -o "+os.DevNull)
	fixture.HasFiles(t, ".", before...)
}

func TestPrintingOneOfSeveralFilesGetsANote(t *testing.T) {
	sh := newShell(t)
	sh.stdin = fixture.Read(t, "hero.png")
	_, notes := sh.exits(exitOK, "convert - --to png --slice 16x16 --frames each")
	fixture.Contains(t, notes, "only the first of its 4 files")
}

func TestWatchingNeedsSomewhereToSave(t *testing.T) {
	newShell(t).exits(exitUsage, "convert hero.png --to pie --watch -o "+os.DevNull)
}
