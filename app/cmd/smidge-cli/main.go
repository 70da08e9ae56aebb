// Command smidge-cli is Smidge without the window: it converts pictures, packs
// and unpacks files, and compares what each format costs.
package main

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"io"
	"os"
	"slices"

	"github.com/alecthomas/kong"

	"smidge/app/internal/config"
	"smidge/app/internal/work"
)

// The exit codes.
const (
	exitOK = iota
	exitFailed
	exitUsage
)

type commands struct {
	Convert  convertCommand  `cmd:"" help:"Convert pictures to one of ${pictures}."`
	Compress compressCommand `cmd:"" help:"Pack files with WSC, ShrinkIt or Acorn squeeze."`
	Extract  extractCommand  `cmd:"" help:"Unpack WSC, ShrinkIt and squeezed files."`
	Archive  archiveCommand  `cmd:"" help:"Change a ShrinkIt archive: add, delete, rename or set a type."`
	Compare  compareCommand  `cmd:"" help:"Show the size in every format that applies. Writes no file."`
	Info     infoCommand     `cmd:"" help:"Say what a file is. Lists and verifies an archive."`
	Palette  paletteCommand  `cmd:"" help:"Extract a palette from pictures, or convert palette files."`

	Version kong.VersionFlag `help:"Print the version."`
}

func main() {
	ctx, cancel := context.WithCancel(context.Background())
	work.OnSignal(cancel)
	os.Exit(run(ctx, os.Args[1:], os.Stdin, os.Stdout, os.Stderr, config.Default()))
}

func run(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer, store config.Store) int {
	c := &console{
		ctx:         ctx,
		stdin:       stdin,
		stdout:      bufio.NewWriter(stdout),
		stderr:      stderr,
		interactive: isTerminal(stdout),
		store:       store,
	}
	defer c.removeScratch()

	answered := false // by --help or --version
	parser := kong.Must(new(commands), kong.Name("smidge-cli"), kong.Description(description), rawStrings,
		kong.Writers(stdout, stderr), kong.Exit(func(int) { answered = true }),
		kong.WithHyphenPrefixedParameters(true), kong.ConfigureHelp(kong.HelpOptions{Compact: true}),
		tagVariables, kong.ValueFormatter(helpFor))
	bare := len(args) == 0
	switch {
	case bare || args[0] == "help":
		args = slices.Concat(args[min(len(args), 1):], []string{"--help"})
	case args[0] == "__complete":
		printCompletions(stdout, parser.Model.Node, args[1:])
		return exitOK
	case args[0] == "__manpage":
		printManPage(stdout, parser.Model.Node)
		return exitOK
	}
	command, err := parser.Parse(args)
	switch {
	case bare:
		return exitUsage
	case answered:
		return exitOK
	case err != nil:
		err = usageError{err}
	default:
		err = cmp.Or(command.Run(c), c.stdout.Flush())
	}

	switch {
	case errors.As(err, new(usageError)):
		c.warn("smidge-cli: " + err.Error())
		c.warn("See smidge-cli --help.")
		return exitUsage
	case errors.Is(err, errStopped):
		return exitOK
	case ctx.Err() != nil:
		c.fail("", errors.New("cancelled; every file that was written is whole"))
	case err != nil:
		c.fail("", err)
	}
	if c.failed {
		return exitFailed
	}
	return exitOK
}

// A usageError is a wrong call, as opposed to a file that failed.
type usageError struct{ error }

func usage(text string) error { return usageError{errors.New(text)} }
