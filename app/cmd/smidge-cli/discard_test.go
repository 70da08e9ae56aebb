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
