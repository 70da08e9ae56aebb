package ui

import (
	"context"
	"errors"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"smidge/app/internal/batch"
	"smidge/app/internal/convert"
	"smidge/app/internal/ui/model"
	"smidge/app/internal/ui/view"
)

// contentsPage lists an archive.
type contentsPage struct {
	w       *Window
	content fyne.CanvasObject
	summary *view.Text
	problem *view.Paragraph
	list    *widget.List
	one     *widget.Button

	listed   basis
	entries  []convert.EntryInfo
	selected int
}

func newContentsPage(w *Window) *contentsPage {
	p := &contentsPage{w: w, summary: view.NewCaption(""), problem: view.NewParagraph()}
	p.list = widget.NewList(func() int { return len(p.entries) }, func() fyne.CanvasObject { return newEntryRow() }, p.showEntry)
	p.list.OnSelected = p.entrySelected
	p.one = widget.NewButton("Unpack selected", func() { p.unpack(new(p.selected)) })
	all := widget.NewButton("Unpack all", func() { p.unpack(nil) })
	header := newEntryRow()
	header.set(view.Muted, "Name", "Type", "Date", "Method", "Bytes", "Packed")
	p.content = container.NewBorder(container.NewVBox(header, widget.NewSeparator()),
		container.NewVBox(p.problem, view.Between(nil, p.summary, container.NewHBox(p.one, all))), nil, nil, p.list)
	return p
}

func (p *previewPane) showContents(row *model.Row) {
	now, item := basis{row: row, version: p.w.list.Version}, row.Item
	if p.contents.listed.equal(now) {
		view.ShowOnly(p.pages, p.contents.content)
		return
	}
	p.say("Checking " + row.Name + "…")
	start(p.w.background, &p.task, func(ctx context.Context) (convert.Info, error) {
		return batch.Describe(ctx, []batch.Item{item}, 1)[0], nil
	}, func(info convert.Info, _ error) {
		switch {
		case info.Entries != nil:
			view.ShowOnly(p.pages, p.contents.content)
			p.contents.set(info, now)
		case info.Error != "":
			p.say(sentence(info.Error))
		default:
			view.ShowOnly(p.pages, p.packed.content)
			p.packed.set(row.Name, info.Format, info.Bytes, "Unpacked", *info.UnpackedBytes, []string{info.Summary()})
		}
	})
}

func (p *contentsPage) set(info convert.Info, from basis) {
	p.entries, p.listed = info.Entries, from
	p.summary.Set(convert.Count(len(info.Entries), "file") + ", " + convert.Count(*info.UnpackedBytes, "byte") + " unpacked")
	if p.problem.Set(""); info.Error != "" {
		p.problem.Set(sentence(reason(errors.New(info.Error))))
	}
	p.list.UnselectAll()
	p.one.Disable()
	p.content.Refresh()
}

func (p *contentsPage) entrySelected(i widget.ListItemID) {
	p.selected = i
	p.one.Enable()
	if entry := p.entries[i]; entry.Error != "" {
		p.problem.Set(entry.Name + ": " + sentence(entry.Error))
		p.content.Refresh()
	}
}

func (p *contentsPage) unpack(entry *int) {
	p.w.runner.start(func(row *model.Row) bool { return row == p.listed.row }, entry)
}

func (p *contentsPage) showEntry(i widget.ListItemID, object fyne.CanvasObject) {
	e, color := p.entries[i], theme.ColorNameForeground
	if e.Error != "" {
		color = theme.ColorNameError
	}
	object.(*entryRow).set(color, e.Name, e.Type, e.Date(), e.Method, convert.Number(e.Bytes), convert.Number(e.PackedBytes))
}

// An entryRow is a line of the table. The name takes the width that the other columns leave.
type entryRow struct {
	widget.BaseWidget
	cells [6]*view.Text
}

func newEntryRow() *entryRow {
	r := new(entryRow)
	for i := range r.cells {
		r.cells[i] = view.NewCaption("")
	}
	r.cells[0].KeepEnd, r.cells[4].Align, r.cells[5].Align = true, fyne.TextAlignTrailing, fyne.TextAlignTrailing
	r.ExtendBaseWidget(r)
	return r
}

func (r *entryRow) CreateRenderer() fyne.WidgetRenderer {
	columns := container.NewHBox()
	for i, width := range []float32{68, 98, 76, 58, 54} {
		columns.Add(view.Width(width, r.cells[i+1]))
	}
	return widget.NewSimpleRenderer(view.Inset(4, 4, view.Between(nil, r.cells[0], columns)))
}

func (r *entryRow) set(color fyne.ThemeColorName, texts ...string) {
	for i, text := range texts {
		r.cells[i].SetColored(text, color)
	}
}
