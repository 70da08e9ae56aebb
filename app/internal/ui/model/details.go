package model

import (
	"slices"

	"smidge/app/internal/ui/async"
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
			row.Estimate, row.estimateErr, row.estimated = found.estimate, err, true
		}
		d.events.rowsChanged.emit()
		d.next()
	})
}
