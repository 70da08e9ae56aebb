package platform

import (
	"net/url"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"testing"

	"smidge/testdata/fixture"
)

func TestPastedTextNamesFilesInAnyUsualWay(t *testing.T) {
	fixture.SetHome(t, t.TempDir())
	path := fixture.Write(t, filepath.Join(os.Getenv("HOME"), "50% a+b #1.png"), nil)
	text := "copy\r\n" + FileURI(path).String() + "\r\n\"" + path + "\"\n~/50% a+b #1.png\n/no/such/file\n.\n"
	if got := Paths(text); !slices.Equal(got, []string{path, path, path}) {
		t.Errorf("got %q", got)
	}
}

func TestAQuoteMayEndAName(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "Rockin'")
	fixture.Must(t, os.Mkdir(path, 0o755))
	shellQuoted := "'" + filepath.Join(dir, `Rockin'`) + `\'` + "''"
	for _, text := range []string{path, "file://" + FileURI(path).Path, `"` + path + `" `, shellQuoted} {
		if got := Paths(text); !slices.Equal(got, []string{path}) {
			t.Errorf("%s gave %q", text, got)
		}
	}
}

func TestAURIKeepsItsHost(t *testing.T) {
	own, err := os.Hostname()
	fixture.Must(t, err)
	local, remote := filepath.FromSlash("/share/x"), ""
	if runtime.GOOS == "windows" {
		remote = `\\elsewhere\share\x`
	}
	for host, want := range map[string]string{"": local, "localhost": local, own: local, "elsewhere": remote} {
		if got := pathOfURI(&url.URL{Scheme: "file", Host: host, Path: "/share/x"}); got != want {
			t.Errorf("the host %q gave %q", host, got)
		}
	}
}
