package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"text/tabwriter"

	"smidge/app/internal/input"
	"smidge/app/internal/picture"
	"smidge/app/internal/read"
	"smidge/app/internal/words"
)

type infoCommand struct {
	Paths   pathList `arg:"" name:"path" sep:"none" help:"Files and folders, or - for standard input."`
	JSON    bool     `help:"Print a JSON array, with an object for each file."`
	Palette string   `placeholder:"NAME|FILE" help:"The palette of PIE files that have none."`
	jobsFlag
}

func (*infoCommand) Help() string {
	return `Examples:

	smidge-cli info hero.pie
	smidge-cli info games.shk --json`
}

func (cmd *infoCommand) Run(c *console) error {
	palette, err := namedPalette(c.store, cmd.Palette)
	if err != nil {
		return err
	}
	items, err := c.items(cmd.Paths)
	if err != nil {
		return err
	}
	infos, err := input.Describe(c.ctx, withPalette(items, palette.Colors), int(cmd.Jobs))
	if err != nil {
		return err
	}
	for i, info := range infos {
		infos[i].Path = c.displayed(info.Path)
		if !cmd.JSON && (info.Error == "" || info.Entries != nil) {
			c.printInfo(info)
		}
		if info.Error != "" {
			c.fail(info.Path, errors.New(info.Error))
		}
	}
	if !cmd.JSON {
		return nil
	}
	encoder := json.NewEncoder(c.stdout)
	encoder.SetIndent("", "  ")
	return encoder.Encode(infos)
}

func (c *console) printInfo(info input.Info) {
	c.print(about(info.Path, info.Summary()))
	if info.Entries != nil {
		table := tabwriter.NewWriter(c.stdout, 0, 0, 2, ' ', 0)
		fmt.Fprintln(table, "\t#\tName\tType\tDate\tMethod\tBytes\tPacked\tCheck")
		for i, e := range info.Entries {
			check := "ok"
			if e.Error != "" {
				check = "FAILED"
			}
			fmt.Fprintf(table, "\t%d\t%s\t%s\t%s\t%s\t%d\t%d\t%s\n",
				i+1, e.Name, e.Type, e.Date(), e.Method, e.Bytes, e.PackedBytes, check)
		}
		_ = table.Flush() // standard output keeps the error
	}
	if info.Tags != nil {
		c.printTags(info.Tags)
	}
	for _, note := range info.Notes {
		if note != read.NoteFirstFrame || info.Frames == 1 { // the summary has counted them all
			c.note(info.Path, note)
		}
	}
}

func (c *console) printTags(tags []input.TagInfo) {
	table := tabwriter.NewWriter(c.stdout, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "\tTag\tFrames\tDirection\tRepeats")
	for _, tag := range tags {
		repeats := "for ever"
		if tag.Repeats > 0 {
			repeats = words.Number(tag.Repeats)
		}
		frames := picture.Range{Start: tag.From, End: tag.To + 1}
		fmt.Fprintf(table, "\t%s\t%v\t%s\t%s\n", printable(tag.Name), frames, tag.Direction, repeats)
	}
	_ = table.Flush() // standard output keeps the error
}
