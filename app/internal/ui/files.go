package ui

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"smidge/app/internal/ui/dialogs"
	"smidge/app/internal/ui/model"
	"smidge/app/internal/ui/view"
	"smidge/app/internal/words"
)

// filesPane is the list.
type filesPane struct {
	list    *model.List
	options *model.Options
	plan    *model.Plan
	runner  *model.Runner
	details *model.Details
	dialogs *dialogs.Host
	remove  func(...*model.Row)

	content    *fyne.Container
	rows       *view.KeyedList
	failures   fyne.CanvasObject // what to do about them, while there are any
	retry      *widget.Button
	sort       *widget.Button
	failedOnly *widget.Check
	scrolledTo *model.Row
}

func newFilesPane(state *model.Workspace, host *dialogs.Host, add addActions, remove func(...*model.Row)) *filesPane {
	p := &filesPane{
		list:    state.List,
		options: state.Options,
		plan:    state.Plan,
		runner:  state.Runner,
		details: state.Details,
		dialogs: host,
		remove:  remove,
	}
	p.rows = view.NewKeyedList(func() int { return len(p.list.Visible) }, p.newRow, p.showRow)
	p.rows.OnKey = p.keyTyped
	p.rows.OnShortcut = p.shortcutTyped

	addButton := view.QuietButton("Add…", nil)
	addButton.Icon = theme.ContentAddIcon()
	addButton.OnTapped = func() {
		host.MenuUnder(addButton, fyne.NewMenuItem("Files…", add.files), fyne.NewMenuItem("A folder…", add.folder))
	}
	p.sort = view.QuietButton("Sort", p.showSortMenu)
	buttons := view.Row(addButton, layout.NewSpacer(), p.sort, view.QuietButton("Clear", p.clear))
	header := view.Header(view.Inset(4, 3, buttons))

	p.failedOnly = widget.NewCheck("Show only failed", p.list.Filter)
	p.retry = widget.NewButtonWithIcon("Retry failed", theme.ViewRefreshIcon(), p.retryFailed)
	p.failures = view.Lines(widget.NewSeparator(), view.Inset(6, 6, view.Lines(p.failedOnly, p.retry)))
	p.content = view.Column(header, view.Inset(4, 4, p.rows), p.failures)
	return p
}

func (p *filesPane) show() {
	list := p.list
	p.failedOnly.SetChecked(list.FailedOnly())
	p.showRows()
	if row := p.list.Focused(); row != p.scrolledTo {
		p.scrolledTo = row
		p.rows.ScrollTo(slices.Index(list.Visible, row))
	}
}

func (p *filesPane) showRows() {
	moved := view.ShowIf(p.failures, p.list.Count((*model.Row).Failed) > 0)
	if moved {
		p.content.Refresh()
	}
	view.EnableIf(p.retry, !p.runner.Writing())
	p.rows.Refresh()
}

func (p *filesPane) focus() { view.Focus(p.rows) }

func (p *filesPane) clear() { p.remove(p.list.Rows...) }

func (p *filesPane) removeSelection() {
	if rows := p.list.Selection(); len(rows) > 0 {
		p.remove(rows...)
	}
}

func (p *filesPane) convertSelection() { p.dialogs.ShowError(p.runner.Run(p.list.Selection())) }

func (p *filesPane) retryFailed() { p.dialogs.ShowError(p.runner.RetryFailed()) }

func (p *filesPane) pick(row *model.Row) {
	switch held := view.HeldKeys(); {
	case held&fyne.KeyModifierShift != 0:
		p.list.ExtendTo(row)
	case held&control != 0:
		p.list.Toggle(row)
	default:
		p.list.Select(row)
	}
}

func (p *filesPane) keyTyped(e *fyne.KeyEvent) {
	const page = 8
	all := len(p.list.Visible)
	steps := map[fyne.KeyName]int{
		fyne.KeyUp: -1, fyne.KeyPageUp: -page, fyne.KeyHome: -all,
		fyne.KeyDown: 1, fyne.KeyPageDown: page, fyne.KeyEnd: all,
	}
	switch {
	case all == 0:
	case steps[e.Name] != 0:
		p.pick(p.list.Neighbour(steps[e.Name]))
	case e.Name == fyne.KeyDelete || e.Name == fyne.KeyBackspace:
		p.removeSelection()
	case e.Name == desktop.KeyMenu:
		p.showMenu(p.list.Focused(), fyne.CurrentApp().Driver().AbsolutePositionForObject(p.rows))
	}
}

func (p *filesPane) shortcutTyped(shortcut fyne.Shortcut) {
	if _, ok := shortcut.(*fyne.ShortcutSelectAll); ok {
		p.list.SelectAll()
	}
}

func (p *filesPane) showMenu(row *model.Row, at fyne.Position) {
	if !row.Selected {
		p.list.Select(row)
	}
	subject := "this file"
	if n := len(p.list.Selection()); n > 1 {
		subject = "these " + words.Count(n, "file")
	}
	item := func(label string, enabled bool, action func()) *fyne.MenuItem {
		return &fyne.MenuItem{Label: label, Disabled: !enabled, Action: action}
	}
	_, hasResult := p.plan.ResultName()
	outcome := row.Outcome()
	p.dialogs.MenuAt(at,
		item(model.Verb(p.options.Format())+" "+subject, p.runner.CanRun(), p.convertSelection),
		item("Save as…", hasResult && p.runner.CanRun(), p.saveAs),
		fyne.NewMenuItemSeparator(),
		item("Show the result in its folder", row.Done(), func() { p.dialogs.Reveal(outcome.Output) }),
		item("Show the original in its folder", true, func() { p.dialogs.Reveal(row.Path) }),
		fyne.NewMenuItemSeparator(),
		item("Remove from the list", true, p.removeSelection))
}

func (p *filesPane) showSortMenu() {
	var items []*fyne.MenuItem
	for _, order := range model.Orders {
		item := fyne.NewMenuItem(order.String(), func() { p.list.Sort(order) })
		item.Checked = p.list.Order() == order
		items = append(items, item)
	}
	p.dialogs.MenuUnder(p.sort, items...)
}

func (p *filesPane) newRow() fyne.CanvasObject {
	r := newFileRow()
	r.onMenu = p.showMenu
	r.onTapped = func(row *model.Row) {
		p.pick(row)
		p.focus()
	}
	return r
}

func (p *filesPane) showRow(i widget.ListItemID, object fyne.CanvasObject) {
	if rows := p.list.Visible; i < len(rows) {
		p.details.Want(rows[i])
		object.(*fileRow).show(rows[i], p.plan)
	}
}
