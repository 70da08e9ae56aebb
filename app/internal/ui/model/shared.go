package model

import (
	"context"
	"image/color"
	"slices"

	"smidge/app/internal/batch"
	"smidge/app/internal/convert"
	"smidge/app/internal/input"
	"smidge/app/internal/picture"
	"smidge/app/internal/recolor"
	"smidge/app/internal/settings"
	"smidge/app/internal/ui/async"
	"smidge/codec/pie"
	"smidge/palettes"
)

// sharedPalette is the one palette of a set of pictures. Until it is edited, it
// is made again whenever the list or the settings change.
type sharedPalette struct {
	events  *events
	list    *List
	options *Options
	task    *async.Task

	document *Document // nil while it is being made, or if it cannot be
	err      error     // why it cannot
	madeFrom Fingerprint
	members  map[*Row]bool // the rows that it was made for

	countTask *async.Task
	counted   Fingerprint         // of what usage is, or is being, counted for
	usage     *[pie.MaxColors]int // pixels by the colour that they are matched to; nil while they are counted
}

func newSharedPalette(events *events, loop *async.Loop, list *List, options *Options) *sharedPalette {
	p := &sharedPalette{events: events, list: list, options: options, task: loop.NewTask(), countTask: loop.NewTask()}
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
	p.document, p.err = nil, nil
	p.madeFrom = now
	p.members = setOf(p.list.Rows)
	req := request()
	collect := func(ctx context.Context) ([]color.NRGBA, error) { return collectShared(ctx, req) }
	async.Start(p.task, 0, collect, func(colors []color.NRGBA, err error) {
		p.err = err
		if len(colors) > 0 {
			p.document = newDocument(palettes.New("Shared palette", colors))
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
	collection, err := collectSet(ctx, req)
	if err != nil {
		return nil, err
	}
	if !slices.Contains(collection.Problems, nil) { // otherwise each picture shows its own error
		first := slices.IndexFunc(req.Items, func(item input.Item) bool { return item.IsPicture() })
		return nil, collection.Problems[first]
	}
	return collection.Palette(convert.SharedLimit(req.Settings), nil), nil
}

func collectSet(ctx context.Context, req batch.Request) (*input.Collection, error) {
	collection, err := batch.CollectSet(ctx, req)
	if err != nil || slices.Contains(collection.Problems, nil) {
		return collection, err
	}
	// The run would skip them all, but they can still be looked at.
	return input.CollectColors(ctx, req.Items, req.Settings, 0)
}

// count is [Palettes.CountSet]. It counts pixels as they are matched, before the swatches are
// recoloured or moved, so that most edits need no picture to be read again.
func (p *sharedPalette) count(request func() batch.Request, counted func()) bool {
	d := p.document
	matching := append(slices.Clip(d.earlier), recolor.Remap(d.match))
	now := p.fingerprint()
	now.Settings = append(now.Settings, settings.Settings{Edits: matching})
	if !p.counted.Equal(now) {
		p.counted, p.usage = now, nil
		req := request()
		req.Settings.SharedEdits = matching
		collect := func(ctx context.Context) (*input.Collection, error) { return collectSet(ctx, req) }
		async.Start(p.countTask, 0, collect, func(collection *input.Collection, err error) {
			if err == nil {
				usage := collection.Usage()
				p.usage = &usage
				counted()
			}
		})
	}
	if p.usage == nil {
		return false
	}
	counts := make([]int, len(d.Swatches))
	for i, to := range d.moves {
		counts[to] += p.usage[i]
	}
	// Transparent pixels that found no match are given the index after the last.
	if at := slices.IndexFunc(d.Palette().Colors(), picture.IsClear); at >= 0 && len(d.match) < pie.MaxColors {
		counts[at] += p.usage[len(d.match)]
	}
	d.setPixels(counts)
	return true
}
