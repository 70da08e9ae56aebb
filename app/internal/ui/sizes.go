package ui

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"smidge/app/internal/batch"
	"smidge/app/internal/convert"
	"smidge/app/internal/safefile"
	"smidge/app/internal/ui/view"
)

// sizesPane compares every format, for the selected file or the whole list.
type sizesPane struct {
	w              *Window
	content, pages *fyne.Container
	message        *messagePage
	chart          *chart
	one, all       *widget.Button
	export         *widget.Button

	wholeList bool
	task      task
	shown     basis
	report    *convert.Report // nil until it is complete
}

func newSizesPane(w *Window) *sizesPane {
	p := &sizesPane{w: w, message: newMessagePage()}
	p.chart = newChart(p.choose)
	p.one = widget.NewButton("This file", func() { p.setScope(false) })
	p.all = widget.NewButton("All files", func() { p.setScope(true) })
	p.export = widget.NewButtonWithIcon("Export…", theme.DocumentSaveIcon(), p.askExport)
	p.pages = container.NewStack(p.chart.content, p.message.content)
	header := container.NewHBox(view.Width(84, p.one), view.Width(84, p.all), layout.NewSpacer(), p.export)
	p.content = view.Inset(6, 4, container.NewBorder(header, nil, nil, nil, p.pages))
	return p
}

func (p *sizesPane) setScope(wholeList bool) {
	p.wholeList, p.shown = wholeList, basis{}
	p.show()
}

func (p *sizesPane) hide() {
	if p.task.busy() {
		p.task.stop()
		p.shown = basis{}
	}
}

func (p *sizesPane) show() {
	w := p.w
	highlight(p.one, !p.wholeList)
	highlight(p.all, p.wholeList)
	if w.selected == nil || w.adding > 0 || w.shared.task.busy() {
		p.task.stop()
		p.shown = basis{}
		p.say("Waiting for files…", "", nil)
		return
	}
	if now := p.basis(); !p.shown.equal(now) {
		p.shown = now
		p.measure()
	}
	p.chart.mark(*w.settings)
}

// basis leaves out the settings that each bar sets for itself, so that picking a bar measures nothing again.
func (p *sizesPane) basis() basis {
	b := basis{settings: p.w.selectedSettings(), version: p.w.list.Version, row: p.w.selected}
	b.settings.Target, b.settings.Pack, b.settings.LZW = "", "", 0
	if p.wholeList {
		b.row, b.settings.Edits = nil, nil
		for _, row := range p.w.list.Rows {
			b.settings.Edits = append(b.settings.Edits, row.Document.Edits()...)
		}
	}
	return b
}

func (p *sizesPane) say(text, label string, action func()) {
	p.report = nil
	p.export.Disable()
	view.ShowOnly(p.pages, p.message.say(text, label, action))
}

func (p *sizesPane) measure() {
	w, req := p.w, p.w.request()
	subject := convert.Count(len(req.Items), "file")
	if !p.wholeList {
		req.Items, subject = []batch.Item{w.selected.Snapshot()}, w.selected.Name
	}
	p.say("Measuring "+subject+"…", "Cancel", p.cancel)
	start(w.background, &p.task, func(ctx context.Context) (*convert.Report, error) {
		progress := newFeed(w.background, func(done []int) {
			if ctx.Err() == nil && len(req.Items) > 1 {
				p.say(fmt.Sprintf("Measured %s of %s…", convert.Number(slices.Max(done)), subject), "Cancel", p.cancel)
			}
		})
		return batch.Compare(ctx, req, progress.send)
	}, func(report *convert.Report, err error) {
		if err == nil && len(report.Total) == 0 {
			err = errors.New(report.Files[0].Error)
		}
		if err != nil {
			p.say(sentence(err.Error()), "", nil)
			return
		}
		p.report = report
		p.export.Enable()
		view.ShowOnly(p.pages, p.chart.content)
		p.chart.set(subject+", "+convert.Count(totalSize(req.Items), "byte"), report.Total)
		p.chart.mark(*w.settings)
	})
}

func totalSize(items []batch.Item) (size int64) {
	for _, item := range items {
		size += item.Size
	}
	return size
}

func (p *sizesPane) cancel() {
	p.task.stop()
	p.say("Cancelled.", "Measure again", p.measure)
}

func (p *sizesPane) choose(size convert.Size) { p.w.edit(size.Choose) }

func (p *sizesPane) askExport() {
	report := p.report
	p.w.askPath("Export sizes", "sizes", []fileType{{"Spreadsheet", ".csv"}, {"JSON", ".json"}}, func(path string) {
		p.w.complain(writeReport(report, path))
	})
}

func writeReport(report *convert.Report, path string) error {
	write := report.WriteCSV
	if strings.EqualFold(filepath.Ext(path), ".json") {
		write = report.WriteJSON
	}
	var file bytes.Buffer
	err := write(&file)
	if err == nil {
		err = safefile.WriteFile(path, file.Bytes(), true)
	}
	if err != nil {
		return fmt.Errorf("cannot write %s: %w", path, err)
	}
	return nil
}
