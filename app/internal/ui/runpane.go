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
	"smidge/app/internal/ui/dialogs"
	"smidge/app/internal/ui/form"
	"smidge/app/internal/ui/model"
	"smidge/app/internal/ui/view"
	"smidge/app/internal/words"
)

// runPane is the bottom of the window: where results go, the main button, and how the run went.
type runPane struct {
	list      *model.List
	options   *model.Options
	folders   *model.Folders
	plan      *model.Plan
	runner    *model.Runner
	auto      *model.AutoConverter
	dialogs   *dialogs.Host
	onResized func()

	content         *fyne.Container
	destination     *widget.Select
	status          *view.Text
	progress        *widget.ProgressBar
	report, running *fyne.Container
	convert         *widget.Button
	watch           *widget.Check
	retry, openLast *widget.Button
}

const (
	besideOriginals = "Next to the originals"
	chooseAFolder   = "Choose a folder…"
)

var ifExistsChoices = form.Choice(batch.Rename, "Keep both").
	Or(batch.Skip, "Skip").Or(batch.Overwrite, "Replace").Or(batch.Fail, "Report an error")

func newRunPane(state *model.Workspace, host *dialogs.Host) *runPane {
	p := &runPane{
		list:    state.List,
		options: state.Options,
		folders: state.Folders,
		plan:    state.Plan,
		runner:  state.Runner,
		auto:    state.Auto,
		dialogs: host, status: view.NewText(""), progress: widget.NewProgressBar(),
	}
	p.destination = widget.NewSelect(nil, p.destinationChosen)
	choices := form.Form{OnEdited: func() {}}
	ifExists := form.DropDown(&choices, &state.Options.IfExists, ifExistsChoices)
	choices.Show()

	p.convert = &widget.Button{Importance: widget.HighImportance, Icon: theme.ConfirmIcon(), OnTapped: p.runAll}
	p.watch = widget.NewCheck("Watch", p.watchTicked)
	p.retry = widget.NewButtonWithIcon("Retry failed", theme.ViewRefreshIcon(), p.retryFailed)
	p.openLast = widget.NewButtonWithIcon("Open output folder", theme.FolderOpenIcon(), p.openOutput)

	p.progress.TextFormatter = func() string { return "" } // it would be white on a pale ground
	cancel := widget.NewButtonWithIcon("Cancel", theme.CancelIcon(), state.Runner.Cancel)
	p.running = container.NewHBox(view.Width(420, p.progress), cancel)
	p.report = view.Between(nil, view.Inset(6, 6, p.status), container.NewHBox(p.running, p.retry, p.openLast))
	p.content = container.NewVBox(p.report, container.NewHBox(
		widget.NewLabel("Save to"), view.Width(240, p.destination),
		widget.NewLabel("If a file exists"), view.Width(150, ifExists),
		layout.NewSpacer(), p.watch, view.Width(sideWidth, p.convert)))
	return p
}

func (p *runPane) runAll()      { p.dialogs.Complain(p.runner.RunRemaining()) }
func (p *runPane) retryFailed() { p.dialogs.Complain(p.runner.RetryFailed()) }

func (p *runPane) watchTicked(on bool) {
	if on != p.auto.Watching() {
		p.auto.Watch(on, p.dialogs.Complain)
	}
}

func (p *runPane) show() {
	p.showDestination()
	label := p.mainLabel()
	if p.convert.Text != label {
		p.convert.SetText(label)
	}
	view.EnableIf(p.convert, p.runner.CanRun())

	p.watch.SetChecked(p.auto.Watching())
	view.EnableIf(p.watch, p.options.Format().TakesPictures())

	run := p.runner.Last()
	if run != nil {
		p.status.Set(run.String())
		p.progress.SetValue(run.Fraction())
	}
	ended := run != nil && !p.runner.Running()
	moved := []bool{
		view.ShowIf(p.running, p.runner.Running()),
		view.ShowIf(p.retry, ended && p.list.Count((*model.Row).Failed) > 0),
		view.ShowIf(p.openLast, ended && run.Folder != ""),
		view.ShowIf(p.report, run != nil),
	}
	if slices.Contains(moved, true) {
		p.onResized()
	}
}

func (p *runPane) showDestination() {
	current := besideOriginals
	p.destination.Options = []string{besideOriginals, chooseAFolder}
	if folder := p.options.OutputFolder(); folder != "" {
		current = "Folder: " + filepath.Base(folder)
		p.destination.Options = slices.Insert(p.destination.Options, 1, current)
	}
	view.ShowSelected(p.destination, current)
}

func (p *runPane) destinationChosen(option string) {
	switch option {
	case besideOriginals:
		p.options.SetOutputFolder("")
	case chooseAFolder:
		p.showDestination() // until one is chosen
		p.dialogs.PickFolder(p.options.SetOutputFolder)
	}
}

func (p *runPane) openOutput() {
	folder := cmp.Or(p.options.OutputFolder(), p.folders.WorkingFolder())
	if run := p.runner.Last(); run != nil {
		folder = cmp.Or(run.Folder, folder)
	}
	p.dialogs.OpenFolder(folder)
}

func (p *runPane) mainLabel() string {
	verb := model.Verb(p.options.Format())
	all, remaining := p.plan.Convertible(), p.plan.Remaining()
	if remaining == 0 || remaining == all || p.runner.Running() {
		return verb + " " + words.Count(all, "file")
	}
	return verb + " " + words.Count(remaining, "remaining file")
}
