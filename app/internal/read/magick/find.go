package magick

import (
	"bytes"
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"sync"
	"time"
)

// found holds the program for each value of PATH. Failure is not remembered, so
// that ImageMagick can be installed while the window is open.
var found sync.Map

// Find returns the path of ImageMagick's converter, or [ErrNotInstalled].
func Find(ctx context.Context) (string, error) {
	path := os.Getenv("PATH")
	if program, ok := found.Load(path); ok {
		return program.(string), nil
	}
	for _, program := range candidates(path, runtime.GOOS) {
		if isImageMagick(ctx, program) {
			found.Store(path, program)
			return program, nil
		}
	}
	if err := ctx.Err(); err != nil {
		return "", err
	}
	return "", ErrNotInstalled
}

func candidates(path, system string) (programs []string) {
	names, folders := []string{"magick", "convert"}, filepath.SplitList(path)
	switch system {
	case "windows":
		names = names[:1] // there, convert changes a disk's file system
	case "darwin":
		// A program started from the Finder lacks the package managers' folders.
		folders = append(folders, "/opt/homebrew/bin", "/usr/local/bin", "/opt/local/bin")
	}
	for _, name := range names {
		for _, folder := range folders {
			program, err := exec.LookPath(filepath.Join(folder, name))
			// A relative folder would run whatever lies among the pictures.
			if err == nil && filepath.IsAbs(folder) {
				programs = append(programs, program)
			}
		}
	}
	return programs
}

func isImageMagick(ctx context.Context, program string) bool {
	ctx, cancel := context.WithTimeout(ctx, 10*time.Second)
	defer cancel()
	version, err := command(ctx, program, "-version").Output()
	return err == nil && bytes.HasPrefix(version, []byte("Version: ImageMagick"))
}

func command(ctx context.Context, program string, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(ctx, program, args...)
	cmd.WaitDelay = time.Second // a wrapper's children may hold the pipes open
	hideConsole(cmd)
	return cmd
}
