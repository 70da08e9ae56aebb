package ui

import (
	"cmp"
	"context"
	"path/filepath"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"smidge/app/internal/batch"
	"smidge/app/internal/convert"
	"smidge/app/internal/ui/model"
	"smidge/app/internal/ui/view"
)

// packedPage is the preview for a compressor: two sizes, as bars.
type packedPage struct {
	content               fyne.CanvasObject
	title, verdict        *view.Text
	beforeText, afterText *view.Text
	beforeBar, afterBar   *view.Bar
	notes                 *view.Paragraph
}

func newPackedPage() *packedPage {
	p := &packedPage{
		title: view.NewTitle("", 1.4), verdict: view.NewTitle("", 1), notes: view.NewParagraph(),
		beforeText: view.NewText(""), beforeBar: view.NewBar(1, theme.ColorNameDisabled, 22),
		afterText: view.NewText(""), afterBar: view.NewBar(1, theme.ColorNamePrimary, 22),
	}
	p.content = view.Inset(32, 0, view.Middle(view.Inset(0, 8, p.title),
		p.beforeText, p.beforeBar, p.afterText, p.afterBar, view.Inset(0, 8, p.verdict), p.notes))
	return p
}

func (p *packedPage) set(title, beforeLabel string, before int64, afterLabel string, after int64, notes []string) {
	p.title.Set(title)
	p.beforeText.Set(beforeLabel + ": " + convert.Count(before, "byte"))
	p.afterText.Set(afterLabel + ": " + convert.Count(after, "byte"))
	larger := float64(max(before, after, 1))
	p.beforeBar.SetFraction(float64(before) / larger)
	p.afterBar.SetFraction(float64(after) / larger)
	p.verdict.Set("")
	p.notes.Set(sentences(notes[:min(len(notes), 5)]))
	p.content.Refresh()
}

// A packing is what one output of a compressor would come to.
type packing struct {
	inputs []convert.Input
	size   int64
	notes  []string
}

func (p *previewPane) showPacked(row *model.Row) {
	w, req, index := p.w, p.w.request(), slices.Index(p.w.list.Rows, row)
	if w.adding > 0 {
		p.say("Looking for files…")
		return
	}
	p.say("Packing " + row.Name + " to see its size…")
	start(w.background, &p.task, func(ctx context.Context) (packing, error) {
		inputs, leftOut := batch.Companions(req, index)
		return batch.Within(ctx, inputs[0].MemoryNeed(req.Settings.Target), func() (packing, error) {
			size, notes, err := convert.PackedSize(ctx, inputs, req.Settings)
			return packing{inputs, size, append(leftOut, notes...)}, err
		})
	}, func(result packing, err error) {
		if err != nil {
			p.say(sentence(err.Error()))
			return
		}
		title, before := row.Name, convert.TotalSize(result.inputs)
		if len(result.inputs) == 1 {
			row.Estimate = result.size
			w.files.refreshSoon()
		} else {
			title = filepath.Base(cmp.Or(row.Folder, row.Name)) + ": " + convert.Count(len(result.inputs), "file") + " in one archive"
		}
		view.ShowOnly(p.pages, p.packed.content)
		p.packed.set(title, "Original", before, req.Settings.Target.Format().Label, result.size, result.notes)
		p.packed.verdict.SetColored(comparedWith(before, result.size))
	})
}
