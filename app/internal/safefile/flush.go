package safefile

import (
	"errors"
	"os"
	"runtime"
	"syscall"

	"golang.org/x/sync/errgroup"
)

// flushEach flushes several files at once, so that a journal can serve them with one write.
func flushEach(paths []string) error {
	var group errgroup.Group
	group.SetLimit(16)
	for _, path := range paths {
		group.Go(func() error { return retryWhileHeld(path, func() error { return flushOne(path) }) })
	}
	return group.Wait()
}

func flushOne(path string) error {
	info, err := os.Stat(path)
	if err != nil {
		return err
	}
	mode := os.O_RDONLY
	if runtime.GOOS == "windows" && !info.IsDir() {
		mode = os.O_WRONLY
	}
	file, err := os.OpenFile(path, mode, 0)
	if err == nil {
		err = errors.Join(file.Sync(), file.Close())
	}
	// Windows cannot flush a folder, and one may be writable but not readable.
	refused := info.IsDir() && errors.Is(err, os.ErrPermission)
	if refused || errors.Is(err, errors.ErrUnsupported) || errors.Is(err, syscall.EINVAL) {
		return nil
	}
	return err
}
