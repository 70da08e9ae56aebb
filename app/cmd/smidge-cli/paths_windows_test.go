package main

import (
	"testing"

	"smidge/testdata/fixture"
)

func TestWildcardsOnWindows(t *testing.T) {
	sh := newShell(t)
	sh.ok(`convert sprites\*.PNG --to pie -o out`)
	fixture.HasFiles(t, "out", "a.pie", "b.pie")
	for _, line := range []string{"convert *.xyz --to pie", "info *.xyz", "compare *.xyz", "palette *.xyz"} {
		_, stderr := sh.exits(exitFailed, line)
		fixture.Contains(t, stderr, "*.xyz: no file matches")
	}
}

func TestABackslashDividesFoldersInAnArchive(t *testing.T) {
	sh := newShell(t)
	sh.ok("compress project notes.txt -o a.shk")
	sh.ok(`archive rename a.shk project\main.s src\deep\start.s`)
	sh.ok(`archive delete a.shk project\docs\`)
	sh.ok("extract a.shk -o out")
	fixture.HasFiles(t, "out", "notes.txt", "src/deep/start.s")
}
