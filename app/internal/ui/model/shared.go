package model

import (
	"context"
	"image/color"

	"smidge/app/internal/batch"
	"smidge/app/internal/convert"
	"smidge/app/internal/recolor"
	"smidge/app/internal/settings"
	"smidge/app/internal/ui/async"
)

// sharedPalette is the one palette of a set of pictures. Until it is edited, it
// is made again whenever the list or the settings change.
type sharedPalette struct {
	events  *events
	list    *List
	options *Options
	task    *async.Task

	document *Document // nil while it is being made
	madeFrom Fingerprint
	members  map[*Row]bool // the rows that it was made for
}

func newSharedPalette(events *events, loop *async.Loop, list *List, options *Options) *sharedPalette {
	p := &sharedPalette{events: events, list: list, options: options, task: loop.NewTask()}
	events.listEmptied.listen(func() { p.document = nil })
	return p
}

// inUse reports whether the pictures are converted against one palette.
func (p *sharedPalette) inUse() bool {
	return p.options.current.SharesPalette() && p.list.Count((*Row).IsPicture) > 1
}

// editedWithout reports whether the palette was edited before row's colours could join it.
func (p *sharedPalette) editedWithout(row *Row) bool {
	return p.options.current.SharesPalette() && p.document.Edited() && !p.members[row]
}

func (p *sharedPalette) edits() []recolor.Edit {
	if !p.inUse() {
		return nil
	}
	return p.document.Edits()
}

// update starts to make the palette again, for the run that request describes, if it is out of date.
func (p *sharedPalette) update(request func() batch.Request) {
	if !p.inUse() {
		p.task.Stop()
		p.madeFrom = Fingerprint{} // each picture's own palette may now be edited
		return
	}
	now := p.fingerprint()
	if p.document.Edited() || p.madeFrom.Equal(now) || p.list.adding > 0 {
		return
	}
	p.document = nil
	p.madeFrom = now
	p.members = setOf(p.list.Rows)
	req := request()
	collect := func(ctx context.Context) ([]color.NRGBA, error) { return collectShared(ctx, req) }
	async.Start(p.task, 0, collect, func(colors []color.NRGBA, _ error) { // each picture shows its own error
		if len(colors) > 0 {
			p.document = newPictureDocument("Shared palette", colors, false)
		}
		p.events.edited.emit()
	})
}

// fingerprint leaves out the options that only say how pictures are stored.
func (p *sharedPalette) fingerprint() Fingerprint {
	s := p.options.current
	storage := []*settings.Option{
		settings.SharedPaletteOption, settings.ExternalPaletteOption, settings.PIEVersionOption, settings.PackOption,
	}
	for _, option := range storage {
		option.Copy(&s, settings.Settings{})
	}
	return Fingerprint{
		Settings:    append(p.list.OwnSettings(), s),
		ListVersion: p.list.Version,
		Path:        p.options.outputFolder,
	}
}

func collectShared(ctx context.Context, req batch.Request) ([]color.NRGBA, error) {
	limit := convert.SharedLimit(req.Settings)
	collection, err := batch.CollectSet(ctx, req)
	if err != nil {
		return nil, err
	}
	if colors := collection.Palette(limit, nil); len(colors) > 0 {
		return colors, nil
	}
	// The run would skip them all, but they can still be looked at.
	collection, err = batch.Collect(ctx, req.Items, req.Settings, 0)
	if err != nil {
		return nil, err
	}
	return collection.Palette(limit, nil), nil
}
