package ui

import (
	"context"
	"image/color"
	"reflect"

	"smidge/app/internal/batch"
	"smidge/app/internal/convert"
	"smidge/app/internal/ui/model"
	"smidge/palettes"
)

// sharedPalette is the one palette of a set of pictures. Until it is edited, it
// is made again whenever the list or the settings change.
type sharedPalette struct {
	document *model.Document // nil while it is being made
	madeFrom basis
	members  map[*model.Row]bool // the rows that it was made for
	task     task
}

// A basis is what some slow result was worked out from.
type basis struct {
	settings convert.Settings
	version  int
	row      *model.Row
	folder   string
}

func (b basis) equal(other basis) bool {
	sameRow := b.row == other.row
	b.row, other.row = nil, nil // or they would be compared deeply
	return sameRow && reflect.DeepEqual(b, other)
}

// sharing reports whether the pictures are converted against one palette.
func (w *Window) sharing() bool {
	return w.settings.SharesPalette() && w.list.Suiting(convert.PIE) > 1
}

// cameLate reports whether row's colours are missing from the shared palette,
// because that had been edited by the time it was added.
func (w *Window) cameLate(row *model.Row) bool {
	return w.settings.SharesPalette() && w.shared.document.Edited() && !w.shared.members[row]
}

func (w *Window) sharedEdits() []convert.Edit {
	if !w.sharing() {
		return nil
	}
	return w.shared.document.Edits()
}

func (w *Window) updateShared() {
	s := &w.shared
	if !w.sharing() {
		s.task.stop()
		s.madeFrom = basis{} // each picture's own palette may now be edited
		return
	}
	now := basis{settings: *w.settings, version: w.list.Version, folder: w.prefs.OutputFolder}
	now.settings.SharedPalette, now.settings.ExternalPalette, now.settings.PIEVersion, now.settings.Pack = false, false, 0, ""
	if s.document.Edited() || s.madeFrom.equal(now) || w.adding > 0 {
		return
	}
	s.document, s.madeFrom, s.members = nil, now, map[*model.Row]bool{}
	for _, row := range w.list.Rows {
		s.members[row] = true
	}
	req := w.request()
	start(w.background, &s.task, func(ctx context.Context) ([]color.NRGBA, error) {
		if colors := batch.CollectSet(ctx, req).Palette(req.Settings.SharedLimit(), nil); len(colors) > 0 {
			return colors, nil
		}
		// The run would skip them all, but they can still be looked at.
		return batch.Collect(ctx, req.Items, req.Settings, 0, nil).Palette(req.Settings.SharedLimit(), nil), nil
	}, func(colors []color.NRGBA, _ error) {
		if len(colors) > 0 {
			s.document = model.NewDocument(palettes.New("Shared palette", colors), false)
			w.settingsChanged()
		}
	})
}
