//go:build !linux && !windows

package safefile

// renameIfFree is [os.Rename], but never replaces anything.
func renameIfFree(from, to string) error { return linkIfFree(from, to) }

func flushToDisk(paths []string) error { return flushEach(paths) }
