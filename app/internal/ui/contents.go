package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"smidge/app/internal/input"
	"smidge/app/internal/ui/archiveeditor"
	"smidge/app/internal/ui/async"
	"smidge/app/internal/ui/dialogs"
	"smidge/app/internal/ui/model"
	"smidge/app/internal/ui/view"
	"smidge/app/internal/words"
)

// contentsPage is the archive editor, and what it was last given.
type contentsPage struct {
	*archiveeditor.Editor
	page     fyne.CanvasObject
	row      *model.Row
	revision int // of row
}

func newContentsPage(state *model.Workspace, host *dialogs.Host, loop *async.Loop) *contentsPage {
	editor := archiveeditor.New(state.Archive, host, loop)
	return &contentsPage{Editor: editor, page: view.Inset(4, 4, editor.Content)}
}

func (p *previewPane) showContents(row *model.Row) {
	file, revision := row.File, row.Revision()
	if p.contents.row == row && p.contents.revision == revision {
		p.pages.Show(p.contents.page)
		p.contents.Show()
		return
	}
	p.pages.Say("Checking " + row.Name + "…")
	async.Start(p.task, row.ReadMemory(), file.Describe, func(info input.Info, err error) {
		switch {
		case info.Entries != nil:
			p.pages.Show(p.contents.page)
			p.contents.Set(file, info, err)
			p.contents.row, p.contents.revision = row, revision
		case err != nil:
			p.pages.Say(words.Problem(err))
		default:
			p.pages.Show(p.packed.content)
			p.packed.intoOne.Hide()
			p.packed.set(row.Name, info.Format, info.Bytes, "Unpacked", *info.UnpackedBytes, nil)
		}
	})
}

// tickedEntries returns those of the archive on show, and how many it has. Without one, both are zero.
func (p *previewPane) tickedEntries() (ticked []int, all int) {
	if !p.contents.page.Visible() {
		return nil, 0
	}
	return p.contents.Ticked()
}

// drop offers files to the archive on show. Without one, they go straight to the list.
func (p *previewPane) drop(paths []string, toList func()) {
	if p.contents.page.Visible() && len(p.list.Rows) > 0 {
		p.contents.Drop(paths, toList)
	} else {
		toList()
	}
}

var archiveTypes = []dialogs.FileType{
	{Label: "ShrinkIt archive", Extension: ".shk"},
	{Label: "Wrapped in Binary II", Extension: ".bxy"},
	{Label: "Disk archive", Extension: ".sdk"},
}

func newPackIntoOneButton(runner *model.Runner, host *dialogs.Host) *widget.Button {
	pack := func(path string) { host.ShowError(runner.PackIntoOne(path)) }
	return widget.NewButton("Pack all into one archive…", func() {
		host.AskPath("Pack all into one archive", "archive", archiveTypes, pack)
	})
}
