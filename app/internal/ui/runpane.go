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
	"smidge/app/internal/settings"
	"smidge/app/internal/ui/dialogs"
	"smidge/app/internal/ui/form"
	"smidge/app/internal/ui/model"
	"smidge/app/internal/ui/view"
	"smidge/app/internal/words"
)

type runState interface {
	List() *model.List
	Settings() *settings.Settings
	IfExists() *batch.IfExists
	OutputFolder() string
	WorkingFolder() string
	Convertible() int
	Remaining() int
	CanRun() bool
	Running() bool
	Watching() bool
	LastRun() *model.Run

	SetOutputFolder(string)
	RunRemaining() error
	RetryFailed() error
	Cancel()
	Watch(on bool, onError func(error))
}

// runPane is the bottom of the window: where results go, the main button, and how the run went.
type runPane struct {
	state     runState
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

func newRunPane(state runState, host *dialogs.Host) *runPane {
	p := &runPane{state: state, dialogs: host, status: view.NewText(""), progress: widget.NewProgressBar()}
	p.destination = widget.NewSelect(nil, p.destinationChosen)
	choices := form.Form{OnEdited: func() {}}
	ifExists := form.DropDown(&choices, state.IfExists(), ifExistsChoices)
	choices.Show()

	p.convert = &widget.Button{Importance: widget.HighImportance, Icon: theme.ConfirmIcon(), OnTapped: p.runAll}
	p.watch = widget.NewCheck("Watch", p.watchTicked)
	p.retry = widget.NewButtonWithIcon("Retry failed", theme.ViewRefreshIcon(), p.retryFailed)
	p.openLast = widget.NewButtonWithIcon("Open output folder", theme.FolderOpenIcon(), p.openOutput)

	p.progress.TextFormatter = func() string { return "" } // it would be white on a pale ground
	cancel := widget.NewButtonWithIcon("Cancel", theme.CancelIcon(), state.Cancel)
	p.running = container.NewHBox(view.Width(420, p.progress), cancel)
	p.report = view.Between(nil, view.Inset(6, 6, p.status), container.NewHBox(p.running, p.retry, p.openLast))
	p.content = container.NewVBox(p.report, container.NewHBox(
		widget.NewLabel("Save to"), view.Width(240, p.destination),
		widget.NewLabel("If a file exists"), view.Width(150, ifExists),
		layout.NewSpacer(), p.watch, view.Width(sideWidth, p.convert)))
	return p
}

func (p *runPane) runAll()      { p.dialogs.Complain(p.state.RunRemaining()) }
func (p *runPane) retryFailed() { p.dialogs.Complain(p.state.RetryFailed()) }

func (p *runPane) watchTicked(on bool) {
	if on != p.state.Watching() {
		p.state.Watch(on, p.dialogs.Complain)
	}
}

func (p *runPane) show() {
	p.showDestination()
	label := p.mainLabel()
	if p.convert.Text != label {
		p.convert.SetText(label)
	}
	view.EnableIf(p.convert, p.state.CanRun())

	p.watch.SetChecked(p.state.Watching())
	view.EnableIf(p.watch, p.state.Settings().Format().TakesPictures())

	run := p.state.LastRun()
	if run != nil {
		p.status.Set(run.String())
		p.progress.SetValue(run.Fraction())
	}
	ended := run != nil && !p.state.Running()
	moved := []bool{
		view.ShowIf(p.running, p.state.Running()),
		view.ShowIf(p.retry, ended && p.state.List().Count((*model.Row).Failed) > 0),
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
	if folder := p.state.OutputFolder(); folder != "" {
		current = "Folder: " + filepath.Base(folder)
		p.destination.Options = slices.Insert(p.destination.Options, 1, current)
	}
	view.ShowSelected(p.destination, current)
}

func (p *runPane) destinationChosen(option string) {
	switch option {
	case besideOriginals:
		p.state.SetOutputFolder("")
	case chooseAFolder:
		p.showDestination() // until one is chosen
		p.dialogs.PickFolder(p.state.SetOutputFolder)
	}
}

func (p *runPane) openOutput() {
	folder := cmp.Or(p.state.OutputFolder(), p.state.WorkingFolder())
	if run := p.state.LastRun(); run != nil {
		folder = cmp.Or(run.Folder, folder)
	}
	p.dialogs.OpenFolder(folder)
}

func (p *runPane) mainLabel() string {
	verb := model.Verb(p.state.Settings().Format())
	all, remaining := p.state.Convertible(), p.state.Remaining()
	if remaining == 0 || remaining == all || p.state.Running() {
		return verb + " " + words.Count(all, "file")
	}
	return verb + " " + words.Count(remaining, "remaining file")
}
