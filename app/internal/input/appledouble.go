package input

import (
	"os"
	"path/filepath"
	"strings"

	"smidge/app/internal/apple2"
	"smidge/app/internal/safefile"
)

// appleDouble returns the ._NAME beside f, in which macOS keeps forks and types, or nil.
func (f File) appleDouble() *apple2.Source {
	dir, name := filepath.Split(f.Path)
	path := dir + apple2.SidecarPrefix + name
	info, err := os.Stat(path)
	if err != nil || !info.Mode().IsRegular() {
		return nil
	}
	return new(File{Path: path, Name: filepath.Base(path), Size: info.Size(), Modified: f.Modified}.Source())
}

// IsAppleDouble reports whether path is named as the AppleDouble part of a file beside it.
func IsAppleDouble(path string) bool {
	dir, name := filepath.Split(path)
	partner, ok := strings.CutPrefix(name, apple2.SidecarPrefix)
	return ok && safefile.Exists(dir+partner)
}
