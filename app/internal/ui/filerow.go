package ui

import (
	"errors"
	"path/filepath"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"smidge/app/internal/batch"
	"smidge/app/internal/convert"
	"smidge/app/internal/ui/model"
	"smidge/app/internal/ui/view"
	"smidge/codec/pie"
)

const thumbnailSide = 44

// A fileRow shows one file of the list at a time.
type fileRow struct {
	widget.BaseWidget
	w                   *Window
	row                 *model.Row
	thumbnail           *view.Still
	icon                *widget.Icon
	name, sizes, status *view.Text
}

func newFileRow(w *Window) *fileRow {
	r := &fileRow{
		w: w, thumbnail: view.NewStill(thumbnailSide, thumbnailSide), icon: widget.NewIcon(nil),
		name: view.NewText(""), sizes: view.NewCaption(""), status: view.NewCaption(""),
	}
	r.name.KeepEnd = true
	r.ExtendBaseWidget(r)
	return r
}

func (r *fileRow) CreateRenderer() fyne.WidgetRenderer {
	remove := &widget.Button{Icon: theme.NewDisabledResource(theme.CancelIcon()), Importance: widget.LowImportance, OnTapped: func() { r.w.remove(r.row) }}
	lines := view.Lines(view.Between(nil, r.name, view.Width(16, layout.NewSpacer())), r.sizes, r.status)
	picture := container.NewCenter(container.NewStack(view.Inset(8, 8, r.icon), r.thumbnail))
	corner := container.NewVBox(container.NewHBox(layout.NewSpacer(), container.NewGridWrap(fyne.NewSquareSize(22), remove)))
	return widget.NewSimpleRenderer(view.Inset(4, 2, container.NewStack(view.Between(picture, view.Inset(2, 0, lines), nil), corner)))
}

func (r *fileRow) show(row *model.Row) {
	r.row = row
	r.name.Set(row.Label)
	r.thumbnail.SetImage(row.Thumbnail)
	var icon fyne.Resource
	if row.Thumbnail == nil {
		icon = theme.FileIcon()
	}
	if r.icon.Resource != icon {
		r.icon.SetResource(icon)
	}

	switch {
	case row.Done() && len(row.Outcome.Items) == 1:
		r.sizes.Set(change(row.Outcome.Before, row.Outcome.After))
	case row.Estimate > 0:
		r.sizes.Set(change(row.Size, row.Estimate))
	default:
		r.sizes.Set(convert.Bytes(row.Size))
	}
	r.status.SetColored(r.w.rowStatus(row))
}

func (w *Window) rowStatus(row *model.Row) (string, fyne.ThemeColorName) {
	target := w.settings.Target
	problem := row.Problem(target)
	if problem == nil && target.TakesPictures() {
		problem = row.LoadErr
	}
	switch outcome := row.Outcome; {
	case row.Done() && len(outcome.Items) > 1:
		return "Packed into " + filepath.Base(outcome.Output), theme.ColorNameSuccess
	case row.Done() && target == convert.Unpack:
		return "Unpacked to " + filepath.Base(outcome.Output), theme.ColorNameSuccess
	case row.Done():
		return "Saved as " + filepath.Base(outcome.Output), theme.ColorNameSuccess
	case row.Failed():
		return reason(outcome.Err), theme.ColorNameError
	case problem == nil && w.leftAlone(row):
		return "Already " + target.Format().Label + "; left alone", theme.ColorNameWarning
	case outcome != nil && outcome.Status == batch.Skipped && problem == nil:
		return "Skipped: " + outcome.Err.Error(), theme.ColorNameWarning
	case errors.Is(problem, pie.ErrNoPalette):
		return "Needs its palette", theme.ColorNameWarning
	case convert.Unsuited(problem):
		return reason(problem), theme.ColorNameWarning
	case problem != nil:
		return reason(problem), theme.ColorNameError
	case w.cameLate(row):
		return "Remapped to edited palette", theme.ColorNameWarning
	case row.Document.Edited():
		return "Palette edited", theme.ColorNamePrimary
	}
	return phrase(row.Kind()), view.Muted
}
