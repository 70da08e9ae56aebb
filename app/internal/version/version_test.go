package version

import (
	"path/filepath"
	"testing"

	"github.com/BurntSushi/toml"

	"smidge/testdata/fixture"
)

func TestBothProgramsHaveOneVersion(t *testing.T) {
	var file struct{ Details struct{ Version string } }
	_, err := toml.DecodeFile(filepath.Join(fixture.Root(t), "FyneApp.toml"), &file)
	fixture.Must(t, err)
	if file.Details.Version != Number {
		t.Errorf("FyneApp.toml says %q, and the command line %q", file.Details.Version, Number)
	}
}
