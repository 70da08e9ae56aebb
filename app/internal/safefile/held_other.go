//go:build !windows

package safefile

// retryWhileHeld tries once, since here an open file is in nobody's way.
func retryWhileHeld(_ string, try func() error) error { return try() }
