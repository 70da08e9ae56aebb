package model

import (
	"context"
	"image"
	"slices"
	"time"

	"smidge/app/internal/config"
	"smidge/app/internal/convert"
	"smidge/app/internal/input"
	"smidge/app/internal/pack"
	"smidge/app/internal/picture"
	"smidge/app/internal/settings"
	"smidge/app/internal/ui/async"
	"smidge/app/internal/work"
)

// Details works out the thumbnail and the new size of rows as they come into view, one row at a time.
type Details struct {
	events  *events
	plan    *Plan
	current *Current
	runner  *Runner
	task    *async.Task

	waiting []*Row
	working *Row
	sharing bool // whether the estimates are for one palette among all
}

const (
	// ThumbnailSide is the size that the list shows thumbnails at.
	ThumbnailSide = 44
	// maxWaiting is a few screenfuls. Rows that scrolled past longer ago are forgotten.
	maxWaiting = 48
)

func newDetails(events *events, loop *async.Loop, current *Current, runner *Runner) *Details {
	d := &Details{events: events, plan: runner.plan, current: current, runner: runner, task: loop.NewTask()}
	events.edited.listen(d.forgetEstimates)
	events.listEmptied.listen(d.forgetEstimates)
	events.listChanged.listen(func() {
		if d.sharing != d.plan.shared.inUse() {
			d.forgetEstimates()
		}
	})
	return d
}

// forgetEstimates has the rows shown again, which is when those in view ask for new ones.
func (d *Details) forgetEstimates() {
	d.task.Stop()
	d.waiting, d.working = nil, nil
	d.sharing = d.plan.shared.inUse()
	for _, row := range d.plan.list.Rows {
		row.forgetEstimate()
	}
	d.events.rowsChanged.emit()
}

// Want works out whatever a row that is in view still lacks.
func (d *Details) Want(row *Row) {
	if row == d.working || slices.Contains(d.waiting, row) {
		return
	}
	d.waiting = append(d.waiting[max(len(d.waiting)+1-maxWaiting, 0):], row)
	d.next()
}

func (d *Details) lacksEstimate(row *Row) bool {
	unreadable := row.LoadErr != nil && d.plan.options.Format().TakesPictures()
	if row.estimated || unreadable || d.plan.list.joined != nil {
		return false
	}
	// The current picture is not loaded twice.
	if row == d.plan.list.Current() && d.current.task.Busy() {
		return false
	}
	return d.plan.convertible(row) && !d.plan.Busy() && !d.runner.Running()
}

func (d *Details) next() {
	for d.working == nil && len(d.waiting) > 0 {
		row := d.waiting[0]
		d.waiting = d.waiting[1:]
		job := detailsJob{
			item:      row.Item,
			thumbnail: row.IsPicture() && row.Thumbnail == nil && row.LoadErr == nil,
			estimate:  d.lacksEstimate(row),
		}
		if job.thumbnail || job.estimate {
			d.start(row, job)
		}
	}
}

func (d *Details) start(row *Row, job detailsJob) {
	d.working = row
	job.settings = d.plan.settingsFor(row)
	if row == d.plan.list.Current() {
		job.source = d.current.source
	}
	revision := row.revision
	async.Start(d.task, 0, job.run, func(found details, err error) {
		d.working = nil
		if row.revision == revision && job.thumbnail {
			row.Thumbnail, row.LoadErr = found.thumbnail, found.loadErr
		}
		if row.revision == revision && job.estimate {
			row.Estimate, row.estimateErr, row.estimated = found.size, err, true
		}
		d.events.rowsChanged.emit()
		d.next()
	})
}

// A detailsJob is one row's work, with nothing in it that the UI thread changes.
type detailsJob struct {
	item                input.Item
	settings            settings.Settings
	source              *convert.Source // if it is loaded already
	thumbnail, estimate bool
}

type details struct {
	thumbnail image.Image
	loadErr   error
	size      int64
}

func (j detailsJob) run(ctx context.Context) (details, error) {
	memory := j.item.ReadMemory()
	if j.estimate {
		memory = max(memory, j.item.MemoryNeed(j.settings))
	}
	// A decoder cannot be stopped, so a large file waits to see whether a slider is still moving.
	const large, pause = 64 << 20, 300 * time.Millisecond
	if memory > large && !j.thumbnail {
		select {
		case <-ctx.Done():
		case <-time.After(pause):
		}
	}
	return work.Within(ctx, memory, func() (details, error) { return j.find(ctx) })
}

func (j detailsJob) find(ctx context.Context) (found details, err error) {
	format := j.settings.Format()
	if j.source == nil && (j.thumbnail || format.TakesPictures()) {
		j.source, found.loadErr = work.Guard(func() (*convert.Source, error) { return j.load(ctx) })
	}
	if j.thumbnail && found.loadErr == nil {
		found.thumbnail = thumbnail(j.source.Image)
	}
	switch {
	case !j.estimate:
	case format.Compresses():
		found.size, _, err = pack.Size(ctx, input.Files{j.item.File}.Sources(), j.settings)
	case format.Unpacks():
		found.size, err = unpackedSize(ctx, j.item.File)
	case found.loadErr != nil:
		err = found.loadErr
	default:
		found.size, err = encodedSize(ctx, j.source, j.settings)
	}
	return found, err
}

// load decodes no more of a photograph than the job needs.
func (j detailsJob) load(ctx context.Context) (*convert.Source, error) {
	if j.estimate && j.settings.Format().TakesPictures() {
		return j.item.LoadFor(ctx, j.settings)
	}
	small := config.WindowDefaults(settings.PNG)
	small.Size = picture.Size{X: ThumbnailSide, Y: ThumbnailSide}
	return j.item.LoadFor(ctx, small)
}

func encodedSize(ctx context.Context, source *convert.Source, s settings.Settings) (int64, error) {
	result, err := source.Encode(ctx, s)
	if err != nil {
		return 0, err
	}
	return int64(result.TotalCost()), nil
}

func unpackedSize(ctx context.Context, file input.File) (int64, error) {
	info, err := file.Describe(ctx)
	if info.UnpackedBytes == nil {
		return 0, err
	}
	return *info.UnpackedBytes, err
}

func thumbnail(img image.Image) image.Image {
	const side = 2 * ThumbnailSide // enough for a double-scale screen
	size := img.Bounds().Size()
	if max(size.X, size.Y) <= side {
		return img
	}
	return picture.Resize(img, picture.Within(size, image.Pt(side, side)), picture.Average)
}
