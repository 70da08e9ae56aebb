package main

import (
	"slices"

	"smidge/app/internal/batch"
	"smidge/app/internal/pack"
	"smidge/app/internal/settings"
)

type packFlags struct {
	LZW           *int    `group:"Packing" enum:"1,2" placeholder:"1|2" help:"ShrinkIt's method (default: 2)."`
	SqueezeTables *string `group:"Packing" enum:"current,0.14" placeholder:"CODING" help:"current (default) or 0.14."`
}

func (f packFlags) apply(s *settings.Settings) {
	override(&s.LZW, f.LZW)
	overrideByName(&s.OldTables, f.SqueezeTables, map[string]bool{"0.14": true})
}

type compressCommand struct {
	To *settings.Target `enum:"${compressors}" placeholder:"FORMAT" help:"One of ${compressors}; -o may imply it."`
	outputFlags
	inputFlags
	Preset string `placeholder:"NAME" help:"Start from a preset of your own."`
	packFlags
	WholeFolders *bool `group:"Packing" negatable:"" help:"With shk, make one archive of each folder, not each file."`
	Convert      *bool `group:"Packing" negatable:"" help:"With shk, add types, CR line ends and ProDOS names."`
}

func (*compressCommand) Help() string {
	return `Without -o, each result goes beside its input.

Examples:

	smidge-cli compress notes.txt --to wsc
	smidge-cli compress project readme.txt -o all.shk
	smidge-cli compress project --convert -o project.bxy
	smidge-cli compress Game,ff8 --to squeeze`
}

func (cmd *compressCommand) Run(c *console) error {
	s, err := startingSettings(c.store, cmd.Preset)
	if err != nil {
		return err
	}
	if implied := cmd.impliedFormat(); implied != nil && implied.Compresses() {
		s.Target = implied.Target
	}
	override(&s.Target, cmd.To)
	override(&s.WholeFolders, cmd.WholeFolders)
	override(&s.ToApple, cmd.Convert)
	cmd.apply(&s)
	if !s.Format().Compresses() {
		return usage("say which compressor, with --to and one of " + compressorTargets)
	}
	if cmd.Convert != nil && *cmd.Convert && !s.Has(settings.ToAppleOption) {
		return usage("--convert is only for " + formatsWith(settings.ToAppleOption))
	}
	items, err := c.items(cmd.Paths)
	if err != nil {
		return err
	}
	return c.runBatch(cmd.inputFlags, cmd.outputFlags, batch.Request{Items: items, Settings: s})
}

type extractCommand struct {
	outputFlags
	inputFlags
	PreserveTypes bool     `help:"Name ShrinkIt files NAME#TTAAAA, so that compress restores their types and forks."`
	KeepTypes     bool     `help:"The same, but files that have no type keep their plain names."`
	Convert       bool     `help:"Give Apple II text this machine's line ends in UTF-8, and disk images .po."`
	KeepDamaged   bool     `help:"Save what can be read of a damaged file in an archive, as NAME.damaged."`
	Entry         []uint32 `placeholder:"N" help:"Unpack only these entries of an archive, as info numbers them."`
}

func (*extractCommand) Help() string {
	return `Without -o, each result goes beside its input.

Examples:

	smidge-cli extract level.dat.wsc
	smidge-cli extract games.shk -o games --preserve-types`
}

func (cmd *extractCommand) Run(c *console) error {
	items, err := c.items(cmd.Paths)
	if err != nil {
		return err
	}
	if cmd.Paths[0] == standard && items[0].Packed == nil {
		items[0].Packed = pack.CompressorOf(settings.WSC.Format()) // it has neither a signature nor, here, a name
	}
	s := settings.Defaults()
	s.Target = settings.Unpack
	s.PreserveTypes, s.KeepTypes = cmd.PreserveTypes, cmd.KeepTypes
	s.FromApple, s.KeepDamaged = cmd.Convert, cmd.KeepDamaged
	req := batch.Request{Items: items, Settings: s}
	for _, n := range slices.Compact(slices.Sorted(slices.Values(cmd.Entry))) {
		if n == 0 {
			return usage("--entry counts from 1")
		}
		req.OnlyEntries = append(req.OnlyEntries, int(n)-1)
	}
	return c.runBatch(cmd.inputFlags, cmd.outputFlags, req)
}
