package ui

import (
	"context"
	"strings"
	"time"

	"fyne.io/fyne/v2"

	"smidge/app/internal/read"
	"smidge/app/internal/safefile"
	"smidge/app/internal/ui/async"
	"smidge/app/internal/ui/dialogs"
	"smidge/app/internal/ui/platform"
)

// A paster adds what is on the clipboard.
type paster struct {
	desktop platform.Desktop
	dialogs *dialogs.Host
	task    *async.Task
	add     func(paths ...string)
}

type clipping struct {
	paths   []string
	picture []byte
}

func (p *paster) paste() {
	fetch := func(context.Context) (clipping, error) {
		uris, data := p.desktop.Clipboard()
		return clipping{platform.Paths(uris), data}, nil
	}
	async.Start(p.task, 0, fetch, func(c clipping, _ error) {
		if len(c.paths) == 0 && c.picture == nil {
			p.pasteText()
		} else {
			p.use(c)
		}
	})
}

// pasteText asks Fyne for the text on the UI thread, and looks for its files in the background.
func (p *paster) pasteText() {
	text := fyne.CurrentApp().Clipboard().Content()
	find := func(context.Context) (clipping, error) { return clipping{paths: platform.Paths(text)}, nil }
	async.Start(p.task, 0, find, func(c clipping, _ error) { p.use(c) })
}

func (p *paster) use(c clipping) {
	switch format := read.Detect(c.picture); {
	case len(c.paths) > 0:
		p.add(c.paths...)
	case format != nil:
		p.askWhere(c.picture, format)
	default:
		p.dialogs.Tell("Nothing to paste", "Copy a picture, some files or their paths first.")
	}
}

// askWhere gives a pasted picture a file, so that its results have a folder to go to.
func (p *paster) askWhere(data []byte, format *read.Format) {
	name := "Pasted " + time.Now().Format("2006-01-02 15.04.05")
	kind := dialogs.FileType{Label: format.Name, Extension: "." + strings.ToLower(format.Name)}
	p.dialogs.AskPath("Where should the pasted picture go?", name, []dialogs.FileType{kind}, func(path string) {
		if err := safefile.WriteFile(path, data, true); err != nil {
			p.dialogs.ShowError(err)
			return
		}
		p.add(path)
	})
}
