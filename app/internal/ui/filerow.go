package ui

import (
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"smidge/app/internal/ui/model"
	"smidge/app/internal/ui/view"
	"smidge/app/internal/words"
)

var emphasisColors = map[model.Emphasis]fyne.ThemeColorName{
	model.Plain:   view.Muted,
	model.Accent:  theme.ColorNameHyperlink, // the primary colour, as it reads in small text
	model.Good:    theme.ColorNameSuccess,
	model.Warning: theme.ColorNameWarning,
	model.Bad:     theme.ColorNameError,
}

// A fileRow shows one file of the list at a time.
type fileRow struct {
	widget.BaseWidget
	onRemove func(...*model.Row)
	onTapped func(*model.Row)
	onMenu   func(*model.Row, fyne.Position)

	highlight           *canvas.Rectangle
	row                 *model.Row
	thumbnail           *view.Still
	icon                *widget.Icon
	cross               fyne.CanvasObject // shown under the pointer
	name, sizes, status *view.Text
}

func newFileRow() *fileRow {
	r := &fileRow{
		highlight: &canvas.Rectangle{CornerRadius: 5},
		thumbnail: view.NewStill(model.ThumbnailSide, model.ThumbnailSide),
		icon:      widget.NewIcon(theme.NewDisabledResource(theme.FileIcon())),
		name:      view.NewText(""),
		sizes:     view.NewCaption(""),
		status:    view.NewCaption(""),
	}
	r.name.KeepEnd = true
	r.cross = view.Chip(newTappableIcon(theme.CancelIcon(), func() { r.onRemove(r.row) }))
	r.cross.Hide()
	r.ExtendBaseWidget(r)
	return r
}

func (r *fileRow) CreateRenderer() fyne.WidgetRenderer {
	corner := container.NewHBox(layout.NewSpacer(), container.NewGridWrap(fyne.NewSquareSize(18), r.cross))
	lines := view.Lines(r.name, r.sizes, r.status)
	picture := container.NewCenter(container.NewStack(view.Inset(8, 8, r.icon), r.thumbnail))
	body := view.Between(picture, view.Inset(2, 0, lines), nil)
	content := view.Inset(4, 3, container.NewStack(body, container.NewVBox(corner)))
	return widget.NewSimpleRenderer(container.NewStack(r.highlight, content))
}

func (r *fileRow) MouseIn(*desktop.MouseEvent) { view.ShowIf(r.cross, true) }

func (r *fileRow) MouseMoved(*desktop.MouseEvent) {}

func (r *fileRow) MouseOut() { view.ShowIf(r.cross, false) }

func (r *fileRow) Tapped(*fyne.PointEvent) { r.onTapped(r.row) }

func (r *fileRow) TappedSecondary(e *fyne.PointEvent) { r.onMenu(r.row, e.AbsolutePosition) }

func (r *fileRow) show(row *model.Row, status string, emphasis model.Emphasis) {
	r.row = row
	r.highlight.FillColor = color.Transparent
	if row.Selected {
		r.highlight.FillColor = theme.Color(theme.ColorNameSelection)
	}
	r.highlight.Refresh()
	r.name.Set(row.Label)
	r.thumbnail.SetImage(row.Thumbnail)
	view.ShowIf(r.icon, row.Thumbnail == nil)

	before, after := row.Size, row.Estimate
	if outcome := row.Outcome(); row.Finished() && row.Done() && len(outcome.Items) == 1 {
		before, after = outcome.Before, outcome.After
	}
	if after > 0 {
		r.sizes.SetEither(words.Change(before, after), words.Bytes(before)+" → "+words.Bytes(after))
	} else {
		r.sizes.SetEither(words.Bytes(before), "")
	}
	r.status.SetColored(status, emphasisColors[emphasis])
}

// A tappableIcon is for the mouse alone. A button on each row would be a stop for Tab.
type tappableIcon struct {
	widget.Icon
	onTapped func()
}

func newTappableIcon(icon fyne.Resource, onTapped func()) *tappableIcon {
	t := &tappableIcon{onTapped: onTapped}
	t.Resource = icon
	t.ExtendBaseWidget(t)
	return t
}

func (t *tappableIcon) Tapped(*fyne.PointEvent) { t.onTapped() }

func (*tappableIcon) Cursor() desktop.Cursor { return desktop.PointerCursor }
