// Package archiveeditor is the page that lists an archive, shows what is inside its
// entries, and changes it.
package archiveeditor

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"smidge/app/internal/input"
	"smidge/app/internal/ui/async"
	"smidge/app/internal/ui/dialogs"
	"smidge/app/internal/ui/model"
	"smidge/app/internal/ui/view"
	"smidge/app/internal/words"
)

// An Editor shows one archive at a time.
type Editor struct {
	Content fyne.CanvasObject
	List    *widget.List
	// OnTicked follows each change to the ticks.
	OnTicked func()

	archive *model.ArchiveEditor
	dialogs *dialogs.Host
	viewer  *viewer
	summary *view.Text
	message *view.Paragraph

	tickAll                     *widget.Check
	add, rename, retype, remove *widget.Button

	file     input.File // as it was when it was listed
	entries  []input.EntryInfo
	ticked   []bool
	selected int      // the entry in the viewer, or none
	problem  string   // with the archive as a whole
	notes    []string // of the last change
}

const none = -1

// New returns an editor with no archive.
func New(archive *model.ArchiveEditor, host *dialogs.Host, loop *async.Loop) *Editor {
	e := &Editor{
		archive: archive, dialogs: host, viewer: newViewer(loop.NewTask()), selected: none,
		summary: view.NewCaption(""), message: view.NewParagraph(),
	}
	e.List = widget.NewList(func() int { return len(e.entries) }, newEntryRow, e.showEntry)
	e.List.OnSelected = e.entrySelected
	e.tickAll = widget.NewCheck("All", e.setAllTicks)
	e.add = view.QuietButton("Add…", e.pickFile)
	e.rename = view.QuietButton("Rename…", e.askName)
	e.retype = view.QuietButton("Set type…", e.askType)
	e.remove = view.QuietButton("Delete…", e.askToDelete)

	header := view.Row(e.tickAll, layout.NewSpacer(), e.add, e.rename, e.retype, e.remove)
	footer := view.Inset(8, 2, container.NewVBox(e.message, e.summary))
	e.Content = view.Column(header, view.Split(e.List, e.viewer.pages.Content, 0.5), footer)
	return e
}

// Set lists an archive. The problem is any that describing it found.
func (e *Editor) Set(file input.File, info input.Info, problem error) {
	again := none // the entry to go on showing, after a change that moved none
	if file.Path != e.file.Path {
		e.notes = nil
		e.List.ScrollToTop()
	} else if len(info.Entries) == len(e.entries) {
		again = e.selected
	}
	e.file, e.entries, e.ticked, e.selected = file, info.Entries, make([]bool, len(info.Entries)), none
	files, bytes := words.Count(len(info.Entries), "file"), words.Count(*info.UnpackedBytes, "byte")
	e.summary.Set(files + ", " + bytes + " when unpacked")
	e.problem = ""
	if problem != nil {
		e.problem = model.Reason(problem)
	}
	e.viewer.clear()
	e.List.UnselectAll()
	if again != none {
		e.List.Select(again)
	}
	e.ticksChanged()
	e.Content.Refresh()
}

// Show brings the controls up to date.
func (e *Editor) Show() {
	chosen, idle := len(e.chosen()), e.archive.CanEdit()
	view.EnableIf(e.add, idle)
	view.EnableIf(e.rename, idle && chosen == 1)
	view.EnableIf(e.retype, idle && chosen > 0)
	view.EnableIf(e.remove, idle && chosen > 0)
	e.tickAll.Checked = !slices.Contains(e.ticked, false)
	e.tickAll.Refresh()
	if e.message.Set(words.Sentences(e.messages())) {
		e.Content.Refresh()
	}
}

func (e *Editor) messages() []string {
	const maxNotes = 3
	messages := slices.Clone(e.notes[:min(len(e.notes), maxNotes)])
	if len(e.notes) > maxNotes {
		messages = append(messages, words.Count(len(e.notes)-maxNotes, "more note"))
	}
	switch {
	case e.selected != none && e.entries[e.selected].Error != "":
		return append(messages, e.entries[e.selected].Name+": "+words.Message(e.entries[e.selected].Err))
	case e.problem != "":
		return append(messages, e.problem)
	}
	return messages
}

// Ticked returns the entries that are ticked, and how many there are in all.
func (e *Editor) Ticked() (entries []int, all int) {
	for i, ticked := range e.ticked {
		if ticked {
			entries = append(entries, i)
		}
	}
	return entries, len(e.entries)
}

// chosen returns the entries that are ticked, or else the one that is selected.
func (e *Editor) chosen() []int {
	entries, _ := e.Ticked()
	if entries == nil && e.selected != none {
		return []int{e.selected}
	}
	return entries
}

func (e *Editor) entrySelected(i widget.ListItemID) {
	e.selected = i
	e.viewer.open(e.file, i)
	e.Show()
}

func (e *Editor) setAllTicks(on bool) {
	for i := range e.ticked {
		e.ticked[i] = on
	}
	e.List.Refresh()
	e.ticksChanged()
}

func (e *Editor) ticksChanged() {
	e.Show()
	e.OnTicked()
}

func (e *Editor) showEntry(i widget.ListItemID, object fyne.CanvasObject) {
	entry, row, color := e.entries[i], object.(*entryRow), theme.ColorNameForeground
	if entry.Error != "" {
		color = theme.ColorNameError
	}
	row.tick.OnChanged = nil
	row.tick.SetChecked(e.ticked[i])
	row.tick.OnChanged = func(on bool) {
		e.ticked[i] = on
		e.ticksChanged()
	}
	row.name.SetColored(entry.Name, color)
	row.details.Set(entry.Type + "  ·  " + entry.Date() + "  ·  " + entry.Method)
	row.size.Set(words.Count(entry.Bytes, "byte"))
	row.packed.Set(words.Number(entry.PackedBytes) + " packed")
}

// An entryRow shows one entry of the archive at a time.
type entryRow struct {
	widget.BaseWidget
	tick                        *widget.Check
	name, details, size, packed *view.Text
}

func newEntryRow() fyne.CanvasObject {
	r := &entryRow{
		tick: widget.NewCheck("", nil),
		name: view.NewText(""), size: view.NewText("").Aligned(fyne.TextAlignTrailing),
		details: view.NewCaption(""), packed: view.NewCaption("").Aligned(fyne.TextAlignTrailing),
	}
	r.name.KeepEnd = true
	r.ExtendBaseWidget(r)
	return r
}

func (r *entryRow) CreateRenderer() fyne.WidgetRenderer {
	sizes := view.Width(110, view.Lines(r.size, r.packed))
	texts := view.Inset(6, 2, view.Between(nil, view.Lines(r.name, r.details), sizes))
	return widget.NewSimpleRenderer(view.Between(r.tick, texts, nil))
}
