package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"smidge/app/internal/batch"
	"smidge/app/internal/batch/ifexists"
	"smidge/app/internal/input"
	"smidge/app/internal/palettefile"
	"smidge/app/internal/settings"
	"smidge/app/internal/words"
	"smidge/codec/pie"
	"smidge/palettes"
)

type paletteCommand struct {
	Paths pathList `arg:"" name:"path" optional:"" sep:"none" help:"Pictures, palettes, folders, or a palette's name."`

	Colors *int             `placeholder:"N" help:"Reduce to 2 to 256 colours."`
	Lock   []string         `placeholder:"HEX" help:"Colours to keep, and put first, when reducing."`
	To     *palettes.Format `enum:"${paletteTypes}" placeholder:"FORMAT" help:"${paletteTypes} (default: from -o)."`
	outputFlags
	Save    string `placeholder:"NAME" help:"Also keep it among your own palettes."`
	NoAlpha bool   `help:"Make every colour opaque, which GIMP needs."`
	List    bool   `help:"List the built-in palettes and your own."`
	jobsFlag
}

func (*paletteCommand) Help() string {
	return `Without -o or --to, prints a line of rrggbbaa for each colour.

Examples:

	smidge-cli palette sprites --colors 16 -o game.gpl
	smidge-cli palette pico-8 -o pico-8.ase`
}

func (cmd *paletteCommand) Run(c *console) error {
	switch {
	case cmd.List:
		list, err := c.store.Palettes()
		for _, p := range list {
			c.print(fmt.Sprintf("%-20s %4d  %s", p.Name, len(p.Swatches), p.Credit))
		}
		return err
	case len(cmd.Paths) == 0:
		return usage("give a picture, a palette file or a palette's name")
	case cmd.Colors != nil && (*cmd.Colors < 2 || *cmd.Colors > pie.MaxColors):
		return errColorsRange
	}
	path, format, err := cmd.destination()
	if err != nil {
		return err
	}
	palette, err := cmd.gather(c)
	if err != nil || len(palette.Swatches) == 0 || c.ctx.Err() != nil {
		return err
	}
	if n := len(palette.Swatches); n > pie.MaxColors {
		const note = "PIE cannot use these %d colours as they are, since an index is one byte; add --colors 256"
		c.note("", fmt.Sprintf(note, n))
	}
	if cmd.Save != "" {
		saved := *palette
		saved.Name = cmd.Save
		if err := c.store.SavePalette(&saved); err != nil {
			return err
		}
	}
	if cmd.NoAlpha {
		palette = palette.WithoutAlpha()
	}
	notes, err := cmd.write(c, palette, path, format)
	for _, note := range notes {
		c.note(path, note)
	}
	return err
}

// destination returns no path for standard output, and no format for plain lines.
func (cmd *paletteCommand) destination() (path string, format palettes.Format, err error) {
	override(&format, cmd.To)
	switch {
	case cmd.Output == "" || cmd.Output == standard:
		return "", format, nil
	case cmd.namesFolder():
		format = cmp.Or(format, palettes.GPL)
		return filepath.Join(cmd.Output, input.SetPaletteStem+format.Extension()), format, nil
	}
	implied, _ := palettes.FormatForExtension(filepath.Ext(cmd.Output))
	format = cmp.Or(format, implied)
	if format == "" {
		err = usage("give -o one of the extensions " + paletteTypes + ", or use --to")
	}
	return cmd.Output, format, err
}

func (cmd *paletteCommand) write(
	c *console, palette *palettes.Palette, path string, format palettes.Format,
) (notes []string, err error) {
	switch {
	case format == "":
		for _, swatch := range palette.Swatches {
			c.print(palettes.FormatColor(swatch.Color))
		}
		return nil, nil
	case path == "":
		return palettefile.Encode(c.stdout, palette, format)
	}
	if existing, err := os.Stat(path); err == nil {
		switch cmd.IfExists {
		case ifexists.Skip:
			return []string{"skipped, as it already exists"}, nil
		case ifexists.Rename:
			path = batch.FreePath(path)
		default:
			if cmd.isInput(c.ctx, existing) {
				return nil, fmt.Errorf("%s: %w", path, batch.ErrOwnInput)
			}
		}
	}
	notes, err = palettefile.Write(path, palette, format, cmd.IfExists == ifexists.Overwrite)
	if err == nil {
		c.print(fmt.Sprintf("%s (%s)", path, words.Count(len(palette.Swatches), "colour")))
	}
	return notes, err
}

// isInput reports whether file was named, or is a picture in a folder that was. A palette in
// such a folder is most likely an earlier result.
func (cmd *paletteCommand) isInput(ctx context.Context, file os.FileInfo) bool {
	return slices.ContainsFunc(input.Items(ctx, cmd.Paths...), func(item input.Item) bool {
		info, err := os.Stat(item.Path)
		if err != nil || !os.SameFile(info, file) {
			return false
		}
		return item.Folder == "" || item.Picture != nil && !item.IsSwatchSheet(ctx)
	})
}

// gather joins palette files as they are. With pictures, or with --colors,
// everything is reduced to one palette.
func (cmd *paletteCommand) gather(c *console) (*palettes.Palette, error) {
	locked := make(settings.HexColors, len(cmd.Lock))
	limit := *cmp.Or(cmd.Colors, new(pie.MaxColors))
	for i, text := range cmd.Lock {
		parsed, err := palettes.ParseColor(text)
		if err != nil {
			return nil, usageError{err}
		}
		locked[i] = parsed
	}
	if len(locked) > limit {
		return nil, usage("--lock has more colours than the palette may")
	}
	joined, pictures, err := cmd.read(c)
	if err != nil {
		return nil, err
	}
	fits := cmd.Colors == nil || len(joined.Swatches) <= limit
	if fits && len(pictures) == 0 && len(locked) == 0 {
		return joined, nil
	}
	s := settings.Defaults()
	s.Target = settings.PNG // which limits nothing
	s.Frames = settings.EachFrame
	collector, err := input.CollectColors(c.ctx, pictures, s, int(cmd.Jobs))
	if err != nil {
		return nil, err
	}
	for i, problem := range collector.Problems {
		if problem != nil {
			c.fail(pictures[i].Path, problem)
		}
	}
	collector.AddColors(joined.Colors())
	if len(locked) > 0 {
		return palettes.New(joined.Name, collector.Palette(limit, locked)), nil
	}
	return palettes.New(joined.Name, collector.Extract(limit)), nil
}

func (cmd *paletteCommand) read(c *console) (joined *palettes.Palette, pictures []input.Item, err error) {
	items, err := c.items(cmd.Paths)
	if err != nil {
		return nil, nil, err
	}
	joined = new(palettes.Palette)
	for _, item := range items {
		var p *palettes.Palette
		err := item.Err
		switch {
		case errors.Is(err, os.ErrNotExist):
			p, err = c.store.Palette(item.Path)
		case err != nil:
		case item.Picture != nil && (len(items) > 1 || !hasOrderedPalette(c.ctx, item.File)):
			pictures = append(pictures, item)
			continue
		default:
			p, err = palettefile.Read(item.Path)
		}
		switch {
		case item.Folder != "" && errors.Is(err, palettes.ErrUnknownFormat):
			c.warn(about(item.Path, "skipped: neither a picture nor a palette"))
		case err != nil:
			c.fail(item.Path, err)
		case len(items) == 1:
			joined = p
		default:
			joined.Swatches = append(joined.Swatches, p.Swatches...)
		}
	}
	if len(pictures) == 0 && len(joined.Swatches) == 0 && !c.failed {
		return nil, nil, errors.New("no colours were found")
	}
	return joined, pictures, nil
}

// hasOrderedPalette reports whether a picture is better read as a palette file, with its colours in their order.
func hasOrderedPalette(ctx context.Context, f input.File) bool {
	return f.IsSwatchSheet(ctx) || f.IsIndexedSprite(ctx)
}
