package ui

import (
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"smidge/app/internal/batch/ifexists"
	"smidge/app/internal/ui/dialogs"
	"smidge/app/internal/ui/form"
	"smidge/app/internal/ui/model"
	"smidge/app/internal/ui/view"
	"smidge/app/internal/words"
)

// runPane is the foot of the side panel: where results go, and the main button.
type runPane struct {
	options *model.Options
	plan    *model.Plan
	runner  *model.Runner
	dialogs *dialogs.Host
	// entries returns the ticked files of the archive on show, and how many it has.
	entries func() (ticked []int, all int)

	content     fyne.CanvasObject
	destination *widget.Select
	convert     *widget.Button
}

const (
	besideOriginals = "The same folder"
	chooseAFolder   = "Choose a folder…"
)

var ifExistsChoices = form.Choice(ifexists.Rename, "Keep both").
	Or(ifexists.Skip, "Skip").Or(ifexists.Overwrite, "Replace").Or(ifexists.Fail, "Report an error")

func newRunPane(state *model.Workspace, host *dialogs.Host) *runPane {
	p := &runPane{options: state.Options, plan: state.Plan, runner: state.Runner, dialogs: host}
	p.destination = widget.NewSelect(nil, p.destinationChosen)
	choices := form.Form{OnEdited: func() {}}
	ifExists := form.DropDown(&choices, &p.options.IfExists, ifExistsChoices)
	choices.Show()
	p.convert = &widget.Button{Importance: widget.HighImportance, OnTapped: p.run}

	p.content = view.Lines(widget.NewSeparator(), view.Inset(form.Margin, 8, container.NewVBox(
		form.Labelled("Save to", p.destination),
		form.Labelled("If it exists", ifExists),
		view.Inset(0, 2, view.Height(36, p.convert)))))
	return p
}

func (p *runPane) run() {
	if !p.runner.CanRun() { // the button is disabled, but its key is not
		return
	}
	switch ticked, all := p.entries(); len(ticked) {
	case 0:
		p.dialogs.ShowError(p.runner.RunRemaining())
	case all:
		p.dialogs.ShowError(p.runner.UnpackEntries(nil))
	default:
		p.dialogs.ShowError(p.runner.UnpackEntries(ticked))
	}
}

func (p *runPane) show() {
	p.showDestination()
	view.SetLabel(p.convert, p.mainLabel())
	view.EnableIf(p.convert, p.runner.CanRun())
}

func (p *runPane) showDestination() {
	current := besideOriginals
	p.destination.Options = []string{besideOriginals, chooseAFolder}
	if folder := p.options.OutputFolder(); folder != "" {
		current = filepath.Base(folder) + string(filepath.Separator)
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

func (p *runPane) mainLabel() string {
	verb := model.Verb(p.options.Format())
	all, remaining := p.plan.Convertible(), p.plan.Remaining()
	if all == 0 {
		return "Nothing to " + strings.ToLower(verb)
	}
	switch ticked, entries := p.entries(); {
	case ticked != nil:
		return verb + " " + words.Count(len(ticked), "ticked file")
	case entries > 0 && all == 1:
		return verb + " the whole archive"
	}
	if remaining == 0 || remaining == all || p.runner.Running() {
		return verb + " " + words.Count(all, "file")
	}
	return verb + " " + words.Count(remaining, "remaining file")
}
