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
	"smidge/app/internal/convert"
)

type inputFlags struct {
	Paths []string `arg:"" name:"path" sep:"none" help:"Files and folders, or - for standard input."`
	jobsFlag
}

type jobsFlag struct {
	Jobs uint16 `placeholder:"N" help:"Files to work on at once (default: one for each core)."`
}

type outputFlags struct {
	Output   string         `short:"o" placeholder:"PATH" help:"Output file or folder, or - for standard output."`
	IfExists batch.IfExists `enum:"fail,skip,rename,overwrite" default:"fail" help:"When an output exists: fail, skip, rename or overwrite."`
}

func (f outputFlags) namesFolder() bool {
	info, err := os.Stat(f.Output)
	return err == nil && info.IsDir() || f.Output != "" && os.IsPathSeparator(f.Output[len(f.Output)-1])
}

// impliedTarget is the target that the extension of -o stands for, or "".
func (f outputFlags) impliedTarget() convert.Target {
	if f.namesFolder() {
		return ""
	}
	return convert.TargetForName(f.Output)
}

func (f outputFlags) destination(paths []string, items []batch.Item, target convert.Target) batch.Destination {
	single := len(paths) == 1 && items[0].Folder == ""
	switch {
	case f.Output == "":
		return batch.Destination{}
	case single && target == convert.Unpack && items[0].Packed == convert.ShrinkIt:
		return batch.Destination{Folder: f.Output, Loose: true}
	case single && !f.namesFolder(), target == convert.ShrinkIt && f.impliedTarget() == convert.ShrinkIt:
		return batch.Destination{File: f.Output}
	}
	return batch.Destination{Folder: f.Output}
}

// runBatch is the common end of convert, compress and extract.
func (c *console) runBatch(in inputFlags, out outputFlags, req batch.Request) (err error) {
	req.IfExists, req.Jobs = out.IfExists, int(in.Jobs)
	if out.Output == standard || out.Output == "" && in.Paths[0] == standard {
		return c.runToStdout(in, req)
	}
	req.Output = out.destination(in.Paths, req.Items, req.Settings.Target)

	if s, implied := req.Settings, out.impliedTarget(); req.Output.File != "" && s.Target != convert.Unpack && implied != "" && implied != s.Target && implied != s.Pack {
		c.note(out.Output, "it will hold "+s.Target.Format().Label+", though its extension says "+implied.Format().Label)
	}

	c.bar = newProgressBar(c.stderr, len(req.Items))
	summary := batch.Run(c.ctx, req, func(o batch.Outcome) {
		if o.Status == batch.Done {
			c.print(fmt.Sprintf("%s -> %s (%s -> %s)", o.Input, o.Output, convert.Number(o.Before), convert.Count(o.After, "byte")))
		}
		c.explain(o, req)
		c.bar.advance(len(o.Items))
	})
	c.bar.erase()
	for _, path := range summary.Palettes {
		c.print("Palette: " + path)
	}
	if summary.PaletteSaving > 0 {
		c.print("The external palette saved " + convert.Count(summary.PaletteSaving, "byte") + " over embedding it.")
	}
	if len(req.Items) > 1 {
		c.print(summary.Sentence(req.Settings.Target))
	}
	return nil
}

// explain prints an outcome's problem and notes. A file that the user named
// and that does not suit is a failure; one found in a folder is not.
func (c *console) explain(o batch.Outcome, req batch.Request) {
	named := req.Items[o.Items[0]].Folder == ""
	switch {
	case o.Status == batch.Failed, named && convert.Unsuited(o.Err):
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
	target := req.Settings.Target
	if target != convert.ShrinkIt && (len(in.Paths) > 1 || req.Items[0].Folder != "") {
		return usage("standard output takes only one input file")
	}
	if req.Settings.WritesPalette() && len(req.Settings.Palette.Colors) == 0 {
		return usage("an external palette cannot go to standard output; name one with --palette")
	}
	dir, err := c.scratchPath("stdout")
	if err != nil {
		return err
	}
	req.Output = outputFlags{Output: filepath.Join(dir, "output.shk")}.destination(in.Paths, req.Items, target)
	var output string
	batch.Run(c.ctx, req, func(o batch.Outcome) {
		if c.explain(o, req); o.Status == batch.Done {
			output = o.Output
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
		return fmt.Errorf("%s: standard output takes one file, and the archive holds %d; give -o a folder", req.Items[0].Path, len(files))
	}
	file, err := os.Open(files[0])
	if err != nil {
		return err
	}
	defer file.Close()
	signal.Ignore(syscall.SIGPIPE) // so that a closed pipe does not strand the scratch folder
	_, err = io.Copy(convert.Cancelable(c.ctx, c.stdout), file)
	return err
}
