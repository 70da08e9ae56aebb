package batch

import (
	"path/filepath"
	"strings"
	"testing"

	"smidge/app/internal/batch/ifexists"
	"smidge/app/internal/input"
	"smidge/app/internal/settings"
	"smidge/testdata/fixture"
)

// folder makes the named files: a different sprite for each picture's name, and text for the rest.
func folder(t *testing.T, names ...string) string {
	t.Helper()
	dir := filepath.Join(t.TempDir(), "art")
	for i, name := range names {
		data := []byte(strings.Repeat(name, 50))
		switch strings.ToLower(filepath.Ext(name)) {
		case ".png":
			data = fixture.PNG(t, fixture.Sprite(i))
		case ".jpg":
			data = fixture.JPEG(t, fixture.Sprite(i))
		}
		fixture.Write(t, filepath.Join(dir, name), data)
	}
	return dir
}

func request(t *testing.T, target settings.Target, paths ...string) Request {
	req := Request{Items: input.Items(t.Context(), paths...), Settings: settings.Defaults(), IfExists: ifexists.Fail}
	req.Settings.Target = target
	return req
}

// into sends a request's outputs to a new folder.
func into(t *testing.T, req Request) (Request, string) {
	req.Output.Folder = t.TempDir()
	return req, req.Output.Folder
}

// run checks the counts, such as "2 done, 1 failed", and returns the outcomes by their input's name.
func run(t *testing.T, req Request, counts string) map[string]Outcome {
	t.Helper()
	outcomes := map[string]Outcome{}
	summary := Run(t.Context(), req, func(o Outcome) { outcomes[filepath.Base(o.Input)] = o })
	if summary.Counts() != counts {
		t.Fatalf("got %s, want %s: %+v", summary.Counts(), counts, outcomes)
	}
	return outcomes
}

func wantError(t *testing.T, err error, part string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), part) {
		t.Errorf("got %v, want %q", err, part)
	}
}
