package ui

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"smidge/app/internal/batch"
	"smidge/app/internal/compare"
	"smidge/app/internal/convert"
	"smidge/app/internal/safefile"
	"smidge/app/internal/ui/async"
	"smidge/app/internal/ui/dialogs"
	"smidge/app/internal/ui/model"
	"smidge/app/internal/ui/view"
	"smidge/app/internal/words"
)

type sizesState interface {
	List() *model.List
	Selected() *model.Row
	Settings() *convert.Settings
	Busy() bool
	Request() batch.Request
	CompareOptions() compare.Options

	ChooseBar(*compare.Choice)
}

// sizesPane compares every format, for the selected file or the whole list.
type sizesPane struct {
	state   sizesState
	dialogs *dialogs.Host
	loop    *async.Loop
	task    *async.Task

	content  *fyne.Container
	pages    *view.Pages
	chart    *chart
	one, all *widget.Button
	export   *widget.Button

	wholeList bool
	shown     model.Fingerprint
	report    *compare.Report // nil until it is complete
}

func newSizesPane(state sizesState, host *dialogs.Host, loop *async.Loop) *sizesPane {
	p := &sizesPane{state: state, dialogs: host, loop: loop, task: loop.NewTask(), chart: newChart(state.ChooseBar)}
	p.one = widget.NewButton("This file", func() { p.setScope(false) })
	p.all = widget.NewButton("All files", func() { p.setScope(true) })
	p.export = widget.NewButtonWithIcon("Export…", theme.DocumentSaveIcon(), p.askExport)
	p.pages = view.NewPages(p.chart.content)
	header := container.NewHBox(view.Width(84, p.one), view.Width(84, p.all), layout.NewSpacer(), p.export)
	p.content = view.Inset(6, 4, container.NewBorder(header, nil, nil, nil, p.pages.Content))
	return p
}

func (p *sizesPane) setScope(wholeList bool) {
	p.wholeList = wholeList
	p.shown = model.Fingerprint{}
	p.Show()
}

func (p *sizesPane) Hide() {
	if p.task.Busy() {
		p.task.Stop()
		p.shown = model.Fingerprint{}
	}
}

func (p *sizesPane) Show() {
	view.Highlight(p.one, !p.wholeList)
	view.Highlight(p.all, p.wholeList)
	if p.state.Selected() == nil || p.state.Busy() {
		p.task.Stop()
		p.shown = model.Fingerprint{}
		p.say("Waiting for files…", "", nil)
		return
	}
	if now := p.fingerprint(); !p.shown.Equal(now) {
		p.shown = now
		p.measure()
	}
	p.chart.mark(*p.state.Settings())
}

// fingerprint holds each bar's own settings, so that picking a bar measures nothing again.
func (p *sizesPane) fingerprint() model.Fingerprint {
	options := p.state.CompareOptions()
	now := model.Fingerprint{ListVersion: p.state.List().Version}
	if !p.wholeList {
		now.Path = p.state.Selected().Path
		now.Settings = options.Bars(p.state.Selected().Snapshot())
		return now
	}
	now.Settings = append(options.Bars(batch.Item{}), p.state.List().OwnSettings()...)
	return now
}

func (p *sizesPane) say(text, label string, action func()) {
	p.report = nil
	p.export.Disable()
	p.pages.Offer(text, label, action)
}

func (p *sizesPane) measure() {
	req, options := p.state.Request(), p.state.CompareOptions()
	subject, bytes := words.Count(len(req.Items), "file"), p.state.List().Size()
	if row := p.state.Selected(); !p.wholeList {
		req.Items = []batch.Item{row.Snapshot()}
		subject, bytes = row.Name, row.Size
	}
	p.say("Measuring "+subject+"…", "Cancel", p.cancel)
	measureAll := func(ctx context.Context) (*compare.Report, error) {
		measured := 0
		progress := async.NewFeed(p.loop, func(files []compare.Sizes) {
			measured += len(files)
			if ctx.Err() == nil && len(req.Items) > 1 {
				p.say(fmt.Sprintf("Measured %s of %s…", words.Number(measured), subject), "Cancel", p.cancel)
			}
		})
		return compare.All(ctx, req, options, progress.Send)
	}
	async.Start(p.task, 0, measureAll, func(report *compare.Report, err error) {
		if err == nil && len(report.Total) == 0 {
			err = errors.New(report.Files[0].Error)
		}
		if err != nil {
			p.say(words.Sentence(err.Error()), "", nil)
			return
		}
		p.report = report
		p.export.Enable()
		p.pages.Show(p.chart.content)
		p.chart.set(subject+", "+words.Count(bytes, "byte"), report.Total)
		p.chart.mark(*p.state.Settings())
	})
}

func (p *sizesPane) cancel() {
	p.task.Stop()
	p.say("Cancelled.", "Measure again", p.measure)
}

var reportTypes = []dialogs.FileType{{Label: "Spreadsheet", Extension: ".csv"}, {Label: "JSON", Extension: ".json"}}

func (p *sizesPane) askExport() {
	report := p.report
	p.dialogs.AskPath("Export sizes", "sizes", reportTypes, func(path string) {
		p.dialogs.Complain(writeReport(report, path))
	})
}

func writeReport(report *compare.Report, path string) error {
	write := report.WriteCSV
	if strings.EqualFold(filepath.Ext(path), ".json") {
		write = report.WriteJSON
	}
	var file bytes.Buffer
	if err := write(&file); err != nil {
		return err
	}
	return safefile.WriteFile(path, file.Bytes(), true)
}
