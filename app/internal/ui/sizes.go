package ui

import (
	"bytes"
	"context"
	"path/filepath"
	"strings"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"smidge/app/internal/compare"
	"smidge/app/internal/input"
	"smidge/app/internal/safefile"
	"smidge/app/internal/ui/async"
	"smidge/app/internal/ui/dialogs"
	"smidge/app/internal/ui/model"
	"smidge/app/internal/ui/view"
	"smidge/app/internal/words"
)

// sizesPane compares every format, for the selected file or the whole list.
type sizesPane struct {
	list    *model.List
	options *model.Options
	plan    *model.Plan
	dialogs *dialogs.Host
	loop    *async.Loop
	task    *async.Task

	content  *fyne.Container
	pages    *view.Pages
	chart    *chart
	one, all *widget.Button
	export   *widget.Button
	stop     *widget.Button

	wholeList bool
	shown     model.Fingerprint
	report    *compare.Report // nil until it is complete
}

func newSizesPane(state *model.Workspace, host *dialogs.Host, loop *async.Loop) *sizesPane {
	p := &sizesPane{
		list:    state.List,
		options: state.Options,
		plan:    state.Plan,
		dialogs: host,
		loop:    loop,
		task:    loop.NewTask(),
		chart:   newChart(state.Options.ApplyChoice),
	}
	p.one = widget.NewButton("This file", func() { p.setScope(false) })
	p.all = widget.NewButton("All files", func() { p.setScope(true) })
	p.export = view.QuietButton("Export…", p.askExport)
	p.stop = widget.NewButtonWithIcon("Stop", theme.MediaStopIcon(), p.stopOrRestart)
	p.pages = view.NewPages(p.chart.content)
	header := container.NewHBox(p.one, p.all, layout.NewSpacer(), p.stop, p.export)
	p.content = view.Inset(view.Margin, 6, container.NewBorder(header, nil, nil, nil, p.pages.Content))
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
	if p.list.Current() == nil || p.plan.Busy() {
		p.task.Stop()
		p.shown = model.Fingerprint{}
		p.say("Waiting for files…")
		return
	}
	if now := p.fingerprint(); !p.shown.Equal(now) {
		p.shown = now
		p.measure()
	}
	p.chart.mark(*p.options.Settings())
}

// fingerprint holds each bar's own settings, so that picking a bar measures nothing again.
func (p *sizesPane) fingerprint() model.Fingerprint {
	options := p.plan.CompareOptions()
	now := model.Fingerprint{ListVersion: p.list.Version}
	if !p.wholeList {
		now.Path = p.list.Current().Path
		now.Settings = options.Bars(p.list.Current().Snapshot())
		return now
	}
	now.Settings = append(options.Bars(input.Item{}), p.list.OwnSettings()...)
	return now
}

func (p *sizesPane) say(text string) {
	p.setReport(nil)
	p.pages.Say(text)
}

// setReport takes nil while there is none to export.
func (p *sizesPane) setReport(report *compare.Report) {
	p.report = report
	view.EnableIf(p.export, report != nil)
	label, icon := "Measure again", theme.ViewRefreshIcon()
	if p.task.Busy() {
		label, icon = "Stop", theme.MediaStopIcon()
	}
	p.stop.Text, p.stop.Icon = label, icon
	view.ShowIf(p.stop, report == nil && p.list.Current() != nil)
	p.content.Refresh()
}

func (p *sizesPane) draw(title string, ranked compare.Sizes) {
	p.pages.Show(p.chart.content)
	p.chart.set(title, ranked)
	p.chart.mark(*p.options.Settings())
}

func (p *sizesPane) measure() {
	req, options := p.plan.Request(), p.plan.CompareOptions()
	subject, bytes := words.Count(len(req.Items), "file"), p.list.Size()
	if !p.wholeList {
		item := p.list.Current().Snapshot()
		item.File = p.list.FileOf(p.list.Current())
		req.Items = []input.Item{item}
		subject, bytes = item.Name, item.Size
	}
	measureAll := func(ctx context.Context) (*compare.Report, error) {
		return compare.All(ctx, req, options, p.progress(ctx, subject).Send)
	}
	async.Start(p.task, 0, measureAll, func(report *compare.Report, err error) {
		if err == nil && len(report.Total) == 0 {
			err = report.Files[0].Err
		}
		if err != nil {
			p.say(words.Problem(err))
			return
		}
		p.setReport(report)
		p.draw(subject+", "+words.Count(bytes, "byte"), report.Total)
	})
	p.say("Measuring " + subject + "…")
}

// progress draws the totals so far, until ctx is done.
func (p *sizesPane) progress(ctx context.Context, subject string) *async.Feed[compare.Sizes] {
	var tally compare.Tally
	var drawn time.Time
	measured := 0
	return async.NewFeed(p.loop, func(files []compare.Sizes) {
		measured += len(files)
		for _, sizes := range files {
			tally.Add(sizes)
		}
		total := tally.Total()
		if ctx.Err() == nil && len(total) > 0 && time.Since(drawn) > time.Second/2 {
			p.draw(words.Number(measured)+" of "+subject+" so far", total.Ranked())
			drawn = time.Now()
		}
	})
}

// stopOrRestart leaves any bars as they are when it stops.
func (p *sizesPane) stopOrRestart() {
	if !p.task.Busy() {
		p.measure()
		return
	}
	p.task.Stop()
	p.setReport(nil)
	if !p.chart.content.Visible() {
		p.pages.Say("Stopped.")
	}
}

var reportTypes = []dialogs.FileType{{Label: "Spreadsheet", Extension: ".csv"}, {Label: "JSON", Extension: ".json"}}

func (p *sizesPane) askExport() {
	report := p.report
	p.dialogs.AskPath("Export sizes", "sizes", reportTypes, func(path string) {
		p.dialogs.ShowError(writeReport(report, path))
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
