package platform

import (
	"os"
	"path/filepath"
	"slices"
	"testing"

	"smidge/testdata/fixture"
)

func TestPastedTextNamesFilesInAnyUsualWay(t *testing.T) {
	t.Setenv("HOME", t.TempDir())
	t.Setenv("USERPROFILE", os.Getenv("HOME"))
	path := fixture.Write(t, filepath.Join(os.Getenv("HOME"), "50% a+b #1.png"), nil)
	text := "copy\r\n" + FileURI(path).String() + "\r\n\"" + path + "\"\n~/50% a+b #1.png\n/no/such/file\n.\n"
	if got := Paths(text); !slices.Equal(got, []string{path, path, path}) {
		t.Errorf("got %q", got)
	}
}
