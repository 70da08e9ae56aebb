package main

import (
	"bytes"
	"os"
	"os/exec"
	"strings"
	"testing"

	"smidge/testdata/fixture"
)

func TestABindMountIsNoWayToOverwriteAnInput(t *testing.T) {
	if err := exec.Command("unshare", "-rm", "mount", "--bind", ".", ".").Run(); err != nil {
		t.Skip("this system allows no private mounts:", err)
	}
	program, err := os.Executable()
	fixture.Must(t, err)
	// The folder alias is art, and the file alone.png is art/a.png.
	const mounted = `mount --bind art alias && mount --bind art/a.png alone.png && exec "$0"`
	original := fixture.PNG(t, fixture.Sprite(1))
	for arguments, want := range map[string]string{
		"convert art/a.png -o alias/a.png":        "its own input",
		"convert alias/a.png --to png -o art/":    "its own input",
		"convert alone.png --to png -o art/a.png": "its own input",
		"convert art --to png -o alias":           "it is already PNG",
		"palette art/a.png -o alias/a.png":        "input",
		"convert art alias --to gif":              "art/a.png -> art/a.gif",
	} {
		t.Chdir(t.TempDir())
		fixture.Write(t, "art/a.png", original)
		fixture.Write(t, "alone.png", nil)
		fixture.Must(t, os.Mkdir("alias", 0o777))
		cmd := exec.Command("unshare", "-rm", "sh", "-c", mounted, program)
		cmd.Env = append(os.Environ(), argumentsVariable+"="+arguments+" --if-exists overwrite")
		out, _ := cmd.CombinedOutput() // what it says is checked
		if !strings.Contains(string(out), want) || bytes.Count(out, []byte("\n")) != 1 {
			t.Errorf("%s said %q, want one line with %q", arguments, out, want)
		}
		if !bytes.Equal(fixture.Read(t, "art/a.png"), original) {
			t.Errorf("%s changed the original", arguments)
		}
	}
}
