package model

import (
	"os"
	"path/filepath"
	"slices"

	"smidge/app/internal/safefile"
)

// Folders is what pickers and save dialogs need to know of the user's files.
type Folders struct {
	list *List
	last string
}

// WorkingFolder returns where the user is most likely working.
func (f *Folders) WorkingFolder() string {
	if row := f.list.Current(); row != nil {
		return filepath.Dir(row.Path)
	}
	return f.LastFolder()
}

// LastFolder returns the folder that files last came from, if it is still there.
func (f *Folders) LastFolder() string {
	if safefile.Exists(f.last) {
		return f.last
	}
	home, _ := os.UserHomeDir() // if there is none, the current folder will do
	return filepath.Clean(home)
}

// UseFolder sets [Folders.LastFolder].
func (f *Folders) UseFolder(folder string) { f.last = folder }

// IsOriginal reports whether a file is on the list.
func (f *Folders) IsOriginal(file os.FileInfo) bool {
	return slices.ContainsFunc(f.list.Rows, func(row *Row) bool {
		listed, err := os.Stat(row.Path)
		return err == nil && os.SameFile(listed, file)
	})
}
