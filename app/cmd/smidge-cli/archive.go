package main

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"smidge/app/internal/apple2"
	"smidge/app/internal/apple2/inplace"
	"smidge/app/internal/batch"
	"smidge/app/internal/batch/ifexists"
	"smidge/app/internal/input"
	"smidge/app/internal/safefile"
	"smidge/app/internal/settings"
)

type archiveCommand struct {
	Add     archiveAddCommand     `cmd:"" help:"Add files and folders to an archive, making it if need be."`
	Delete  archiveDeleteCommand  `cmd:"" help:"Delete files and folders from an archive."`
	Rename  archiveRenameCommand  `cmd:"" help:"Give a file in an archive a new name or folder."`
	SetType archiveSetTypeCommand `cmd:"" help:"Set the ProDOS type of a file in an archive."`
}

func (*archiveCommand) Help() string {
	return `A name is as info lists it, in any case and with : or / after folders, or '#N' for
the Nth file. The archive is replaced only once the new one verifies.

Examples:

	smidge-cli archive add work.shk project notes.txt
	smidge-cli archive rename work.shk notes.txt project/README
	smidge-cli archive set-type work.shk project/README TXT
	smidge-cli archive delete work.shk project/docs`
}

type archiveArgument struct {
	Archive string `arg:"" help:"A ShrinkIt archive."`
}

// change makes a change to the archive, and reports how that went.
func (a archiveArgument) change(c *console, done string, change inplace.Change) error {
	var notes []string
	file, err := input.Identify(a.Archive)
	if err == nil {
		notes, err = inplace.Apply(c.ctx, file, change)
	}
	if err != nil {
		return fmt.Errorf("%s: %w", a.Archive, err)
	}
	c.print(about(a.Archive, done))
	for _, note := range notes {
		c.note(a.Archive, note)
	}
	return nil
}

type archiveAddCommand struct {
	archiveArgument
	Paths    pathList        `arg:"" name:"path" sep:"none" help:"Files and folders."`
	IfExists ifexists.Choice `enum:"fail,skip,rename,overwrite" default:"fail"`
	LZW      int             `enum:"1,2" default:"2" placeholder:"1|2" help:"ShrinkIt's method (default: 2)."`
	Convert  bool            `help:"Add types, CR line ends and ProDOS names."`
}

func (cmd *archiveAddCommand) Run(c *console) error {
	items, err := c.items(cmd.Paths)
	if err != nil {
		return err
	}
	s := settings.Defaults()
	s.Target, s.LZW, s.ToApple = settings.ShrinkIt, cmd.LZW, cmd.Convert
	if !safefile.Exists(cmd.Archive) {
		return cmd.create(c, items, s)
	}
	err = cmd.change(c, "added "+strings.Join(cmd.Paths, ", "), inplace.Adding(cmd.Archive, items, s, cmd.IfExists))
	if errors.Is(err, apple2.ErrNameTaken) {
		return fmt.Errorf("%w (see --if-exists)", err)
	}
	return err
}

func (cmd *archiveAddCommand) create(c *console, items []input.Item, s settings.Settings) error {
	out := outputFlags{Output: cmd.Archive, IfExists: ifexists.Fail}
	if out.impliedFormat() != s.Format() {
		return fmt.Errorf("%s does not exist, and a new archive's name must end in .shk, .sdk or .bxy", cmd.Archive)
	}
	return c.runBatch(inputFlags{Paths: cmd.Paths}, out, batch.Request{Items: items, Settings: s})
}

type archiveDeleteCommand struct {
	archiveArgument
	Names []string `arg:"" name:"name" sep:"none" help:"Files and folders in it."`
}

func (cmd *archiveDeleteCommand) Run(c *console) error {
	return cmd.change(c, "deleted "+strings.Join(cmd.Names, ", "), func(_ context.Context, draft *apple2.Draft) error {
		for _, name := range cmd.Names {
			entries, err := draft.FindAll(name)
			if err != nil {
				return err
			}
			draft.Delete(entries...)
		}
		return nil
	})
}

type archiveRenameCommand struct {
	archiveArgument
	Name    string `arg:"" help:"A file in it."`
	NewName string `arg:"" help:"Its whole new path."`
}

func (cmd *archiveRenameCommand) Run(c *console) error {
	return cmd.change(c, cmd.Name+" is now "+cmd.NewName, func(_ context.Context, draft *apple2.Draft) error {
		entry, err := draft.Find(cmd.Name)
		if err != nil {
			return err
		}
		return draft.Rename(entry, cmd.NewName)
	})
}

type archiveSetTypeCommand struct {
	archiveArgument
	Name string `arg:"" help:"A file in it."`
	Type string `arg:"" help:"A name such as TXT, BIN or SYS, or two hex digits."`
	Aux  string `arg:"" optional:"" help:"The aux type, in hex (default: as it is)."`
}

func (cmd *archiveSetTypeCommand) Run(c *console) error {
	text := strings.TrimSpace(cmd.Type + " " + cmd.Aux)
	if _, err := apple2.ParseType(text, 0); err != nil {
		return usageError{err}
	}
	return cmd.change(c, cmd.Name+" is now of type "+text, func(_ context.Context, draft *apple2.Draft) error {
		entry, err := draft.Find(cmd.Name)
		if err != nil {
			return err
		}
		return draft.SetType(entry, text)
	})
}
