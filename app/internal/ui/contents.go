package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"smidge/app/internal/input"
	"smidge/app/internal/ui/async"
	"smidge/app/internal/ui/dialogs"
	"smidge/app/internal/ui/model"
	"smidge/app/internal/ui/view"
	"smidge/app/internal/words"
)

type contentsState interface {
	Selected() *model.Row
	Run(rows []*model.Row, entry *int) error
}

// contentsPage lists an archive.
type contentsPage struct {
	state   contentsState
	dialogs *dialogs.Host

	content fyne.CanvasObject
	summary *view.Text
	problem *view.Paragraph
	list    *widget.List
	one     *widget.Button

	listed   model.Fingerprint
	entries  []input.EntryInfo
	selected int
}

func newContentsPage(state contentsState, host *dialogs.Host) *contentsPage {
	p := &contentsPage{state: state, dialogs: host, summary: view.NewCaption(""), problem: view.NewParagraph()}
	p.list = widget.NewList(func() int { return len(p.entries) }, newEntryRow, p.showEntry)
	p.list.OnSelected = p.entrySelected
	p.one = widget.NewButton("Unpack selected", func() { p.unpack(new(p.selected)) })
	all := widget.NewButton("Unpack all", func() { p.unpack(nil) })
	footer := container.NewVBox(p.problem, view.Between(nil, p.summary, container.NewHBox(p.one, all)))
	p.content = container.NewBorder(nil, footer, nil, nil, p.list)
	return p
}

func (p *previewPane) showContents(row *model.Row) {
	now := model.Fingerprint{Path: row.Path, ListVersion: p.state.List().Version}
	if p.contents.listed.Equal(now) {
		p.pages.Show(p.contents.content)
		return
	}
	p.pages.Say("Checking " + row.Name + "…")
	async.Start(p.task, row.ReadMemory(), row.File.Describe, func(info input.Info, err error) {
		switch {
		case info.Entries != nil:
			p.pages.Show(p.contents.content)
			p.contents.set(info, err)
			p.contents.listed = now
		case err != nil:
			p.pages.Say(words.Sentence(err.Error()))
		default:
			p.pages.Show(p.packed.content)
			p.packed.set(row.Name, info.Format, info.Bytes, "Unpacked", *info.UnpackedBytes, []string{info.Summary()})
		}
	})
}

func (p *contentsPage) set(info input.Info, problem error) {
	p.entries = info.Entries
	files, bytes := words.Count(len(info.Entries), "file"), words.Count(*info.UnpackedBytes, "byte")
	p.summary.Set(files + ", " + bytes + " unpacked")
	p.problem.Set("")
	if problem != nil {
		p.problem.Set(words.Sentence(model.Reason(problem)))
	}
	p.list.UnselectAll()
	p.one.Disable()
	p.content.Refresh()
}

func (p *contentsPage) entrySelected(i widget.ListItemID) {
	p.selected = i
	p.one.Enable()
	if entry := p.entries[i]; entry.Error != "" {
		p.problem.Set(entry.Name + ": " + words.Sentence(entry.Error))
		p.content.Refresh()
	}
}

func (p *contentsPage) unpack(entry *int) {
	p.dialogs.Complain(p.state.Run([]*model.Row{p.state.Selected()}, entry))
}

func (p *contentsPage) showEntry(i widget.ListItemID, object fyne.CanvasObject) {
	e, row, color := p.entries[i], object.(*entryRow), theme.ColorNameForeground
	if e.Error != "" {
		color = theme.ColorNameError
	}
	row.name.SetColored(e.Name, color)
	row.details.Set(e.Type + "  ·  " + e.Date() + "  ·  " + e.Method)
	row.size.Set(words.Count(e.Bytes, "byte"))
	row.packed.Set(words.Number(e.PackedBytes) + " packed")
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
	sizes := view.Width(130, view.Lines(r.size, r.packed))
	return widget.NewSimpleRenderer(view.Inset(6, 2, view.Between(nil, view.Lines(r.name, r.details), sizes)))
}
