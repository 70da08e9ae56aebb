package main

import (
	"smidge/app/internal/batch"
	"smidge/app/internal/convert"
	"smidge/app/internal/words"
)

type convertCommand struct {
	To *convert.Target `enum:"${pictures}" placeholder:"FORMAT" help:"One of ${pictures} (default: from -o)."`
	outputFlags
	inputFlags
	CLayout    *convert.CLayout `name:"c-layout" placeholder:"LAYOUT" help:"${layoutHelp}"`
	Pack       *convert.Target  `placeholder:"FORMAT" help:"Pack each FCI or PIE file with one of ${compressors}."`
	SavePreset string           `placeholder:"NAME" help:"Also save these options as a preset."`
	pictureFlags
	packFlags
}

func (*convertCommand) Help() string {
	return `Without -o, each result goes beside its input.

Examples:

	smidge-cli convert photo.jpg --to fci --max-bytes 200
	smidge-cli convert sprites --to pie --external-palette -o out/
	smidge-cli convert hero.png --palette pico-8 -o hero.pie
	smidge-cli convert logo.png --to c --c-layout ssd1306 -o -`
}

func (cmd *convertCommand) Run(c *console) error {
	s, err := cmd.settings(c.store)
	if err != nil {
		return err
	}
	if cmd.Preset == "" {
		s.Target = ""
	}
	if implied := cmd.impliedFormat(); implied != nil {
		s.Target = implied.Target
	}
	override(&s.Target, cmd.To)
	override(&s.CLayout, cmd.CLayout)
	override(&s.Pack, cmd.Pack)
	cmd.apply(&s)
	if err := cmd.check(s); err != nil {
		return err
	}
	if cmd.MaxBytes != nil && s.Color() {
		s.ColorMaxBytes, s.MaxBytes = *cmd.MaxBytes, 0
	}
	if s.MaxBytes > 0 && !s.Mono() {
		c.note("", "the preset's limit of "+words.Count(s.MaxBytes, "byte")+" is only for black-and-white output")
	}
	if cmd.SavePreset != "" {
		if err := c.store.SavePreset(cmd.SavePreset, s); err != nil {
			return err
		}
	}
	items, err := c.items(cmd.Paths)
	if err != nil {
		return err
	}
	req := batch.Request{Items: withPalette(items, s.Palette.Colors), Settings: s}
	return c.runBatch(cmd.inputFlags, cmd.outputFlags, req)
}

// check refuses flags whose promise the target could not keep.
func (cmd *convertCommand) check(s convert.Settings) error {
	switch {
	case s.Target == "" || !s.Format().TakesPictures():
		return usage("say which picture format, with --to and one of " + pictureTargets)
	case cmd.Style != nil && !s.Mono():
		return usage("--style works only for black-and-white output")
	case cmd.Pack != nil && !s.Format().Has(convert.PackOption):
		return usage("--pack works only for " + formatsWith(convert.PackOption))
	case cmd.ExternalPalette != nil && s.ExternalPalette && !s.WritesPalette():
		return usage("--external-palette works only for " + formatsWith(convert.ExternalPaletteOption))
	}
	if err := s.Check(); err != nil {
		return usageError{err}
	}
	return nil
}
