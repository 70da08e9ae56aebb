package model

import (
	"path/filepath"
	"slices"

	"smidge/app/internal/batch"
	"smidge/app/internal/convert"
	"smidge/app/internal/filename"
	"smidge/app/internal/picture"
)

// This file decides what each way of starting a run covers.

// LeftAlone reports whether a run would skip row for being in the target format.
func (w *Workspace) LeftAlone(row *Row) bool {
	return w.outputFolder == "" && row.AlreadyIs(*w.Settings()) && !w.wouldDiffer(row)
}

// wouldDiffer reports whether converting a picture to its own format would change it. One
// that is listed beside a namesake does not count, being most likely an earlier result.
func (w *Workspace) wouldDiffer(row *Row) bool {
	altered := w.alters || row.Crop != picture.Crop{} || row.Document.Edited()
	return altered && w.Settings().Format().TakesPictures() && w.list.stems[row.stem()] == 1
}

func (w *Workspace) convertible(row *Row) bool {
	return row.Problem(w.Settings().Format()) == nil && !w.LeftAlone(row)
}

// Convertible counts the files that suit the format.
func (w *Workspace) Convertible() int { return w.list.Count(w.convertible) }

// Remaining counts the files that have yet to be converted as things stand.
func (w *Workspace) Remaining() int {
	return w.list.Count(func(row *Row) bool { return !row.Finished() && w.convertible(row) })
}

// CanRun reports whether a run could start.
func (w *Workspace) CanRun() bool {
	return !w.Running() && w.queuedRun == nil && w.adding == 0 && w.Convertible() > 0
}

// RunRemaining converts the files that remain, or all again if none does.
func (w *Workspace) RunRemaining() error {
	w.refreshAll(w.list.Rows)
	if w.Remaining() == 0 {
		return w.Run(w.list.Rows, nil)
	}
	return w.Run(w.list.Where(func(row *Row) bool { return !row.Finished() }), nil)
}

// RetryFailed converts the files that failed.
func (w *Workspace) RetryFailed() error { return w.Run(w.list.Where((*Row).Failed), nil) }

// Run converts some rows. If set, adjust has the last word on the request. If a file turns
// out to have changed the shared palette, the rows saved with the old one are converted too.
func (w *Workspace) Run(rows []*Row, adjust func(*batch.Request)) error {
	chosen := setOf(rows)
	saved := w.list.Where((*Row).Done)
	return w.whenReady(func() {
		for _, row := range saved {
			chosen[row] = chosen[row] || w.sharing() && !row.Done()
		}
		req := w.Request()
		if adjust != nil {
			adjust(&req)
		}
		w.start(req, slices.Clone(w.list.Rows), chosen)
	})
}

// ResultName returns what the selected file's result is called by default, if it has one.
func (w *Workspace) ResultName() (name filename.Name, ok bool) {
	row, s := w.selected, w.Settings()
	switch {
	case row == nil || row.Problem(s.Format()) != nil:
		return filename.Name{}, false
	case s.Format().Unpacks():
		return row.Packed.UnpackedName(row.Name), true
	case w.gathers(row):
		return batch.OutputName(*s, filepath.Base(row.Folder)), true
	}
	return batch.OutputName(*s, row.Name), true
}

func (w *Workspace) gathers(row *Row) bool {
	return row.Folder != "" && w.Settings().Format().IsArchive() && w.Settings().WholeFolders
}

// SaveAs writes the selected file's result to path, replacing what is there. For an
// archive, that is of all the files that are selected, or of their whole folder.
func (w *Workspace) SaveAs(path string) error {
	shown := w.selected
	rows := w.list.Where(func(row *Row) bool {
		sameFolder := w.gathers(shown) && row.Folder == shown.Folder
		return row == shown || sameFolder || row.Chosen && w.Settings().Format().IsArchive()
	})
	return w.whenReady(func() {
		req := w.requestFor(rows)
		req.Output = batch.Destination{File: path, Replace: true}
		for _, row := range w.list.Rows {
			req.Spared = append(req.Spared, row.Path)
		}
		w.start(req, rows, setOf(rows))
	})
}

// whenReady calls start once the files have been looked at again, and any shared palette is made.
func (w *Workspace) whenReady(start func()) error {
	if !w.CanRun() {
		return nil
	}
	if err := convert.Check(*w.Settings()); err != nil {
		return err
	}
	w.options.keep()
	w.refreshAll(w.list.Rows)
	w.queuedRun = start
	w.changed()
	return nil
}

func setOf(rows []*Row) map[*Row]bool {
	set := map[*Row]bool{}
	for _, row := range rows {
		set[row] = true
	}
	return set
}
