package input

import (
	"context"
	"image"

	"smidge/app/internal/recolor"
	"smidge/app/internal/settings"
	"smidge/app/internal/work"
)

// A Collection is the colours of some pictures.
type Collection struct {
	recolor.Collector
	Problems []error // for each item, why it could not be read, or nil
}

// CollectColors gathers the colours of the pictures among items, as they look under s.
// It fails only if ctx is done.
func CollectColors(ctx context.Context, items []Item, s settings.Settings, workers int) (*Collection, error) {
	c := &Collection{Problems: make([]error, len(items))}
	// Pictures load in parallel but take turns to be added, since their order
	// decides the indices.
	turns := make([]chan struct{}, len(items)+1)
	for i := range turns {
		turns[i] = make(chan struct{})
	}
	close(turns[0])
	need := func(i int) int64 { return items[i].MemoryNeed(items[i].Settings(s)) }
	err := work.Each(ctx, len(items), workers, need, func(i int) {
		defer close(turns[i+1])
		img, err := work.Guard(func() (image.Image, error) { return items[i].beforeEdit(ctx, s) })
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

func (item *Item) beforeEdit(ctx context.Context, s settings.Settings) (image.Image, error) {
	s = item.Settings(s)
	src, err := item.LoadFor(ctx, s)
	if err != nil {
		return nil, err
	}
	return src.BeforeEdit(ctx, s)
}
