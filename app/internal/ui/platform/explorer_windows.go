package platform

import (
	"os"
	"path/filepath"

	"golang.org/x/sys/windows"
)

var _ Shell = System{}

// Reveal implements [Desktop].
func (System) Reveal(path string) error {
	// Given a file that has gone, Explorer would open some other folder.
	if _, err := os.Stat(path); err != nil {
		return err
	}
	return explore("/select,", path)
}

// OpenFolder implements [Shell].
func (System) OpenFolder(dir string) error { return explore("", dir) }

func explore(option, path string) error {
	path, err := filepath.Abs(path)
	if err != nil {
		return err
	}
	system, err := windows.GetSystemWindowsDirectory()
	if err != nil {
		return err
	}
	// Explorer splits its arguments at commas, so the path is always quoted, and the option never.
	program, arguments := filepath.Join(system, "explorer.exe"), option+`"`+path+`"`
	return withCOM(func() error {
		return windows.ShellExecute(0, nil, wide(program), wide(arguments), nil, windows.SW_SHOWNORMAL)
	})
}
