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
	p.list = widget.NewList(func() int { return len(p.entries) }, newEntryRow, p.showEntry)
	p.list.OnSelected = p.entrySelected
	p.one = widget.NewButton("Unpack selected", func() { p.unpack(new(p.selected)) })
	all := widget.NewButton("Unpack all", func() { p.unpack(nil) })
	p.content = container.NewBorder(nil,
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
	e, row, color := p.entries[i], object.(*entryRow), theme.ColorNameForeground
	if e.Error != "" {
		color = theme.ColorNameError
	}
	row.name.SetColored(e.Name, color)
	row.details.Set(e.Type + "  ·  " + e.Date() + "  ·  " + e.Method)
	row.size.Set(convert.Count(e.Bytes, "byte"))
	row.packed.Set(convert.Number(e.PackedBytes) + " packed")
}

// An entryRow shows one entry of the archive at a time.
type entryRow struct {
	widget.BaseWidget
	name, details, size, packed *view.Text
}

func newEntryRow() fyne.CanvasObject {
	r := &entryRow{
		name: view.NewText(""), size: view.NewText("").Aligned(fyne.TextAlignTrailing),
		details: view.NewCaption(""), packed: view.NewCaption("").Aligned(fyne.TextAlignTrailing),
	}
	r.name.KeepEnd = true
	r.ExtendBaseWidget(r)
	return r
}

func (r *entryRow) CreateRenderer() fyne.WidgetRenderer {
	return widget.NewSimpleRenderer(view.Inset(6, 2, view.Between(nil, view.Lines(r.name, r.details), view.Width(130, view.Lines(r.size, r.packed)))))
}
