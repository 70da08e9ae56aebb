package ui

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"smidge/app/internal/ui/dialogs"
	"smidge/app/internal/ui/model"
	"smidge/app/internal/ui/view"
	"smidge/app/internal/words"
)

type filesState interface {
	List() *model.List
	Selected() *model.Row
	Status(*model.Row) (string, model.Tone)

	Select(*model.Row)
	Sort(model.Order)
	Filter(failedOnly bool)
	WantThumbnail(*model.Row)
}

// filesPane is the list.
type filesPane struct {
	state   filesState
	dialogs *dialogs.Host
	remove  func(...*model.Row)

	content    *fyne.Container
	list       *widget.List
	count      *view.Text
	sort       *widget.Button
	failedOnly *widget.Check
}

func newFilesPane(state filesState, host *dialogs.Host, remove func(...*model.Row)) *filesPane {
	p := &filesPane{state: state, dialogs: host, remove: remove, count: view.NewCaption("")}
	p.list = widget.NewList(func() int { return len(state.List().Visible) }, p.newRow, p.showRow)
	p.list.OnSelected = func(i widget.ListItemID) { state.Select(state.List().Visible[i]) }
	p.list.HideSeparators = true
	p.sort = view.MenuButton("Sort", p.showSortMenu)
	p.sort.Importance = widget.LowImportance
	p.failedOnly = widget.NewCheck("Show only failed files", state.Filter)
	clearAll := &widget.Button{Text: "Clear", Importance: widget.LowImportance, OnTapped: p.clear}
	header := view.Between(nil, view.Inset(4, 0, p.count), container.NewHBox(p.sort, clearAll))
	p.content = container.NewBorder(container.NewVBox(header, p.failedOnly), nil, nil, nil, p.list)
	return p
}

func (p *filesPane) show() {
	list := p.state.List()
	p.count.Set(words.Count(len(list.Rows), "file") + ", " + words.Bytes(list.Size()))
	p.failedOnly.SetChecked(list.FailedOnly)
	if i := slices.Index(list.Visible, p.state.Selected()); i >= 0 {
		p.list.Select(i)
	} else {
		p.list.UnselectAll()
	}
	p.showRows()
}

func (p *filesPane) showRows() {
	moved := view.ShowIf(p.failedOnly, p.state.List().Count((*model.Row).Failed) > 0)
	if moved {
		p.content.Refresh()
	}
	p.list.Refresh()
}

func (p *filesPane) clear() { p.remove(p.state.List().Rows...) }

func (p *filesPane) removeSelected() {
	if row := p.state.Selected(); row != nil {
		p.remove(row)
	}
}

func (p *filesPane) showSortMenu() {
	var items []*fyne.MenuItem
	for _, order := range model.Orders {
		item := fyne.NewMenuItem(order.String(), func() { p.state.Sort(order) })
		item.Checked = p.state.List().Order == order
		items = append(items, item)
	}
	p.dialogs.MenuUnder(p.sort, items...)
}

func (p *filesPane) newRow() fyne.CanvasObject { return newFileRow(p.remove) }

func (p *filesPane) showRow(i widget.ListItemID, object fyne.CanvasObject) {
	if rows := p.state.List().Visible; i < len(rows) {
		p.state.WantThumbnail(rows[i])
		status, tone := p.state.Status(rows[i])
		object.(*fileRow).show(rows[i], status, tone)
	}
}
