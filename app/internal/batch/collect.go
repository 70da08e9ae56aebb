package batch

import (
	"context"
	"image"

	"smidge/app/internal/convert"
	"smidge/app/internal/picture"
)

// Collect gathers the colours of the pictures among items, as they look under
// s. It calls failed, if given, for each that cannot be read.
func Collect(ctx context.Context, items []Item, s convert.Settings, jobs int, failed func(Item, error)) *convert.Collector {
	var collector convert.Collector
	// Pictures load in parallel but take turns to be added, since their order
	// decides the indices.
	turns := make([]chan struct{}, len(items)+1)
	for i := range turns {
		turns[i] = make(chan struct{})
	}
	close(turns[0])
	need := func(i int) int64 { return items[i].MemoryNeed(convert.PIE) }
	forEach(ctx, len(items), jobs, need, func(i int) {
		defer close(turns[i+1])
		img, err := awaitPicture(ctx, items[i].Input, s, func() (image.Image, error) {
			src, err := convert.Load(items[i].Input)
			if err != nil {
				return nil, err
			}
			return src.Look(items[i].settings(s))
		})
		<-turns[i]
		if err == nil {
			collector.Add(img)
		} else if failed != nil && ctx.Err() == nil {
			failed(items[i], err)
		}
	})
	return &collector
}

// CollectSet is [Collect] for the pictures that a run of req would convert.
func CollectSet(ctx context.Context, req Request) *convert.Collector {
	return newPlan(req).collect(ctx)
}

func (p *plan) collect(ctx context.Context) *convert.Collector {
	var items []Item
	for _, j := range p.pending() {
		items = append(items, p.Items[j.Items[0]])
	}
	return Collect(ctx, items, p.Settings, p.Jobs, nil)
}

func (p *plan) sharedEdits(ctx context.Context) []convert.Edit {
	if pending := p.pending(); len(pending) == 1 {
		// A picture on its own keeps the palette that it would have embedded.
		edits, _ := await(ctx, func() ([]convert.Edit, error) { return ownPalette(&p.Items[pending[0].Items[0]], p.Settings) })
		return edits // its job will report any error
	}
	if colors := p.collect(ctx).Palette(p.Settings.SharedLimit(), nil); len(colors) > 0 {
		return []convert.Edit{convert.Remap(colors)}
	}
	return nil
}

func ownPalette(item *Item, s convert.Settings) ([]convert.Edit, error) {
	src, err := convert.Load(item.Input)
	if err != nil {
		return nil, err
	}
	img, err := src.Indexed(item.settings(s))
	if err != nil {
		return nil, err
	}
	edit := convert.Remap(picture.Colors(img))
	edit.Own = true
	return []convert.Edit{edit}, nil
}
