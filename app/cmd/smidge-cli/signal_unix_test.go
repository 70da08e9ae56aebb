//go:build unix

package main

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"

	"smidge/app/internal/safefile"
	"smidge/testdata/fixture"
)

const argumentsVariable = "SMIDGE_TEST_ARGUMENTS"

// TestMain lets the test program stand in for the real one.
func TestMain(m *testing.M) {
	if arguments := os.Getenv(argumentsVariable); arguments != "" {
		os.Args = strings.Fields("smidge-cli " + arguments)
		main()
	}
	m.Run()
}

// convertMany returns a command that converts so many pictures into the folder out.
func convertMany(t *testing.T, count int, flags string) *exec.Cmd {
	program, err := os.Executable()
	fixture.Must(t, err)
	t.Chdir(t.TempDir())
	picture := fixture.PNG(t, fixture.Sprite(1))
	for i := range count {
		fixture.Write(t, filepath.Join("art", strconv.Itoa(i)+".png"), picture)
	}
	cmd := exec.CommandContext(t.Context(), program)
	cmd.Env = append(os.Environ(), argumentsVariable+"=convert art --to pie -o out/ "+flags)
	return cmd
}

func temporaryFiles() []string {
	paths, _ := filepath.Glob("out/.smidge-*") // the pattern is sound
	return paths
}

func TestASignalLeavesNoTemporaryFiles(t *testing.T) {
	fixture.UndoNohup(t)
	for _, signal := range []os.Signal{syscall.SIGHUP, syscall.SIGTERM} {
		// A set's files all stay temporary until the last one is made.
		cmd := convertMany(t, 500, "--external-palette --watch")
		fixture.Must(t, cmd.Start())
		fixture.Retry(t, func() error {
			if len(temporaryFiles()) == 0 && !safefile.Exists("out/palette.gpl") {
				return errors.New("it has written nothing")
			}
			return nil
		})
		fixture.Must(t, cmd.Process.Signal(signal))
		if err := cmd.Wait(); err != nil || len(temporaryFiles()) > 0 {
			t.Errorf("%v: it ended with %v, and left %d files", signal, err, len(temporaryFiles()))
		}
	}
}

func TestAClosedPipeEndsAWatchOnlyOnceItsFilesAreWhole(t *testing.T) {
	const count = 300 // enough lines to fill the buffer
	cmd := convertMany(t, count, "--watch")
	pipe, err := cmd.StdoutPipe()
	fixture.Must(t, err)
	fixture.Must(t, pipe.Close())
	if err := cmd.Run(); err == nil || len(temporaryFiles()) > 0 || len(fixture.Files(t, "out")) != count {
		t.Errorf("it ended with %v, and left %d files", err, len(fixture.Files(t, "out")))
	}
}
