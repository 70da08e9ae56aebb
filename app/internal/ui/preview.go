package ui

import (
	"errors"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"smidge/app/internal/input"
	"smidge/app/internal/settings"
	"smidge/app/internal/ui/async"
	"smidge/app/internal/ui/dialogs"
	"smidge/app/internal/ui/model"
	"smidge/app/internal/ui/view"
	"smidge/app/internal/words"
	"smidge/codec/pie"
)

// previewPane shows what saving the selected file would give, on the page that suits it.
type previewPane struct {
	list           *model.List
	plan           *model.Plan
	current        *model.Current
	runner         *model.Runner
	onNeedsPalette func()
	task           *async.Task // shared by the pages

	content           *fyne.Container
	tools             fyne.CanvasObject // for beside the tabs
	pages             *view.Pages
	footer            *container.Scroll
	warning, footnote *view.Paragraph
	ofRun, ofResult   remarks
	pictures          *picturesPage
	packed            *packedPage
	contents          *contentsPage
}

// remarks are what is said under the preview.
type remarks struct{ warnings, notes []string }

func newPreviewPane(state *model.Workspace, host *dialogs.Host, loop *async.Loop) *previewPane {
	p := &previewPane{
		list:     state.List,
		plan:     state.Plan,
		current:  state.Current,
		runner:   state.Runner,
		task:     loop.NewTask(),
		warning:  view.NewWarning(),
		footnote: view.NewParagraph(),
	}
	p.pictures = newPicturesPage(state, host, loop, p.task)
	p.tools = view.Width(96, p.pictures.zoom.Content)
	p.pictures.onRemarks = p.showRemarks
	p.packed = newPackedPage(newPackIntoOneButton(state.Runner, host))
	p.contents = newContentsPage(state, host, loop)
	p.pages = view.NewPages(p.pictures.content, p.packed.content, p.contents.page)
	// The notes scroll, so that however many there are, nothing above them moves.
	p.footer = container.NewVScroll(view.Inset(view.Margin, 0, view.Lines(p.warning, p.footnote)))
	p.footer.SetMinSize(fyne.NewSize(0, 37))
	p.content = view.Column(nil, p.pages.Content, p.footer)
	return p
}

func (p *previewPane) Hide() {
	view.ShowIf(p.pictures.zoom.Content, false)
	p.task.Stop()
	p.pictures.player.Suspend()
}

func (p *previewPane) Show() {
	p.task.Stop()
	subject := p.current.Subject()
	row, format := subject.Row, subject.Settings.Format()
	p.ofRun = p.describeOutcome(row, format)
	switch {
	case row == nil:
		p.pages.Say("Drop files on the window to convert them.")
	case row.Problem(format) != nil:
		p.pages.Say(model.Advice(row.Problem(format), row))
	case format.Unpacks():
		p.showContents(row)
	case format.Compresses():
		p.showPacked(row)
	case errors.Is(row.LoadErr, pie.ErrNoPalette):
		p.pages.Offer(words.Problem(row.LoadErr), "Choose its palette…", p.onNeedsPalette)
	case subject.Problem != "":
		p.pages.Say(subject.Problem)
	default:
		p.pages.Show(p.pictures.content)
		view.ShowIf(p.pictures.zoom.Content, true)
		p.showRemarks(p.ofResult)
		p.pictures.show(subject)
		return
	}
	view.ShowIf(p.pictures.zoom.Content, false)
	p.pictures.source = nil
	p.showRemarks(remarks{})
	p.pictures.player.Suspend()
}

func (p *previewPane) showRemarks(ofResult remarks) {
	p.ofResult = ofResult
	warned := p.warning.Set(words.Sentences(slices.Concat(p.ofRun.warnings, ofResult.warnings)))
	noted := p.footnote.Set(words.Sentences(slices.Concat(p.ofRun.notes, ofResult.notes)))
	if warned || noted {
		p.footer.Refresh()
	}
}

// describeOutcome has room for what the row can only hint at.
func (p *previewPane) describeOutcome(row *model.Row, format *settings.Format) remarks {
	if row == nil {
		return remarks{}
	}
	switch outcome := row.Outcome(); {
	case row.Done() && format.Unpacks():
		return remarks{notes: append([]string{"saved to " + outcome.Output}, outcome.Notes...)}
	case row.Done():
		return remarks{notes: []string{"saved to " + outcome.Describe()}}
	case row.Failed() && !row.StillFails(): // the error may no longer hold
	case outcome != nil && !input.Unsuited(outcome.Err):
		problems := strings.Split("not saved: "+words.Message(outcome.Err), "\n")
		return remarks{warnings: problems[:min(len(problems), 3)], notes: outcome.Notes}
	case p.plan.AlreadyInFormat(row):
		return remarks{notes: []string{"to convert it all the same, change an option or choose a folder under Save to"}}
	}
	return remarks{}
}
