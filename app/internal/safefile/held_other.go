//go:build !windows

package safefile

import (
	"os"
	"syscall"
)

// retryWhileHeld tries once, since here an open file is in nobody's way.
func retryWhileHeld(_ string, try func() error) error { return try() }

func openShared(path string) (*os.File, error) {
	// The flag does nothing here, but spares package os four calls to set and clear it.
	return os.OpenFile(path, os.O_RDONLY|syscall.O_NONBLOCK, 0)
}
