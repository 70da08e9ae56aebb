package main

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/signal"
	"path/filepath"
	"syscall"

	"smidge/app/internal/batch"
	"smidge/app/internal/batch/ifexists"
	"smidge/app/internal/input"
	"smidge/app/internal/settings"
	"smidge/app/internal/words"
	"smidge/app/internal/work"
)

type inputFlags struct {
	Paths pathList `arg:"" name:"path" sep:"none" help:"Files and folders, or - for standard input."`
	jobsFlag
}

type jobsFlag struct {
	Jobs uint16 `placeholder:"N" help:"Files to work on at once (default: one for each core)."`
}

type outputFlags struct {
	Output   string          `short:"o" placeholder:"PATH" help:"Output file or folder, or - for standard output."`
	IfExists ifexists.Choice `enum:"fail,skip,rename,overwrite" default:"fail"`
}

func (f outputFlags) namesFolder() bool {
	if f.Output != "" && os.IsPathSeparator(f.Output[len(f.Output)-1]) {
		return true
	}
	info, err := os.Stat(f.Output)
	return err == nil && info.IsDir()
}

func (f outputFlags) writesToStdout(paths []string) bool {
	return f.Output == standard || f.Output == "" && paths[0] == standard
}

// impliedFormat is the format that the extension of -o stands for, or nil.
func (f outputFlags) impliedFormat() *settings.Format {
	if f.namesFolder() {
		return nil
	}
	return settings.FormatForName(f.Output)
}

func (f outputFlags) destination(paths []string, items []input.Item, s settings.Settings) batch.Destination {
	format := s.Format()
	single := len(paths) == 1 && items[0].Folder == ""
	switch {
	case f.Output == "":
		return batch.Destination{}
	case single && format.Unpacks() && items[0].IsArchive():
		return batch.Destination{Folder: f.Output, NoSubfolder: true}
	case (single || s.Joins()) && !f.namesFolder(), format.IsArchive() && f.impliedFormat() == format:
		return batch.Destination{File: f.Output}
	}
	return batch.Destination{Folder: f.Output}
}

// runBatch is the common end of convert, compress and extract.
func (c *console) runBatch(in inputFlags, out outputFlags, req batch.Request) error {
	req.IfExists, req.Jobs = out.IfExists, int(in.Jobs)
	if out.writesToStdout(in.Paths) {
		return c.runToStdout(in, req)
	}
	if out.discards() {
		return c.runAndDiscard(req)
	}
	c.runToFiles(in, out, req, func(batch.Outcome) {})
	return nil
}

// runToFiles prints each outcome, and then passes it to report.
func (c *console) runToFiles(in inputFlags, out outputFlags, req batch.Request, report func(batch.Outcome)) {
	format := req.Settings.Format()
	req.Output = out.destination(in.Paths, req.Items, req.Settings)
	req.Output.NamesFolders = req.Update && len(in.Paths) > 1 // an empty folder may fill while it is watched
	if req.Output.File != "" && !format.Unpacks() {
		c.noteFalseExtension(out, req.Settings)
	}

	defer surviveClosedPipes()()
	c.bar = newProgressBar(c.stderr, len(req.Items))
	req.Progress = c.bar.advance
	summary := batch.Run(c.ctx, req, func(o batch.Outcome) {
		c.printOutcome(o, req)
		report(o)
	})
	c.bar.erase()
	for _, path := range summary.Palettes {
		c.print("Palette: " + path)
	}
	for _, note := range summary.PaletteNotes {
		c.note(summary.Palettes[0], note+" (see palette --no-alpha)")
	}
	if summary.PaletteSaving > 0 {
		c.print("The external palette saved " + words.Count(summary.PaletteSaving, "byte") + " over embedding it.")
	}
	if summary.Done+summary.Skipped+summary.Failed > 1 {
		c.print(summary.Sentence(format))
	}
}

func (c *console) printOutcome(o batch.Outcome, req batch.Request) {
	if o.Status == batch.Done {
		before, after := words.Number(o.Before), words.Count(o.After, "byte")
		c.print(fmt.Sprintf("%s -> %s (%s -> %s)", o.Input, o.Describe(), before, after))
	}
	c.explain(o, req)
}

// surviveClosedPipes lets a run finish when its reader goes away, as head does. Ending
// there and then would strand its temporary files.
func surviveClosedPipes() (stop func()) {
	closed := make(chan os.Signal, 1)
	signal.Notify(closed, syscall.SIGPIPE)
	return func() { signal.Stop(closed) }
}

func (c *console) noteFalseExtension(out outputFlags, s settings.Settings) {
	implied := out.impliedFormat()
	if implied != nil && implied.Kind != settings.Wrapper && implied.Target != s.Target && implied.Target != s.Pack {
		c.note(out.Output, "it will hold "+s.Format().Label+", though its extension says "+implied.Label)
	}
}

// explain prints an outcome's problem and notes. A file that the user named
// and that does not suit is a failure; one found in a folder is not.
func (c *console) explain(o batch.Outcome, req batch.Request) {
	named := req.Items[o.Items[0]].Folder == ""
	switch {
	case o.Status == batch.Failed, named && input.Unsuited(o.Err):
		c.fail(o.Input, o.Err)
	case o.Status == batch.Skipped && !errors.Is(o.Err, batch.ErrInOutput):
		c.warn(about(o.Input, "skipped: "+o.Err.Error()))
	}
	for _, note := range o.Notes {
		c.note(o.Input, note)
	}
}

// runToStdout goes by way of a scratch folder, so that a failure prints nothing
// rather than half a file.
func (c *console) runToStdout(in inputFlags, req batch.Request) error {
	format := req.Settings.Format()
	makesOne := format.IsArchive() || req.Settings.Joins()
	if !makesOne && (len(in.Paths) > 1 || req.Items[0].Folder != "") {
		return usage("standard output takes only one input file")
	}
	if req.Settings.WritesPalette() && len(req.Settings.Palette.Colors) == 0 {
		return usage("an external palette cannot go to standard output; name one with --palette")
	}
	dir, err := c.scratchPath("stdout")
	if err != nil {
		return err
	}
	req.Output = batch.Destination{File: filepath.Join(dir, "output")}
	if format.Unpacks() && req.Items[0].IsArchive() {
		req.Output = batch.Destination{Folder: dir, NoSubfolder: true}
	}
	var output string
	batch.Run(c.ctx, req, func(o batch.Outcome) {
		c.explain(o, req)
		if o.Status == batch.Done {
			output = o.Output
		}
		if o.Status == batch.Done && format.TakesPictures() && o.Outputs > 1 {
			c.note(o.Input, fmt.Sprintf("only the first of its %d files is printed; give -o a folder", o.Outputs))
		}
	})
	if output == "" {
		return nil
	}

	var files []string
	err = filepath.WalkDir(output, func(path string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			files = append(files, path)
		}
		return err
	})
	if err != nil {
		return err
	}
	if len(files) != 1 {
		const problem = "%s: standard output takes one file, and the archive holds %d; give -o a folder"
		return fmt.Errorf(problem, req.Items[0].Path, len(files))
	}
	file, err := os.Open(files[0])
	if err != nil {
		return err
	}
	defer file.Close()
	signal.Ignore(syscall.SIGPIPE) // so that a closed pipe does not strand the scratch folder
	_, err = io.Copy(work.Cancelable(c.ctx, c.stdout), file)
	return err
}
