package ui

import (
	"context"
	"image"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"smidge/app/internal/convert"
	"smidge/app/internal/dither"
	"smidge/app/internal/onebit"
	"smidge/app/internal/ui/async"
	"smidge/app/internal/ui/dialogs"
	"smidge/app/internal/ui/model"
	"smidge/app/internal/ui/view"
	"smidge/app/internal/words"
)

type picturesState interface {
	Subject() model.Subject
	Settings() *convert.Settings

	Edited()
	SetCrop(image.Rectangle)
	SetEstimate(*model.Row, int64)
}

// picturesPage is the preview of a picture: before and after.
type picturesPage struct {
	state          picturesState
	dialogs        *dialogs.Host
	task, copyTask *async.Task
	onDrawn        func(*convert.Result) // for a 1-bit result

	content             fyne.CanvasObject
	zoom                *view.ZoomBar
	before, after       *view.Pixels
	beforeTitle, size   *view.Text
	afterTitle, verdict *view.Text
	cropper             *cropper
	remedy              *widget.Button
	notes               *view.Paragraph
}

func newPicturesPage(state picturesState, host *dialogs.Host, task, copyTask *async.Task) *picturesPage {
	p := &picturesPage{
		state:       state,
		dialogs:     host,
		task:        task,
		copyTask:    copyTask,
		zoom:        view.NewZoomBar(),
		beforeTitle: view.NewCaption(""),
		afterTitle:  view.NewCaption(""),
		size:        view.NewTitle("", 1.5),
		verdict:     view.NewText("").Aligned(fyne.TextAlignTrailing),
		notes:       view.NewParagraph(),
	}
	p.before = view.NewPixels(&p.zoom.Camera)
	p.after = view.NewPixels(&p.zoom.Camera)
	p.before.Partner = p.after
	p.cropper = newCropper(p.before, state.SetCrop)
	p.remedy = widget.NewButton("", nil)
	p.remedy.Hide()
	copyButton := widget.NewButton("Copy as C", p.copySource)

	side := func(title *view.Text, pixels *view.Pixels) fyne.CanvasObject {
		return container.NewBorder(title, nil, nil, nil, pixels)
	}
	footer := container.NewVBox(
		container.NewHBox(p.zoom.Content, layout.NewSpacer(), p.cropper.content, copyButton),
		view.Height(32, view.Between(view.Width(150, p.size), p.verdict, p.remedy)),
		view.Height(34, p.notes))
	pair := view.Pair(side(p.beforeTitle, p.before), side(p.afterTitle, p.after), p.before.Image)
	p.content = container.NewBorder(nil, footer, nil, nil, pair)
	return p
}

// encode converts the subject on a task.
func encode(task *async.Task, subject model.Subject, done func(*convert.Result, error)) {
	job := func(ctx context.Context) (*convert.Result, error) {
		return subject.Source.Encode(ctx, subject.Settings)
	}
	async.Start(task, subject.Memory(), job, done)
}

func (p *picturesPage) show(subject model.Subject) {
	original := subject.Source.Image
	if p.before.Image() != original {
		p.before.SetImage(original)
		p.clearResult("Working…")
		p.content.Refresh() // its shape decides the layout
	}
	p.cropper.show(subject.Settings)
	p.beforeTitle.Set("Original, " + words.Dimensions(original) + " (drag to crop)")

	encode(p.task, subject, func(result *convert.Result, err error) {
		if err != nil {
			p.clearResult("Not possible")
			p.notes.Set(words.Sentence(err.Error()))
			return
		}
		p.state.SetEstimate(subject.Row, int64(len(result.Data)))
		p.showResult(result, subject)
	})
}

func (p *picturesPage) clearResult(text string) {
	p.after.SetImage(nil)
	p.afterTitle.Set("")
	p.size.Set(text)
	p.verdict.Set("")
	p.offer(nil)
	p.notes.Set("")
}

func (p *picturesPage) showResult(result *convert.Result, subject model.Subject) {
	resized := p.after.Image() == nil || p.after.Image().Bounds() != result.Image.Bounds()
	p.after.SetImage(result.Image)
	if resized {
		p.before.Refresh() // its zoom follows the result's size
	}
	p.afterTitle.Set(resultTitle(result, subject.Settings))
	p.size.Set(words.Count(len(result.Data), "byte"))
	p.notes.Set(words.Sentences(result.Notes))
	p.verdict.SetColored(verdict(result, subject.Settings, subject.Row.Size))
	p.offer(remedyFor(result, subject))
	if subject.Settings.Mono() {
		p.onDrawn(result)
	}
}

func (p *picturesPage) offer(r *remedy) {
	moved := view.ShowIf(p.remedy, r != nil)
	if r != nil {
		moved = moved || p.remedy.Text != r.label
		p.remedy.Text = r.label
		p.remedy.OnTapped = func() {
			r.apply(p.state.Settings())
			p.state.Edited()
		}
	}
	if moved {
		p.content.Refresh()
	}
}

func resultTitle(result *convert.Result, s convert.Settings) string {
	title := s.Format().Label
	if s.Packs() {
		title += " + " + s.Pack.Format().Label
	}
	title += ", " + words.Dimensions(result.Image)
	if s.Mono() && result.Style != onebit.Plain {
		return title + ", " + string(result.Style) + " style"
	}
	if s.Mono() {
		return title + ", " + strings.Replace(result.Dither.Label(), dither.None.Label(), "no dithering", 1)
	}
	if indexed, ok := result.Image.(*image.Paletted); ok {
		title += ", " + words.Count(len(indexed.Palette), "colour")
	}
	return title
}

// copySource puts the selected picture on the clipboard as a C array.
func (p *picturesPage) copySource() {
	subject := p.state.Subject()
	if subject.Problem != "" {
		p.dialogs.Tell("Nothing to copy", subject.Problem)
		return
	}
	subject.Settings = subject.Settings.AsArray()
	encode(p.copyTask, subject, func(result *convert.Result, err error) {
		if err != nil {
			p.dialogs.Complain(err)
			return
		}
		fyne.CurrentApp().Clipboard().SetContent(string(result.Data))
		p.verdict.SetColored("Copied to the clipboard", theme.ColorNameSuccess)
	})
}
