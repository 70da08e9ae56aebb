//go:build !linux

package safefile

// createWhole is a short cut that only Linux has.
func createWhole(string, []byte) bool { return false }
