package ui

import (
	"cmp"
	"path/filepath"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"smidge/app/internal/batch"
	"smidge/app/internal/convert"
	"smidge/app/internal/ui/model"
	"smidge/app/internal/ui/view"
)

// runPane is the bottom of the window: where results go, the main button, and how the run went.
type runPane struct {
	w       *Window
	content *fyne.Container
	last    *run

	destination     *widget.Select
	status          *view.Text
	progress        *widget.ProgressBar
	report, running *fyne.Container
	convert         *widget.Button
	retry, openLast *widget.Button
}

const (
	besideOriginals = "Next to the originals"
	chooseAFolder   = "Choose a folder…"
)

var ifExistsChoices = []choice[batch.IfExists]{
	{batch.Rename, "Keep both"}, {batch.Skip, "Skip"}, {batch.Overwrite, "Replace"}, {batch.Fail, "Report an error"},
}

func newRunPane(w *Window) *runPane {
	p := &runPane{w: w, status: view.NewText(""), progress: widget.NewProgressBar()}
	p.destination = widget.NewSelect(nil, p.destinationChosen)
	ifExists := widget.NewSelect(labels(ifExistsChoices), nil)
	ifExists.SetSelectedIndex(slices.IndexFunc(ifExistsChoices, func(c choice[batch.IfExists]) bool { return c.value == w.prefs.IfExists }))
	ifExists.OnChanged = func(string) { w.prefs.IfExists = ifExistsChoices[ifExists.SelectedIndex()].value }

	p.convert = &widget.Button{Importance: widget.HighImportance, Icon: theme.ConfirmIcon(), OnTapped: p.runAll}
	p.retry = widget.NewButtonWithIcon("Retry failed", theme.ViewRefreshIcon(), p.retryFailed)
	p.openLast = widget.NewButtonWithIcon("Open output folder", theme.FolderOpenIcon(), p.openOutput)

	p.progress.TextFormatter = func() string { return "" } // it would be white on a pale ground
	p.running = container.NewHBox(view.Width(420, p.progress), widget.NewButtonWithIcon("Cancel", theme.CancelIcon(), p.cancel))
	p.report = view.Between(nil, view.Inset(6, 6, p.status), container.NewHBox(p.running, p.retry, p.openLast))
	p.content = container.NewVBox(p.report, container.NewHBox(
		widget.NewLabel("Save to"), view.Width(240, p.destination), widget.NewLabel("If a file exists"), view.Width(150, ifExists),
		layout.NewSpacer(), view.Width(sideWidth, p.convert)))
	return p
}

func (p *runPane) show() {
	w, r := p.w, p.last
	p.showDestination()
	if text := verb(w.settings.Target) + " " + convert.Count(w.convertible(), "file"); p.convert.Text != text {
		p.convert.SetText(text)
	}
	view.EnableIf(p.convert, p.ready())

	ended := r != nil && !p.busy()
	if r != nil {
		p.status.Set(r.String())
		p.progress.SetValue(float64(r.finished()) / float64(max(r.total, 1)))
	}
	if slices.Contains([]bool{
		view.ShowIf(p.running, p.busy()),
		view.ShowIf(p.retry, ended && w.list.Count((*model.Row).Failed) > 0),
		view.ShowIf(p.openLast, ended && r.folder != ""),
		view.ShowIf(p.report, r != nil),
	}, true) {
		w.workspace.Refresh()
	}
}

func (p *runPane) showDestination() {
	options := []string{besideOriginals, chooseAFolder}
	if folder := p.w.prefs.OutputFolder; folder != "" {
		options = slices.Insert(options, 1, "Folder: "+filepath.Base(folder))
	}
	if current := options[len(options)-2]; p.destination.Selected != current {
		p.destination.Options, p.destination.Selected = options, current
		p.destination.Refresh()
	}
}

func (p *runPane) destinationChosen(option string) {
	switch option {
	case besideOriginals:
		p.setDestination("")
	case chooseAFolder:
		p.showDestination() // until one is chosen
		p.w.pickFolder(p.setDestination)
	}
}

func (p *runPane) setDestination(folder string) {
	p.w.prefs.OutputFolder = folder
	p.w.settingsChanged()
}

func (p *runPane) openOutput() {
	p.w.openFolder(cmp.Or(cmp.Or(p.last, new(run)).folder, p.w.prefs.OutputFolder, p.w.startFolder()))
}
