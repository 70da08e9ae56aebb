package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/term"

	"smidge/app/internal/apple2"
	"smidge/app/internal/config"
	"smidge/app/internal/input"
	"smidge/app/internal/safefile"
	"smidge/codec/pie"
)

// A console is a command's view of the world.
type console struct {
	ctx         context.Context
	stdin       io.Reader
	stdout      *bufio.Writer
	stderr      io.Writer
	interactive bool // standard output is a terminal
	store       config.Store

	failed  bool
	bar     *progressBar
	scratch string // a temporary folder that stands in for standard input and output
}

// standard is the path that means standard input or output.
const standard = "-"

func (c *console) print(line string) {
	fmt.Fprintln(c.stdout, printable(c.displayed(line)))
	if c.interactive {
		c.flush()
	}
}

// warn writes to standard error, after what has been printed so far.
func (c *console) warn(line string) {
	c.flush()
	fmt.Fprintln(c.stderr, printable(c.displayed(line)))
}

func (c *console) flush() {
	c.bar.erase()
	_ = c.stdout.Flush() // it keeps the error, for the last flush to report
}

func (c *console) note(path, note string) { c.warn(about(path, "note: "+note)) }

func (c *console) fail(path string, err error) {
	c.failed = true
	switch {
	case errors.Is(err, safefile.ErrExists):
		err = fmt.Errorf("%w (see --if-exists)", err)
	case errors.Is(err, pie.ErrNoPalette):
		err = fmt.Errorf("%w (see --palette)", err)
	}
	for line := range strings.Lines(err.Error()) {
		c.warn("smidge-cli: " + about(path, strings.TrimSuffix(line, "\n")))
	}
}

func about(path, text string) string {
	if path == "" {
		return text
	}
	return path + ": " + text
}

func isTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}

// printable keeps a file's name from steering the terminal.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return '?'
		}
		return r
	}, text)
}

// displayed hides the scratch copy of standard input.
func (c *console) displayed(text string) string {
	if c.scratch == "" {
		return text
	}
	return strings.ReplaceAll(text, filepath.Join(c.scratch, "stdin"), "standard input")
}

// items walks paths. Standard input becomes a scratch file.
func (c *console) items(paths []string) ([]input.Item, error) {
	if slices.Contains(paths, standard) {
		if len(paths) > 1 {
			return nil, usage("standard input cannot be mixed with other paths")
		}
		path, err := c.saveStdin()
		if err != nil {
			return nil, fmt.Errorf("standard input: %w", err)
		}
		paths = []string{path}
	}
	items := input.Items(c.ctx, paths...)
	if len(items) == 0 {
		return nil, errors.New("there are no files in " + strings.Join(paths, ", "))
	}
	return items, nil
}

func (c *console) saveStdin() (string, error) {
	path, err := c.scratchPath("stdin")
	if err != nil {
		return "", err
	}
	file, err := os.Create(path)
	if err != nil {
		return "", err
	}
	defer file.Close()
	copied := make(chan error, 1)
	go func() { // a read may block for ever, and Ctrl-C must still work
		_, err := io.Copy(file, io.LimitReader(c.stdin, apple2.MaxFileSize+1))
		copied <- err
	}()
	select {
	case err = <-copied:
	case <-c.ctx.Done():
		err = c.ctx.Err()
	}
	return path, err
}

func (c *console) scratchPath(name string) (path string, err error) {
	if c.scratch == "" {
		c.scratch, err = os.MkdirTemp("", "smidge-")
	}
	return filepath.Join(c.scratch, name), err
}

func (c *console) removeScratch() {
	if c.scratch != "" {
		_ = os.RemoveAll(c.scratch) // the system clears its temporary folder in the end
	}
}
