package model

import (
	"context"
	"errors"
	"time"

	"smidge/app/internal/apple2"
	"smidge/app/internal/apple2/inplace"
	"smidge/app/internal/batch"
	"smidge/app/internal/input"
	"smidge/app/internal/settings"
	"smidge/app/internal/work"
)

// UnpackEntries unpacks some entries of the selected archive, or all if entries is nil.
func (w *Workspace) UnpackEntries(entries []int) error {
	return w.Run([]*Row{w.selected}, func(req *batch.Request) { req.OnlyEntries = entries })
}

// CanGather reports whether there are several files, and a format that could hold them all.
func (w *Workspace) CanGather() bool {
	return w.Settings().Format().IsArchive() && len(w.list.Rows) > 1
}

// Gather packs the whole list into one archive. The user has agreed to replace what is at path.
func (w *Workspace) Gather(path string) error {
	return w.Run(w.list.Rows, func(req *batch.Request) { req.Output = batch.Destination{File: path, Replace: true} })
}

// An archiveEdit is a change to an archive that is under way.
type archiveEdit struct {
	cancel context.CancelFunc
	ended  chan struct{} // closed once it has no temporary file left
}

// stop abandons the change, if there is one.
func (e *archiveEdit) stop() {
	if e != nil {
		e.cancel()
		<-e.ended
	}
}

// CanEditArchive reports whether nothing is under way that a change could disturb.
func (w *Workspace) CanEditArchive() bool { return w.archiveEdit == nil && !w.Running() }

// EditArchive changes an archive in the background, unless it is no longer as file has it.
func (w *Workspace) EditArchive(file input.File, change inplace.Change, done func(notes []string, err error)) {
	if !w.CanEditArchive() {
		done(nil, errBusy)
		return
	}
	ctx, cancel := context.WithCancel(context.Background())
	edit := &archiveEdit{cancel, make(chan struct{})}
	w.archiveEdit = edit
	w.loop.Spawn(func() func() {
		defer close(edit.ended)
		notes, err := work.Guard(func() ([]string, error) { return inplace.Apply(ctx, file, change) })
		return func() {
			cancel()
			w.archiveEdit = nil
			if row := w.list.byPath[file.Path]; row != nil {
				row.Modified = time.Time{} // a coarse clock could hide the change
				w.refresh(row)
			}
			w.listChanged()
			done(notes, err)
		}
	})
	w.changed()
}

var errBusy = errors.New("other files are still being written; try again when they are done")

// ConvertsToApple reports whether the user has files made usable on an Apple II as they are packed.
func (w *Workspace) ConvertsToApple() bool { return w.options.of(settings.ShrinkIt).ToApple }

// Adding returns the change that packs files and folders into the archive at path.
func (w *Workspace) Adding(path string, paths []string, toApple bool) inplace.Change {
	s, ifExists := w.options.of(settings.ShrinkIt), w.ifExists
	s.ToApple = toApple
	return func(ctx context.Context, draft *apple2.Draft) error {
		return inplace.Adding(path, input.Items(ctx, paths...), s, ifExists)(ctx, draft)
	}
}
