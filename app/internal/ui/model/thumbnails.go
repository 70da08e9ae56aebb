package model

import (
	"context"
	"image"
	"slices"

	"smidge/app/internal/input"
	"smidge/app/internal/picture"
	"smidge/app/internal/ui/async"
)

// Thumbnails are made one at a time, for the rows shown most recently.
type Thumbnails struct {
	events  *events
	task    *async.Task
	waiting []*Row
	working *Row
}

func newThumbnails(events *events, loop *async.Loop) *Thumbnails {
	return &Thumbnails{events: events, task: loop.NewTask()}
}

const (
	// ThumbnailSide is the size that the list shows thumbnails at.
	ThumbnailSide = 44
	// maxWaiting is a few screenfuls. Rows that scrolled past longer ago are forgotten.
	maxWaiting = 48
)

// Want makes the thumbnail of a row that has come into view, if it has none.
func (t *Thumbnails) Want(row *Row) {
	settled := !row.IsPicture() || row.Thumbnail != nil || row.LoadErr != nil
	if settled || row == t.working || slices.Contains(t.waiting, row) {
		return
	}
	t.waiting = append(t.waiting[max(len(t.waiting)+1-maxWaiting, 0):], row)
	t.next()
}

func (t *Thumbnails) next() {
	if t.working != nil || len(t.waiting) == 0 {
		return
	}
	row := t.waiting[0]
	t.working, t.waiting = row, t.waiting[1:]
	file, revision := row.File, row.revision
	shrink := func(ctx context.Context) (image.Image, error) { return thumbnail(ctx, file) }
	async.Start(t.task, file.ReadMemory(), shrink, func(img image.Image, err error) {
		t.working = nil
		if row.revision == revision {
			row.Thumbnail, row.LoadErr = img, err
		}
		t.events.rowsChanged.emit()
		t.next()
	})
}

func thumbnail(ctx context.Context, file input.File) (image.Image, error) {
	src, err := file.Load(ctx)
	if err != nil {
		return nil, err
	}
	const side = 2 * ThumbnailSide // enough for a double-scale screen
	size := src.Image.Bounds().Size()
	if max(size.X, size.Y) <= side {
		return src.Image, nil
	}
	return picture.Resize(src.Image, picture.Within(size, image.Pt(side, side)), picture.Average), nil
}
