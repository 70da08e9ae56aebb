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
	onNeedsPalette func()
	task           *async.Task // shared by the pages

	content  *fyne.Container
	pages    *view.Pages
	outcome  *view.Paragraph
	pictures *picturesPage
	packed   *packedPage
	contents *contentsPage
	gather   fyne.CanvasObject
}

func newPreviewPane(state *model.Workspace, host *dialogs.Host, loop *async.Loop) *previewPane {
	p := &previewPane{
		list:    state.List,
		plan:    state.Plan,
		current: state.Current,
		task:    loop.NewTask(), outcome: view.NewParagraph(),
	}
	p.pictures = newPicturesPage(state, host, loop, p.task)
	p.packed = newPackedPage()
	p.contents = newContentsPage(state, host, loop)
	p.gather = newGatherButton(state.Runner, host)
	p.pages = view.NewPages(p.pictures.content, p.packed.content, p.contents.Content)
	footer := container.NewVBox(p.gather, view.Height(18, p.outcome)) // so that saving moves no control
	p.content = view.Inset(6, 4, container.NewBorder(nil, footer, nil, nil, p.pages.Content))
	return p
}

func (p *previewPane) Hide() {
	p.task.Stop()
	p.pictures.player.Suspend()
}

func (p *previewPane) Show() {
	p.task.Stop()
	subject := p.current.Subject()
	row, format := subject.Row, subject.Settings.Format()
	moved := p.outcome.Set(words.Sentences(p.describeOutcome(row, format)))
	moved = view.ShowIf(p.gather, p.plan.CanPackIntoOne()) || moved
	if moved {
		p.content.Refresh()
	}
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
		p.pages.Offer(words.Sentence(row.LoadErr.Error()), "Choose its palette…", p.onNeedsPalette)
	case subject.Problem != "":
		p.pages.Say(subject.Problem)
	default:
		p.pages.Show(p.pictures.content)
		p.pictures.show(subject)
		return
	}
	p.pictures.player.Suspend()
}

// describeOutcome has room for what the row can only hint at.
func (p *previewPane) describeOutcome(row *model.Row, format *settings.Format) []string {
	if row == nil {
		return nil
	}
	switch outcome := row.Outcome(); {
	case row.Done() && format.Unpacks():
		return append([]string{"saved to " + outcome.Output}, outcome.Notes...)
	case row.Done():
		return []string{"saved to " + outcome.Describe()}
	case outcome != nil && !input.Unsuited(outcome.Err):
		problems := strings.Split("not saved: "+outcome.Err.Error(), "\n")
		return slices.Concat(problems[:min(len(problems), 3)], outcome.Notes)
	case p.plan.AlreadyInFormat(row):
		return []string{"this file is in that format already. To convert it again, choose a folder under Save to"}
	}
	return nil
}
