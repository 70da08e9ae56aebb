package model

import (
	"context"
	"image/color"

	"smidge/app/internal/batch"
	"smidge/app/internal/convert"
	"smidge/app/internal/recolor"
	"smidge/app/internal/settings"
	"smidge/app/internal/ui/async"
)

// sharedPalette is the one palette of a set of pictures. Until it is edited, it
// is made again whenever the list or the settings change.
type sharedPalette struct {
	document *Document // nil while it is being made
	madeFrom Fingerprint
	members  map[*Row]bool // the rows that it was made for
	task     *async.Task
}

// sharing reports whether the pictures are converted against one palette.
func (w *Workspace) sharing() bool {
	return w.Settings().SharesPalette() && w.list.Count((*Row).IsPicture) > 1
}

// addedAfterPaletteEdit reports whether the shared palette was made without row's colours.
func (w *Workspace) addedAfterPaletteEdit(row *Row) bool {
	return w.Settings().SharesPalette() && w.shared.document.Edited() && !w.shared.members[row]
}

func (w *Workspace) sharedEdits() []recolor.Edit {
	if !w.sharing() {
		return nil
	}
	return w.shared.document.Edits()
}

// Busy reports whether the list or its shared palette is still being worked out.
func (w *Workspace) Busy() bool { return w.adding > 0 || w.shared.task.Busy() }

func (w *Workspace) updateShared() {
	shared := &w.shared
	if !w.sharing() {
		shared.task.Stop()
		shared.madeFrom = Fingerprint{} // each picture's own palette may now be edited
		return
	}
	now := w.sharedFingerprint()
	if shared.document.Edited() || shared.madeFrom.Equal(now) || w.adding > 0 {
		return
	}
	shared.document = nil
	shared.madeFrom = now
	shared.members = map[*Row]bool{}
	for _, row := range w.list.Rows {
		shared.members[row] = true
	}
	req := w.Request()
	collect := func(ctx context.Context) ([]color.NRGBA, error) { return collectShared(ctx, req) }
	async.Start(shared.task, 0, collect, func(colors []color.NRGBA, _ error) { // each picture shows its own error
		if len(colors) > 0 {
			shared.document = newPictureDocument("Shared palette", colors, false)
		}
		w.Edited()
	})
}

// sharedFingerprint leaves out the options that only say how pictures are stored.
func (w *Workspace) sharedFingerprint() Fingerprint {
	s := *w.Settings()
	storage := []*settings.Option{
		settings.SharedPaletteOption, settings.ExternalPaletteOption, settings.PIEVersionOption, settings.PackOption,
	}
	for _, option := range storage {
		option.Copy(&s, settings.Settings{})
	}
	return Fingerprint{Settings: append(w.list.OwnSettings(), s), ListVersion: w.list.Version, Path: w.outputFolder}
}

func collectShared(ctx context.Context, req batch.Request) ([]color.NRGBA, error) {
	limit := convert.SharedLimit(req.Settings)
	collection, err := batch.CollectSet(ctx, req)
	if err != nil {
		return nil, err
	}
	if colors := collection.Palette(limit, nil); len(colors) > 0 {
		return colors, nil
	}
	// The run would skip them all, but they can still be looked at.
	collection, err = batch.Collect(ctx, req.Items, req.Settings, 0)
	if err != nil {
		return nil, err
	}
	return collection.Palette(limit, nil), nil
}
