//go:build !windows

package input

import "io/fs"

// markedHidden is for Windows, where hiding is an attribute and not a name.
func markedHidden(fs.DirEntry) bool { return false }
