package ui

import (
	"context"
	"image"
	"slices"

	"smidge/app/internal/batch"
	"smidge/app/internal/convert"
	"smidge/app/internal/picture"
	"smidge/app/internal/ui/model"
)

// A thumbnailer makes thumbnails one at a time, for the rows shown most recently.
type thumbnailer struct {
	*background
	made    func()
	waiting []*model.Row
	working *model.Row
}

// maxWaiting is a few screenfuls. Rows that scrolled past longer ago are forgotten.
const maxWaiting = 48

func (t *thumbnailer) want(row *model.Row) {
	if row.Picture == nil || row.Thumbnail != nil || row.LoadErr != nil || row == t.working || slices.Contains(t.waiting, row) {
		return
	}
	t.waiting = append(t.waiting[max(len(t.waiting)+1-maxWaiting, 0):], row)
	t.next()
}

func (t *thumbnailer) next() {
	if t.working != nil || len(t.waiting) == 0 {
		return
	}
	row, in := t.waiting[0], t.waiting[0].Input
	t.working, t.waiting = row, t.waiting[1:]
	t.spawn(func() func() {
		img, err := batch.Within(context.Background(), in.MemoryNeed(convert.PNG), func() (image.Image, error) { return thumbnail(in) })
		return func() {
			if t.working = nil; slices.Equal(row.Palette, in.Palette) {
				row.Thumbnail, row.LoadErr = img, err
			}
			t.made()
			t.next()
		}
	})
}

func thumbnail(in convert.Input) (image.Image, error) {
	src, err := convert.Load(in)
	if err != nil {
		return nil, err
	}
	const side = 2 * thumbnailSide // enough for a double-scale screen
	size := src.Image.Bounds().Size()
	if max(size.X, size.Y) <= side {
		return src.Image, nil
	}
	return picture.Resize(src.Image, picture.Within(size, image.Pt(side, side)), picture.Average), nil
}
