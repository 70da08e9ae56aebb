package ui

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"smidge/app/internal/convert"
	"smidge/app/internal/ui/model"
	"smidge/app/internal/ui/view"
)

// filesPane is the list.
type filesPane struct {
	w          *Window
	content    *fyne.Container
	list       *widget.List
	count      *view.Text
	sort       *widget.Button
	failedOnly *widget.Check
	refreshes  *feed[struct{}]
	thumbnails *thumbnailer
}

func newFilesPane(w *Window) *filesPane {
	p := &filesPane{w: w, count: view.NewCaption("")}
	p.list = widget.NewList(func() int { return len(w.list.Visible) }, p.newRow, p.showRow)
	p.list.OnSelected, p.list.HideSeparators = p.rowSelected, true
	p.refreshes = newFeed(w.background, func([]struct{}) { p.list.Refresh() })
	p.thumbnails = &thumbnailer{background: w.background, made: p.refreshSoon}
	p.sort = &widget.Button{Text: "Sort", Icon: theme.MenuDropDownIcon(), IconPlacement: widget.ButtonIconTrailingText,
		Importance: widget.LowImportance, OnTapped: p.showSortMenu}
	p.failedOnly = widget.NewCheck("Show only failed files", p.filter)
	clearAll := &widget.Button{Text: "Clear", Importance: widget.LowImportance, OnTapped: w.clearList}
	header := view.Between(nil, view.Inset(4, 0, p.count), container.NewHBox(p.sort, clearAll))
	p.content = container.NewBorder(container.NewVBox(header, p.failedOnly), nil, nil, nil, p.list)
	return p
}

func (p *filesPane) show() {
	list := &p.w.list
	p.count.Set(convert.Count(len(list.Rows), "file") + ", " + convert.Bytes(list.Size()))
	p.failedOnly.SetChecked(list.FailedOnly)
	if view.ShowIf(p.failedOnly, list.Count((*model.Row).Failed) > 0) {
		p.content.Refresh()
	}
	if i := slices.Index(list.Visible, p.w.selected); i >= 0 {
		p.list.Select(i)
	} else {
		p.list.UnselectAll()
	}
	p.list.Refresh()
}

func (p *filesPane) refreshSoon() { p.refreshes.send(struct{}{}) }

func (p *filesPane) rowSelected(i widget.ListItemID) {
	if row := p.w.list.Visible[i]; row != p.w.selected {
		p.w.selectRow(row)
	}
}

func (p *filesPane) choose(row *model.Row) {
	p.w.selectRow(row)
	p.w.listChanged()
}

func (p *filesPane) step(by int) { p.list.Select(slices.Index(p.w.list.Visible, p.w.selected) + by) }

func (p *filesPane) filter(failedOnly bool) {
	if p.w.list.FailedOnly != failedOnly {
		p.w.list.FailedOnly = failedOnly
		p.w.listChanged()
	}
}

func (p *filesPane) showSortMenu() {
	var items []*fyne.MenuItem
	for _, order := range model.Orders {
		items = append(items, &fyne.MenuItem{Label: order.String(), Checked: p.w.list.Order == order, Action: func() {
			p.w.list.Order = order
			p.w.listChanged()
		}})
	}
	p.w.showMenuUnder(p.sort, items...)
}

func (p *filesPane) newRow() fyne.CanvasObject { return newFileRow(p.w) }

func (p *filesPane) showRow(i widget.ListItemID, object fyne.CanvasObject) {
	if i < len(p.w.list.Visible) {
		row := p.w.list.Visible[i]
		p.thumbnails.want(row)
		object.(*fileRow).show(row)
	}
}
