package batch

import (
	"context"
	"strings"

	"smidge/app/internal/convert"
	"smidge/app/internal/filename"
	"smidge/app/internal/input"
	"smidge/app/internal/settings"
	"smidge/app/internal/work"
)

// listParts works out what files each picture gives. Only loading one tells how many frames it has.
func (p *plan) listParts(ctx context.Context) error {
	if !p.format.TakesPictures() {
		return nil
	}
	pending := p.pending()
	frames := make([]int, len(pending))
	if convert.WritesEachFrame(p.Settings) {
		need := func(i int) int64 { return p.memoryNeed(pending[i]) }
		err := work.Each(ctx, len(pending), p.Jobs, need, func(i int) {
			// An error is met again, and reported, when the task is made.
			frames[i], _ = work.Guard(func() (int, error) { return countFrames(ctx, p.item(pending[i]), p.Settings) })
		})
		if err != nil {
			return err
		}
	}
	for i, t := range pending {
		t.parts = convert.Parts(p.item(t).Settings(p.Settings), max(frames[i], 1))
		// A part goes before both extensions of a name such as hero.pie.wsc.
		suffix := OutputName(p.Settings, p.item(t).File).Suffix
		if stem, ok := strings.CutSuffix(t.name.String(), suffix); ok && t.parts[len(t.parts)-1] != "" {
			t.name = filename.Name{Stem: stem, Suffix: suffix}
		}
		if convert.WritesSheetJSON(p.Settings) {
			t.sheetSuffix = suffix
		}
	}
	return nil
}

func countFrames(ctx context.Context, item *input.Item, s settings.Settings) (int, error) {
	src, err := item.Load(ctx)
	if err != nil {
		return 0, err
	}
	a, err := src.Originals(ctx, item.Settings(s))
	if err != nil {
		return 0, err
	}
	return len(a.Frames), nil
}
