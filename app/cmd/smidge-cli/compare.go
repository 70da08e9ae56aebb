package main

import (
	"errors"
	"fmt"
	"runtime/debug"

	"smidge/app/internal/batch"
	"smidge/app/internal/compare"
	"smidge/app/internal/words"
	"smidge/app/internal/work"
)

type compareCommand struct {
	inputFlags
	JSON bool `xor:"report" help:"Print JSON, with each file and the total."`
	CSV  bool `xor:"report" help:"Print CSV, with each file and the total."`
	pictureFlags
	packFlags
	WholeFolders *bool `group:"Packing" negatable:"" help:"Total ShrinkIt as one archive of each folder."`
}

func (*compareCommand) Help() string {
	return `Examples:

	smidge-cli compare hero.png
	smidge-cli compare sprites --colors 16 --csv`
}

func (cmd *compareCommand) Run(c *console) error {
	s, err := cmd.settings(c.store)
	if err != nil {
		return err
	}
	cmd.apply(&s)
	override(&s.WholeFolders, cmd.WholeFolders)
	if err := s.Validate(); err != nil {
		return usageError{err}
	}
	items, err := c.items(cmd.Paths)
	if err != nil {
		return err
	}
	// Every codec makes its tables anew for each file. On a heap as small as a sprite's, the
	// collector would run for each, and empty the pools of encoders too.
	defer debug.SetGCPercent(debug.SetGCPercent(800))
	defer debug.SetMemoryLimit(debug.SetMemoryLimit(work.MemoryBudget))
	c.bar = newProgressBar(c.stderr, len(items))
	req := batch.Request{Items: withPalette(items, s.Palette.Colors), Jobs: int(cmd.Jobs)}
	report, err := compare.All(c.ctx, req, compare.Same(s), func(compare.Sizes) { c.bar.advance(1) })
	c.bar.erase()
	if err != nil {
		return err
	}
	for i, file := range report.Files {
		report.Files[i].Path = c.displayed(file.Path)
		if file.Error != "" {
			c.fail(file.Path, errors.New(file.Error))
		}
	}

	switch {
	case cmd.JSON:
		return report.WriteJSON(c.stdout)
	case cmd.CSV:
		return report.WriteCSV(c.stdout)
	}
	for _, file := range report.Files {
		c.printSizes(about(file.Path, words.Count(file.Bytes, "byte")), file.Sizes)
	}
	if len(items) > 1 {
		c.printSizes("All "+words.Count(len(items), "file"), report.Total)
	}
	return nil
}

func (c *console) printSizes(title string, ranked compare.Sizes) {
	if len(ranked) == 0 {
		return
	}
	c.print(title)
	for i, size := range ranked {
		if i == 0 || size.Group() != ranked[i-1].Group() {
			c.print("  " + size.Group())
		}
		line := fmt.Sprintf("    %-22s", size.Label)
		if size.Files > 0 {
			percent := 100 * size.Ratio()
			line += fmt.Sprintf("%13s %8.1f%% %9.1f ms", words.Number(size.Bytes), percent, size.Milliseconds())
		}
		if remark := size.Remark() + size.Reason; remark != "" {
			line += "  " + remark
		}
		c.print(line)
	}
	c.print("")
}
