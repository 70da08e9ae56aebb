package ui

import (
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"smidge/app/internal/ui/model"
	"smidge/app/internal/ui/view"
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
	onTapped func(*model.Row)
	onMenu   func(*model.Row, fyne.Position)

	highlight           *canvas.Rectangle
	row                 *model.Row
	thumbnail           *view.Still
	icon                *widget.Icon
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
	r.ExtendBaseWidget(r)
	return r
}

func (r *fileRow) CreateRenderer() fyne.WidgetRenderer {
	lines := view.Lines(r.name, r.sizes, r.status)
	picture := container.NewCenter(container.NewStack(view.Inset(8, 8, r.icon), r.thumbnail))
	body := view.Between(picture, view.Inset(2, 0, lines), nil)
	return widget.NewSimpleRenderer(container.NewStack(r.highlight, view.Inset(4, 3, body)))
}

func (r *fileRow) Tapped(*fyne.PointEvent) { r.onTapped(r.row) }

func (r *fileRow) TappedSecondary(e *fyne.PointEvent) { r.onMenu(r.row, e.AbsolutePosition) }

func (r *fileRow) show(row *model.Row, plan *model.Plan) {
	r.row = row
	r.highlight.FillColor = color.Transparent
	if row.Selected {
		r.highlight.FillColor = theme.Color(theme.ColorNameSelection)
	}
	r.highlight.Refresh()
	r.name.Set(row.Label)
	r.thumbnail.SetImage(row.Thumbnail)
	view.ShowIf(r.icon, row.Thumbnail == nil)

	r.sizes.SetEither(plan.Sizes(row))
	status, emphasis := plan.Status(row)
	r.status.SetColored(status, emphasisColors[emphasis])
}
