package ui

import (
	"cmp"
	"context"
	"path/filepath"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"smidge/app/internal/batch"
	"smidge/app/internal/input"
	"smidge/app/internal/pack"
	"smidge/app/internal/ui/async"
	"smidge/app/internal/ui/model"
	"smidge/app/internal/ui/view"
	"smidge/app/internal/words"
)

// packedPage is the preview for a compressor: two sizes, as bars.
type packedPage struct {
	content               fyne.CanvasObject
	title, verdict        *view.Text
	beforeText, afterText *view.Text
	beforeBar, afterBar   *view.Bar
	notes                 *view.Paragraph
	intoOne               *widget.Button
}

func newPackedPage(intoOne *widget.Button) *packedPage {
	p := &packedPage{
		intoOne: intoOne,
		title:   view.NewTitle("", 1.4), verdict: view.NewTitle("", 1), notes: view.NewParagraph(),
		beforeText: view.NewText(""), beforeBar: view.NewBar(1, theme.ColorNameDisabled, 22),
		afterText: view.NewText(""), afterBar: view.NewBar(1, theme.ColorNamePrimary, 22),
	}
	p.content = view.Inset(32, 0, view.Middle(view.Inset(0, 8, p.title),
		p.beforeText, p.beforeBar, p.afterText, p.afterBar, view.Inset(0, 8, p.verdict), p.notes,
		container.NewHBox(intoOne)))
	return p
}

func (p *packedPage) set(title, beforeLabel string, before int64, afterLabel string, after int64, notes []string) {
	p.title.Set(title)
	p.beforeText.Set(beforeLabel + ": " + words.Count(before, "byte"))
	p.afterText.Set(afterLabel + ": " + words.Count(after, "byte"))
	larger := float64(max(before, after, 1))
	p.beforeBar.SetFraction(float64(before) / larger)
	p.afterBar.SetFraction(float64(after) / larger)
	p.verdict.Set("")
	p.notes.Set(words.Sentences(notes[:min(len(notes), 5)]))
	p.content.Refresh()
}

// A packing is what one output of a compressor would come to.
type packing struct {
	inputs input.Files
	size   int64
	notes  []string
}

func measurePacking(ctx context.Context, req batch.Request, index int) (packing, error) {
	inputs, leftOut := batch.GroupOf(req, index)
	size, notes, err := pack.Size(ctx, inputs.Sources(), req.Settings)
	return packing{inputs, size, append(leftOut, notes...)}, err
}

func (p *previewPane) showPacked(row *model.Row) {
	if p.plan.Busy() {
		p.pages.Say("Looking for files…")
		return
	}
	p.pages.Say("Packing " + row.Name + " to see its size…")
	req := p.plan.Request()
	index := slices.Index(p.list.Rows, row)
	measure := func(ctx context.Context) (packing, error) { return measurePacking(ctx, req, index) }
	async.Start(p.task, row.MemoryNeed(req.Settings), measure, func(result packing, err error) {
		if err != nil {
			p.pages.Say(words.Problem(err))
			return
		}
		title := row.Name
		if n := len(result.inputs); n == 1 {
			p.list.SetEstimate(row, model.Estimate{Bytes: result.size})
		} else {
			title = filepath.Base(cmp.Or(row.Folder, row.Name)) + ": " + words.Count(n, "file") + " in one archive"
		}
		before := result.inputs.Size()
		p.pages.Show(p.packed.content)
		view.ShowIf(p.packed.intoOne, p.plan.CanPackIntoOne() && len(result.inputs) < len(p.list.Rows))
		view.EnableIf(p.packed.intoOne, p.runner.CanRun())
		p.packed.set(title, "Original", before, req.Settings.Format().Label, result.size, result.notes)
		if p.plan.AlreadyInFormat(row) {
			p.packed.verdict.SetColored(model.Skipped(req.Settings.Format()), theme.ColorNameWarning)
		} else {
			p.packed.verdict.SetColored(comparedWith(before, result.size))
		}
	})
}
