package archiveeditor

import (
	"context"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"smidge/app/internal/input"
	"smidge/app/internal/ui/async"
	"smidge/app/internal/ui/view"
	"smidge/app/internal/words"
)

// The ways to show a fork.
const (
	asPicture = "Picture"
	asText    = "Text"
	asHex     = "Hex"
)

// A viewer shows what is inside one entry.
type viewer struct {
	task *async.Task

	pages    *view.Pages
	page     fyne.CanvasObject
	way      *widget.Select
	resource *widget.Check
	extent   *view.Text
	views    *fyne.Container
	still    *view.Still
	rows     *widget.List
	scroll   *container.Scroll

	forks []peek
	fork  peek // the one that is shown
}

func newViewer(task *async.Task) *viewer {
	v := &viewer{task: task, extent: view.NewCaption(""), still: view.NewStill(64, 48)}
	v.way = widget.NewSelect(nil, func(string) { v.showWay() })
	v.resource = widget.NewCheck("Resource fork", func(bool) { v.showFork() })
	v.rows = widget.NewList(v.countRows, newRow, v.showRow)
	v.rows.HideSeparators = true
	v.rows.OnSelected = v.rows.Unselect
	v.scroll = container.NewHScroll(v.rows)
	v.views = container.NewStack(v.scroll, v.still)
	controls := container.NewHBox(view.Width(60, view.NewText("Show as")), view.Width(90, v.way), v.resource)
	header := view.Between(controls, v.extent.Aligned(fyne.TextAlignTrailing), nil)
	v.page = container.NewBorder(view.Inset(6, 2, header), nil, nil, nil, view.Inset(6, 0, v.views))
	v.pages = view.NewPages(v.page)
	return v
}

func (v *viewer) clear() {
	v.task.Stop()
	v.forks, v.fork = nil, peek{}
	v.still.SetImage(nil)
	v.pages.Say("Select a file to look inside it, or tick some to unpack only those. Drop files here to add them.")
}

func (v *viewer) open(file input.File, entry int) {
	v.pages.Say("Reading…")
	read := func(ctx context.Context) ([]peek, error) { return peekAt(ctx, file, entry) }
	async.Start(v.task, peekMemory, read, func(forks []peek, err error) {
		if err != nil {
			v.pages.Say(words.Problem(err))
			return
		}
		v.forks = forks
		v.resource.Checked = len(forks) > 1 && forks[0].size == 0
		view.ShowIf(v.resource, len(forks) > 1)
		v.pages.Show(v.page)
		v.showFork()
	})
}

// showFork starts with the way that suits the fork best.
func (v *viewer) showFork() {
	v.fork = v.forks[0]
	if v.resource.Checked {
		v.fork = v.forks[1]
	}
	v.way.Options, v.way.Selected = []string{asText, asHex}, asHex
	if v.fork.isText {
		v.way.Selected = asText
	}
	if v.fork.picture != nil {
		v.way.Options, v.way.Selected = []string{asPicture, asText, asHex}, asPicture
	}
	v.still.SetImage(v.fork.picture)
	v.showWay()
}

func (v *viewer) showWay() {
	shown := int64(len(v.fork.data))
	if v.way.Selected == asText {
		shown = min(shown, maxTextBytes)
	}
	extent, object := words.Count(v.fork.size, "byte"), fyne.CanvasObject(v.scroll)
	switch {
	case v.way.Selected == asPicture:
		extent, object = words.Dimensions(v.fork.picture), v.still
	case shown < v.fork.size:
		extent = "the first " + words.Number(shown) + " of " + extent
	}
	v.extent.Set(extent)
	view.ShowOnly(v.views, object)
	v.rows.ScrollToTop()
	v.page.Refresh()
}

func (v *viewer) countRows() int {
	if v.way.Selected == asText {
		return len(v.fork.lines)
	}
	return v.fork.hexRows()
}

// newRow is as wide as the longest line, so that the list scrolls sideways where it must.
func newRow() fyne.CanvasObject {
	return &canvas.Text{
		Text:      strings.Repeat("M", columns),
		TextSize:  theme.CaptionTextSize(),
		TextStyle: fyne.TextStyle{Monospace: true},
	}
}

func (v *viewer) showRow(n widget.ListItemID, object fyne.CanvasObject) {
	row := object.(*canvas.Text)
	row.Color = theme.Color(theme.ColorNameForeground)
	switch {
	case n >= v.countRows(): // the list has yet to learn that it is shorter
		row.Text = ""
	case v.way.Selected == asText:
		row.Text = v.fork.lines[n]
	default:
		row.Text = v.fork.hexRow(n)
	}
	row.Refresh()
}
