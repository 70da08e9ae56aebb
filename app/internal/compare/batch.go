package compare

import (
	"context"
	"slices"
	"time"

	"smidge/app/internal/batch"
	"smidge/app/internal/input"
	"smidge/app/internal/pack"
	"smidge/app/internal/recolor"
	"smidge/app/internal/settings"
	"smidge/app/internal/words"
	"smidge/app/internal/work"
)

// All measures every format on each item of req, whose own settings it ignores, and
// adds up the results. It calls measured, from any goroutine, as each item is done.
func All(ctx context.Context, req batch.Request, options Options, measured func(Sizes)) (*Report, error) {
	items := req.Items
	if len(items) > 1 {
		options = withSharedPalettes(ctx, req, options)
	}
	report := &Report{Files: make([]FileSizes, len(items))}
	need := func(i int) int64 { return MemoryNeed(items[i], options) }
	err := work.Each(ctx, len(items), req.Jobs, need, func(i int) {
		file := &report.Files[i]
		file.Path, file.Bytes = items[i].Path, items[i].Size
		err := items[i].Err
		if err == nil {
			file.Sizes, err = work.Guard(func() (Sizes, error) { return File(ctx, items[i], options) })
		}
		if err != nil {
			file.Err, file.Error = err, err.Error()
		}
		measured(file.Sizes)
	})
	if err != nil {
		return nil, err
	}

	var tally Tally
	for i, file := range report.Files {
		tally.Add(file.Sizes)
		report.Files[i].Sizes = file.Sizes.Ranked()
	}
	total := tally.Total()
	for i := range total {
		measureArchives(ctx, &total[i], req, options)
	}
	report.Total = total.Ranked()
	return report, ctx.Err()
}

// withSharedPalettes gives each format that would share a palette the one that saving
// would make.
func withSharedPalettes(ctx context.Context, req batch.Request, options Options) Options {
	shared := map[settings.Target][]recolor.Edit{}
	for _, c := range candidates {
		if c.choice == nil || shared[c.choice.Target] != nil {
			continue
		}
		req.Settings = options.For(c.choice)
		if req.Settings.SharesPalette() && len(req.Settings.SharedEdits) == 0 {
			shared[c.choice.Target] = batch.SharedEdits(ctx, req)
		}
	}
	return func(target settings.Target) settings.Settings {
		s := options(target)
		if len(s.SharedEdits) == 0 {
			s.SharedEdits = shared[target]
		}
		return s
	}
}

// measureArchives corrects a total where saving would put several files in one
// archive, which is not the sum of an archive for each.
func measureArchives(ctx context.Context, total *Size, req batch.Request, options Options) {
	if total.Choice == nil || !total.Choice.Target.Format().IsArchive() || total.Files == 0 {
		return
	}
	req.Settings = options.For(total.Choice)
	groups := batch.Groups(req)
	if !slices.ContainsFunc(groups, func(files input.Files) bool { return len(files) > 1 }) {
		return
	}
	start := time.Now()
	total.Files, total.Original, total.Bytes = 0, 0, 0
	total.Note = "in " + words.Count(len(groups), "archive")
	for _, files := range groups {
		size, _, err := pack.Size(ctx, files.Sources(), req.Settings)
		if err != nil {
			*total = Size{Format: total.Format, Label: total.Label, Reason: err.Error(), err: err}
			return
		}
		total.Files += len(files)
		total.Original += files.Size()
		total.Bytes += size
	}
	total.Time = time.Since(start)
}
