package batch

import (
	"context"

	"smidge/app/internal/convert"
	"smidge/app/internal/input"
	"smidge/app/internal/recolor"
	"smidge/app/internal/settings"
	"smidge/app/internal/work"
)

// CollectSet is [input.CollectColors] for the pictures that a run of req would convert.
func CollectSet(ctx context.Context, req Request) (*input.Collection, error) {
	return input.CollectColors(ctx, newPlan(req).pendingItems(), req.Settings, req.Jobs)
}

// SharedEdits returns the edit that gives one palette to all the pictures that a
// run of req would convert, or none if no picture can be read.
func SharedEdits(ctx context.Context, req Request) []recolor.Edit {
	return newPlan(req).sharedEdits(ctx)
}

// sharedEdits passes over errors, which each picture's own task will report.
func (p *plan) sharedEdits(ctx context.Context) []recolor.Edit {
	items := p.pendingItems()
	if len(items) == 1 {
		edits, _ := work.Await(ctx, items[0].MemoryNeed(p.Settings), func() ([]recolor.Edit, error) {
			return ownPalette(ctx, &items[0], p.Settings)
		})
		return edits
	}
	collection, err := input.CollectColors(ctx, items, p.Settings, p.Jobs)
	if err != nil {
		return nil
	}
	colors := collection.Palette(convert.SharedLimit(p.Settings), nil)
	if len(colors) == 0 {
		return nil
	}
	return []recolor.Edit{recolor.Remap(colors)}
}

// ownPalette lets a picture on its own keep the palette that it would have embedded.
func ownPalette(ctx context.Context, item *input.Item, s settings.Settings) ([]recolor.Edit, error) {
	s = item.Settings(s)
	src, err := item.LoadFor(ctx, s)
	if err != nil {
		return nil, err
	}
	edit, err := src.OwnPalette(ctx, s)
	if err != nil {
		return nil, err
	}
	return []recolor.Edit{edit}, nil
}
