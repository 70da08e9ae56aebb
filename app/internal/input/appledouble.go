package input

import (
	"os"
	"path/filepath"
	"strings"

	"smidge/app/internal/apple2"
	"smidge/app/internal/safefile"
)

// sibling returns the file of the given name beside f, or nil.
func (f File) sibling(name string) *apple2.Source {
	path := filepath.Join(filepath.Dir(f.Path), name)
	info, err := os.Stat(path)
	if err != nil || !info.Mode().IsRegular() {
		return nil
	}
	return new(File{Path: path, Name: name, Size: info.Size(), Modified: f.Modified}.Source())
}

// IsAppleDouble reports whether path is named as the AppleDouble part of a file beside it.
func IsAppleDouble(path string) bool {
	dir, name := filepath.Split(path)
	partner, ok := strings.CutPrefix(name, apple2.SidecarPrefix)
	return ok && safefile.Exists(dir+partner)
}
