package batch

import (
	"context"
	"slices"
	"sync/atomic"
	"time"

	"smidge/app/internal/convert"
)

// Compare measures every format on each item of req, and adds up the results.
// It calls progress, from any goroutine, with the number of items done.
func Compare(ctx context.Context, req Request, progress func(done int)) (*convert.Report, error) {
	items, s := req.Items, req.Settings
	if len(s.SharedEdits) == 0 && len(items) > 1 {
		// Saving these files with an external palette would give them one between them.
		set := req
		set.Settings.Target = convert.PIE
		s.SharedEdits = newPlan(set).sharedEdits(ctx)
	}

	report := &convert.Report{Files: make([]convert.FileSizes, len(items))}
	var done atomic.Int64
	need := func(i int) int64 { return 2*items[i].MemoryNeed(convert.PIE) + items[i].MemoryNeed(convert.WSC) }
	forEach(ctx, len(items), req.Jobs, need, func(i int) {
		item, err := &items[i], items[i].Err
		file := convert.FileSizes{Path: item.Path, Bytes: item.Size}
		if err == nil {
			file.Sizes, err = await(ctx, func() (convert.Sizes, error) { return convert.Compare(ctx, item.Input, item.settings(s)) })
		}
		if err != nil {
			file.Error = err.Error()
		}
		report.Files[i] = file
		progress(int(done.Add(1)))
	})

	var measured []convert.Sizes
	for i, file := range report.Files {
		if file.Sizes != nil {
			measured, report.Files[i].Sizes = append(measured, file.Sizes), file.Sizes.Ranked()
		}
	}
	total := convert.Total(measured)
	for i := range total {
		measureArchives(ctx, &total[i], req)
	}
	report.Total = total.Ranked()
	return report, ctx.Err()
}

// measureArchives corrects a ShrinkIt total where saving would put several
// files in one archive, which is not the sum of an archive for each.
func measureArchives(ctx context.Context, total *convert.Size, req Request) {
	if total.Choose == nil || total.Files == 0 || len(req.Items) == 1 {
		return
	}
	if total.Choose(&req.Settings); req.Settings.Target != convert.ShrinkIt {
		return
	}
	jobs := newPlan(req).pending()
	if !slices.ContainsFunc(jobs, func(j *job) bool { return len(j.inputs) > 1 }) {
		return
	}
	start := time.Now()
	total.Files, total.Original, total.Bytes, total.Note = 0, 0, 0, "in "+convert.Count(len(jobs), "archive")
	for _, j := range jobs {
		size, _, err := convert.PackedSize(ctx, j.inputs, req.Settings)
		if err != nil {
			*total = convert.Size{Format: total.Format, Label: total.Label, Reason: err.Error()}
			return
		}
		total.Files, total.Original, total.Bytes = total.Files+len(j.inputs), total.Original+convert.TotalSize(j.inputs), total.Bytes+size
	}
	total.Time = time.Since(start)
}
