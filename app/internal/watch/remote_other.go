//go:build !linux && !darwin && !windows

package watch

// isRemote cannot tell here, and a needless poll costs less than a missed save.
func isRemote(string) bool { return true }
