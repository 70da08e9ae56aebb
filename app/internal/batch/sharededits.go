package batch

import (
	"context"
	"image"

	"smidge/app/internal/convert"
	"smidge/app/internal/input"
	"smidge/app/internal/recolor"
	"smidge/app/internal/settings"
	"smidge/app/internal/work"
)

// A Collection is the colours of some pictures.
type Collection struct {
	recolor.Collector
	Problems []error // for each item, why it could not be read, or nil
}

// Collect packsWithFolder the colours of the pictures among items, as they look under s.
// It fails only if ctx is done.
func Collect(ctx context.Context, items []input.Item, s settings.Settings, workers int) (*Collection, error) {
	c := &Collection{Problems: make([]error, len(items))}
	// Pictures load in parallel but take turns to be added, since their order
	// decides the indices.
	turns := make([]chan struct{}, len(items)+1)
	for i := range turns {
		turns[i] = make(chan struct{})
	}
	close(turns[0])
	need := func(i int) int64 { return items[i].MemoryNeed(s) }
	err := work.Each(ctx, len(items), workers, need, func(i int) {
		defer close(turns[i+1])
		img, err := work.Guard(func() (image.Image, error) { return beforeEdit(ctx, &items[i], s) })
		c.Problems[i] = err
		select {
		case <-turns[i]:
			if err == nil {
				c.Add(img)
			}
		case <-ctx.Done():
		}
	})
	if err != nil {
		return nil, err
	}
	return c, nil
}

func beforeEdit(ctx context.Context, item *input.Item, s settings.Settings) (image.Image, error) {
	s = item.Settings(s)
	src, err := item.LoadFor(ctx, s)
	if err != nil {
		return nil, err
	}
	return src.BeforeEdit(ctx, s)
}

// CollectSet is [Collect] for the pictures that a run of req would convert.
func CollectSet(ctx context.Context, req Request) (*Collection, error) {
	return Collect(ctx, newPlan(req).pendingItems(), req.Settings, req.Jobs)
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
	collection, err := Collect(ctx, items, p.Settings, p.Jobs)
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
	edit, err := src.OwnPalette(ctx, item.Settings(s))
	if err != nil {
		return nil, err
	}
	return []recolor.Edit{edit}, nil
}
