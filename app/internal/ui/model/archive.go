package model

import (
	"context"
	"time"

	"smidge/app/internal/apple2"
	"smidge/app/internal/apple2/inplace"
	"smidge/app/internal/input"
	"smidge/app/internal/settings"
	"smidge/app/internal/ui/async"
)

// An ArchiveEditor changes listed archives on the disk, one at a time.
type ArchiveEditor struct {
	events  *events
	loop    *async.Loop
	list    *List
	options *Options
	runner  *Runner

	cancel context.CancelFunc // nil unless a change is under way
	ended  chan struct{}      // closed once that has no temporary file left
}

// stop abandons the change, if there is one.
func (e *ArchiveEditor) stop() {
	if e.cancel != nil {
		e.cancel()
		<-e.ended
	}
}

// CanEdit reports whether nothing is under way that a change could disturb.
func (e *ArchiveEditor) CanEdit() bool { return !e.runner.Writing() }

// Edit changes an archive in the background, unless it is no longer as file has it.
func (e *ArchiveEditor) Edit(file input.File, change inplace.Change, done func(notes []string, err error)) {
	if !e.CanEdit() {
		done(nil, errBusy)
		return
	}
	ctx, cancel := context.WithCancel(context.Background())
	ended := make(chan struct{})
	e.cancel, e.ended = cancel, ended
	e.runner.editing = true
	var notes []string
	apply := func() (err error) {
		defer close(ended)
		notes, err = inplace.Apply(ctx, file, change)
		return err
	}
	e.loop.Spawn(apply, func(err error) {
		cancel()
		e.cancel = nil
		e.runner.editing = false
		if row := e.list.byPath[file.Path]; row != nil {
			row.Modified = time.Time{} // a coarse clock could hide the change
			e.list.refresh(row)
		}
		e.list.rearrange()
		done(notes, err)
	})
	e.events.changed.emit()
}

// ConvertsToApple reports whether the user has files made usable on an Apple II as they are packed.
func (e *ArchiveEditor) ConvertsToApple() bool { return e.options.of(settings.ShrinkIt).ToApple }

// Adding returns the change that packs files and folders into the archive at path.
func (e *ArchiveEditor) Adding(path string, paths []string, toApple bool) inplace.Change {
	s, ifExists := e.options.of(settings.ShrinkIt), e.options.IfExists
	s.ToApple = toApple
	return func(ctx context.Context, draft *apple2.Draft) error {
		return inplace.Adding(path, input.Items(ctx, paths...), s, ifExists)(ctx, draft)
	}
}
