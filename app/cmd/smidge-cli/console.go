package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"
	"unicode"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"

	"smidge/app/internal/batch"
	"smidge/app/internal/config"
	"smidge/app/internal/convert"
)

// A console is a command's view of the world.
type console struct {
	ctx            context.Context
	stdin          io.Reader
	stdout, stderr io.Writer
	store          config.Store

	failed  bool
	bar     *progressbar.ProgressBar
	scratch string // a temporary folder that stands in for standard input and output
}

// standard is the path that means standard input or output.
const standard = "-"

func (c *console) print(line string) { c.say(c.stdout, line) }

func (c *console) note(path, note string) { c.say(c.stderr, about(path, "note: "+note)) }

func (c *console) fail(path string, err error) {
	c.failed = true
	for line := range strings.Lines(err.Error()) {
		c.say(c.stderr, "smidge-cli: "+about(path, strings.TrimSuffix(line, "\n")))
	}
}

func about(path, text string) string {
	if path == "" {
		return text
	}
	return path + ": " + text
}

func (c *console) say(w io.Writer, line string) {
	if c.bar != nil {
		_ = c.bar.Clear() // the bar is only decoration
	}
	fmt.Fprintln(w, printable(c.displayed(line)))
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

// showProgress draws a bar if there is a terminal to draw it on.
func (c *console) showProgress(total int) (advance func(int), finish func()) {
	if file, ok := c.stderr.(*os.File); !ok || total < 2 || !term.IsTerminal(int(file.Fd())) {
		return func(int) {}, func() {}
	}
	bar := progressbar.NewOptions(total, progressbar.OptionSetWriter(c.stderr), progressbar.OptionShowCount(),
		progressbar.OptionThrottle(50*time.Millisecond), progressbar.OptionClearOnFinish())
	c.bar = bar
	return func(n int) { _ = bar.Add(n) }, func() { c.bar, _ = nil, bar.Clear() }
}

// items walks paths. Standard input becomes a scratch file.
func (c *console) items(paths []string) ([]batch.Item, error) {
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
	items := batch.Items(c.ctx, paths...)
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
		_, err := io.Copy(file, io.LimitReader(c.stdin, convert.MaxFileSize+1))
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
