package main

import (
	"cmp"

	"smidge/app/internal/batch"
	"smidge/app/internal/convert"
)

type convertCommand struct {
	To *convert.Target `enum:"${pictures}" placeholder:"FORMAT" help:"One of ${pictures} (default: from -o or the preset)."`
	outputFlags
	inputFlags
	CLayout    *convert.CLayout `name:"c-layout" placeholder:"LAYOUT" help:"What a C array holds: a whole fci (default) or pie file, or a gfx, xbm or ssd1306 bitmap."`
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
	s.Target = cmp.Or(cmd.impliedTarget(), s.Target)
	override(&s.Target, cmd.To)
	override(&s.CLayout, cmd.CLayout)
	override(&s.Pack, cmd.Pack)
	cmd.apply(&s)
	if err := cmd.check(s); err != nil {
		return err
	}
	if s.MaxBytes > 0 && !s.Mono() {
		c.note("", "the preset's limit of "+convert.Count(s.MaxBytes, "byte")+" is only for black-and-white output")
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
	return c.runBatch(cmd.inputFlags, cmd.outputFlags, batch.Request{Items: withPalette(items, s.Palette.Colors), Settings: s})
}

// check refuses flags whose promise the target could not keep.
func (cmd *convertCommand) check(s convert.Settings) error {
	switch {
	case s.Target == "" || !s.Target.TakesPictures():
		return usage("say which picture format, with --to and one of " + list(convert.PictureTargets()))
	case cmd.MaxBytes != nil && !s.Mono():
		return usage("--max-bytes works only for black-and-white output")
	case cmd.Pack != nil && s.Target != convert.FCI && s.Target != convert.PIE:
		return usage("--pack works only for FCI and PIE")
	case cmd.ExternalPalette != nil && s.ExternalPalette && !s.WritesPalette():
		return usage("--external-palette works only for PIE")
	}
	if err := s.Check(); err != nil {
		return usageError{err}
	}
	return nil
}
