package ui

import (
	"cmp"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"smidge/app/internal/ui/dialogs"
	"smidge/app/internal/ui/model"
	"smidge/app/internal/ui/view"
	"smidge/app/internal/words"
)

// statusBar sums up the list, or the run. It is always there, so that a run moves nothing.
type statusBar struct {
	list    *model.List
	options *model.Options
	folders *model.Folders
	runner  *model.Runner
	auto    *model.AutoConverter
	dialogs *dialogs.Host

	content                 *fyne.Container
	headline, detail        *view.Text
	track                   fyne.CanvasObject // that progress fills
	progress                *view.Bar
	cancel, notes, openLast *widget.Button
	watch                   *widget.Check
}

func newStatusBar(state *model.Workspace, host *dialogs.Host) *statusBar {
	b := &statusBar{
		list:     state.List,
		options:  state.Options,
		folders:  state.Folders,
		runner:   state.Runner,
		auto:     state.Auto,
		dialogs:  host,
		headline: view.NewText(""),
		detail:   view.NewCaption(""),
		progress: view.NewBar(0, theme.ColorNamePrimary, 4),
	}
	b.cancel = widget.NewButton("Cancel", b.runner.Cancel)
	b.notes = view.QuietButton("Note", b.showNotes)
	b.notes.Icon = theme.InfoIcon()
	b.openLast = widget.NewButtonWithIcon("Open folder", theme.FolderOpenIcon(), b.openOutput)
	b.watch = widget.NewCheck("Watch", b.watchTicked)

	b.track = container.NewStack(view.NewBar(1, theme.ColorNameSeparator, 4), b.progress)
	texts := view.Lines(layout.NewSpacer(), b.headline, b.detail, b.track, layout.NewSpacer())
	buttons := view.Inset(0, 6, container.NewHBox(b.notes, b.cancel, b.openLast, b.watch))
	row := view.Height(42, view.Inset(view.Margin, 0, view.Between(nil, texts, buttons)))
	b.content = view.Lines(widget.NewSeparator(), row)
	return b
}

func (b *statusBar) show() {
	run, running := b.runner.Last(), b.runner.Running()
	ended := run != nil && !running
	headline, detail := b.describeList(), ""
	if run != nil {
		headline, detail = run.Headline(), run.Detail()
		b.progress.SetFraction(run.Fraction())
	}
	if !running && b.auto.Watching() {
		detail = strings.TrimSpace("Each picture is converted whenever it is saved. " + detail)
	}
	b.headline.Set(headline)
	b.detail.Set(detail)
	b.watch.SetChecked(b.auto.Watching())
	moved := []bool{
		view.ShowIf(b.detail, detail != ""),
		view.ShowIf(b.track, running),
		view.ShowIf(b.cancel, running),
		view.ShowIf(b.notes, ended && run.Notes() != nil),
		view.ShowIf(b.openLast, ended && run.Folder != ""),
		view.ShowIf(b.watch, b.options.Format().TakesPictures()),
	}
	if slices.Contains(moved, true) {
		b.content.Refresh()
	}
}

func (b *statusBar) describeList() string {
	files := words.Count(len(b.list.Rows), "file")
	if selected := len(b.list.Selection()); selected > 1 {
		return words.Number(selected) + " of " + files + " selected"
	}
	return files + ", " + words.Bytes(b.list.Size())
}

func (b *statusBar) showNotes() {
	b.dialogs.Tell("About the palette file", words.Sentences(b.runner.Last().Notes()))
}

func (b *statusBar) watchTicked(on bool) {
	if on != b.auto.Watching() {
		b.auto.Watch(on, b.dialogs.ShowError)
	}
}

func (b *statusBar) openOutput() {
	folder := cmp.Or(b.options.OutputFolder(), b.folders.WorkingFolder())
	if run := b.runner.Last(); run != nil {
		folder = cmp.Or(run.Folder, folder)
	}
	b.dialogs.OpenFolder(folder)
}
