package main

import (
	"os"
	"slices"

	"smidge/app/internal/batch"
	"smidge/app/internal/convert"
	"smidge/app/internal/firmware"
	"smidge/app/internal/settings"
	"smidge/app/internal/words"
)

type convertCommand struct {
	To *settings.Target `enum:"${pictures}" placeholder:"FORMAT" help:"One of ${pictures} (default: from -o)."`
	outputFlags
	inputFlags
	CLayout    *firmware.LayoutName `name:"c-layout" placeholder:"LAYOUT"`
	ArrayFile  *settings.ArrayFile  `placeholder:"KIND" help:"Write arrays as c, h, py or bin (default: from -o)."`
	InvertBits *bool                `negatable:"" help:"Invert every stored bit of a raw layout."`
	Watch      bool                 `help:"Keep running, and convert again whenever an input is saved or added."`
	Pack       *settings.Target     `placeholder:"FORMAT" help:"Pack each FCI or PIE file with one of ${compressors}."`
	SavePreset string               `placeholder:"NAME" help:"Also save these options as a preset."`
	pictureFlags
	packFlags
}

func (*convertCommand) Help() string {
	return `Without -o, each result goes beside its input.

Examples:

	smidge-cli convert photo.jpg --to fci --max-bytes 200
	smidge-cli convert sprites --to pie --external-palette -o out/
	smidge-cli convert hero.png --palette pico-8 -o hero.pie
	smidge-cli convert walker.aseprite --frames sheet --variant db16 --to png
	smidge-cli convert logo.png --c-layout ssd1306 -o logo.h`
}

func (cmd *convertCommand) Run(c *console) error {
	s, err := cmd.settings(c.store)
	if err != nil {
		return err
	}
	presetIsArray := s.Format().Has(settings.LayoutOption)
	if cmd.Preset == "" {
		s.Target = ""
	}
	if implied := cmd.impliedFormat(); implied != nil && !cmd.isPresetsBytes(s) {
		s.Target = implied.Target
		s.FollowExtension(cmd.Output)
	}
	override(&s.ArrayFile, cmd.ArrayFile)
	override(&s.Target, cmd.To)
	override(&s.CLayout, cmd.CLayout)
	override(&s.InvertBits, cmd.InvertBits)
	override(&s.Pack, cmd.Pack)
	cmd.apply(&s)
	if err := cmd.check(s); err != nil {
		return err
	}
	if cmd.MaxBytes != nil && s.Color() {
		s.ColorMaxBytes, s.MaxBytes = *cmd.MaxBytes, 0
	}
	for _, note := range cmd.notes(s, cmd.CLayout != nil || presetIsArray) {
		c.note("", note)
	}
	if cmd.FPS != nil && !convert.IsTimed(s) {
		c.note("", "--fps changes nothing here: only an animation, a sheet's JSON or an array of frames holds times")
	}
	if cmd.SavePreset != "" {
		if err := c.store.SavePreset(cmd.SavePreset, s); err != nil {
			return err
		}
	}
	req := batch.Request{Settings: s, Protected: append([]string{cmd.Palette}, cmd.Variant...)}
	if cmd.Watch {
		return c.watch(cmd.inputFlags, cmd.outputFlags, req)
	}
	items, err := c.items(cmd.Paths)
	if err != nil {
		return err
	}
	req.Items = withPalette(items, s.Palette.Colors)
	if cmd.impliedFormat() != nil && cmd.destination(cmd.Paths, items, s).Folder != "" {
		c.note(cmd.Output, "this will be a folder, with a result for each input; to make one file of them, use --join")
	}
	return c.runBatch(cmd.inputFlags, cmd.outputFlags, req)
}

// isPresetsBytes reports whether -o names a .bin file for what a preset makes, which needs no array.
func (cmd *convertCommand) isPresetsBytes(s settings.Settings) bool {
	s.FollowExtension(cmd.Output)
	hasOwnFormat := s.Target != "" && s.Format().Kind != settings.Wrapper
	return s.ArrayFile == settings.BinaryFile && hasOwnFormat && cmd.CLayout == nil
}

// notes says where the options will not do what they seem to.
func (cmd *convertCommand) notes(s settings.Settings, layoutIsChosen bool) (notes []string) {
	if s.MaxBytes > 0 && !s.Mono() {
		limit := words.Count(s.MaxBytes, "byte")
		notes = append(notes, "the preset's limit of "+limit+" is only for black-and-white output")
	}
	if cmd.Palette != "" && !s.Color() {
		notes = append(notes, "the output's colours are fixed, so --palette is ignored, "+
			"except to open PIE files that have none")
	}
	// With a byte limit, as for the radio, a compressed file is what is wanted.
	if s.Has(settings.LayoutOption) && !layoutIsChosen && s.MaxBytes == 0 {
		notes = append(notes, "the array holds a compressed FCI file, which no display library draws; "+
			"for a bitmap, add --c-layout gfx, xbm or ssd1306")
	}
	return notes
}

// check refuses flags whose promise the target could not keep.
func (cmd *convertCommand) check(s settings.Settings) error {
	switch {
	case s.Target == "" || !s.Format().TakesPictures():
		return usage("say which picture format, with --to and one of " + pictureTargets)
	case cmd.Style != nil && !s.Mono():
		return usage("--style works only for black-and-white output")
	case cmd.MaxBytes != nil && !s.Mono() && !s.Color():
		return usage("--max-bytes does not work for this layout; choose a smaller --size")
	case cmd.InvertBits != nil && s.InvertBits && !s.Has(settings.InvertBitsOption):
		return usage("--invert-bits works only for arrays of raw pixels, such as --c-layout gfx")
	case cmd.Pack != nil && !s.Format().Has(settings.PackOption):
		return usage("--pack works only for " + formatsWith(settings.PackOption))
	case cmd.ExternalPalette != nil && s.ExternalPalette && !s.WritesPalette():
		return usage("--external-palette works only for " + formatsWith(settings.ExternalPaletteOption))
	}
	if err := s.Validate(); err != nil {
		return usageError{err}
	}
	switch {
	case (cmd.Variant != nil || cmd.TransparentFirst != nil) && !s.Color():
		return usage("--variant and --transparent-first work only for " + formatsWith(settings.VariantsOption))
	case cmd.Output == standard && (len(convert.Parts(s, 2)) > 1 || len(s.Variants) > 0 && s.WritesPalette()):
		return usage("standard output takes one file, not each frame or several variants; give -o a folder")
	case cmd.SheetJSON != nil && s.SheetJSON && !convert.WritesSheetJSON(s):
		return usage("--sheet-json needs --frames sheet")
	case cmd.writesToStdout(cmd.Paths) && convert.WritesSheetJSON(s):
		return usage("standard output takes one file, not a sheet and its JSON; give -o a file or folder")
	case cmd.Watch && (cmd.Output == standard || slices.Contains(cmd.Paths, standard)):
		return usage("--watch works on files, not on standard input or output")
	case cmd.Watch && cmd.discards():
		return usage("--watch has nothing to keep up to date in " + os.DevNull)
	}
	if err := convert.Check(s); err != nil {
		return usageError{err}
	}
	return nil
}
