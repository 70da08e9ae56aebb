package model

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"

	"smidge/app/internal/safefile"
	"smidge/assets"
)

// CopySamples puts the samples into the home folder, where their results will be easy to find.
func CopySamples() (paths []string, err error) {
	home, err := os.UserHomeDir()
	if err != nil {
		home = os.TempDir()
	}
	for _, name := range []string{"cat.jpg", "camp.png", "robots.png", "beacon.png"} {
		path := filepath.Join(home, "Smidge samples", name)
		data, err := fs.ReadFile(assets.Samples, "samples/"+name)
		if err == nil {
			err = safefile.WriteFile(path, data, false)
		}
		if err != nil && !errors.Is(err, safefile.ErrExists) {
			return nil, err
		}
		paths = append(paths, path)
	}
	return paths, nil
}
