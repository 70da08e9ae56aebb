package ui

import (
	"context"
	"image"
	"image/color"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"smidge/app/internal/convert"
	"smidge/app/internal/picture"
	"smidge/app/internal/reduce/dither"
	"smidge/app/internal/reduce/onebit"
	"smidge/app/internal/settings"
	"smidge/app/internal/ui/async"
	"smidge/app/internal/ui/dialogs"
	"smidge/app/internal/ui/form"
	"smidge/app/internal/ui/model"
	"smidge/app/internal/ui/view"
	"smidge/app/internal/words"
)

// picturesPage is the preview of a picture: before and after.
type picturesPage struct {
	list           *model.List
	options        *model.Options
	current        *model.Current
	dialogs        *dialogs.Host
	task, copyTask *async.Task
	onDrawn        func(*convert.Result) // for a 1-bit result

	content             fyne.CanvasObject
	zoom                *view.ZoomControl
	before, after       *view.Pixels
	beforeTitle, size   *view.Text
	afterTitle, verdict *view.Text
	cropper             *cropper
	player              *view.Player
	originals           []image.Image
	looks               [][]image.Image
	source              *convert.Source // that they are of
	remedy              *widget.Button
	notes               *view.Paragraph
}

func newPicturesPage(state *model.Workspace, host *dialogs.Host, loop *async.Loop, task *async.Task) *picturesPage {
	p := &picturesPage{
		list:    state.List,
		options: state.Options,
		current: state.Current,

		dialogs:     host,
		task:        task,
		copyTask:    loop.NewTask(),
		zoom:        view.NewZoomControl(),
		beforeTitle: view.NewCaption(""),
		afterTitle:  view.NewCaption(""),
		size:        view.NewTitle("", 1.5),
		verdict:     view.NewText("").Aligned(fyne.TextAlignTrailing),
		notes:       view.NewParagraph(),
	}
	p.before = view.NewPixels(&p.zoom.Camera)
	p.after = view.NewPixels(&p.zoom.Camera)
	p.before.Partner = p.after
	p.cropper = newCropper(p.before, state.Current.SetCrop)
	p.before.OnTapped = p.offerColorKey
	p.player = view.NewPlayer(loop.After, p.showFrame)
	p.remedy = widget.NewButton("", nil)
	p.remedy.Hide()
	copyButton := widget.NewButton("Copy as C", p.copySource)

	side := func(title *view.Text, pixels *view.Pixels) fyne.CanvasObject {
		return container.NewBorder(title, nil, nil, nil, pixels)
	}
	footer := container.NewVBox(
		p.player.Content,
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

// A preview is a picture's frames, and what converting made of them.
type preview struct {
	originals *picture.Animation
	result    *convert.Result
}

func makePreview(ctx context.Context, subject model.Subject) (preview, error) {
	originals, err := subject.Source.Originals(ctx, convert.InMotion(subject.Settings))
	if err != nil { // the first frame may convert all the same
		originals = &picture.Animation{Frames: []image.Image{subject.Source.Image}}
	}
	result, err := subject.Source.Encode(ctx, subject.Settings)
	return preview{originals, result}, err
}

func (p *picturesPage) show(subject model.Subject) {
	if p.source != subject.Source {
		p.source = subject.Source
		p.clearResult("Working…")
		p.showOriginals(&picture.Animation{Frames: []image.Image{p.source.Image}})
	}
	p.cropper.show(subject.Settings)

	job := func(ctx context.Context) (preview, error) { return makePreview(ctx, subject) }
	async.Start(p.task, subject.MemoryInMotion(), job, func(made preview, err error) {
		if err != nil {
			p.clearResult("Not possible")
			p.notes.Set(words.Sentence(err.Error()))
		} else {
			p.list.SetEstimate(subject.Row, int64(made.result.TotalCost()))
			p.showResult(made.result, subject)
		}
		if made.originals != nil {
			p.showOriginals(made.originals)
			p.cropper.show(subject.Settings)
		}
	})
}

func (p *picturesPage) showOriginals(a *picture.Animation) {
	reshaped := p.before.Image() == nil || p.before.Image().Bounds() != a.Frames[0].Bounds()
	p.originals = a.Frames
	p.beforeTitle.Set("Original, " + words.Dimensions(a.Frames[0]) + " (drag to crop)")
	moved := p.player.Load(a.Delays)
	if moved || reshaped { // its shape decides the layout
		p.content.Refresh()
	}
}

// showFrame puts variants side by side.
func (p *picturesPage) showFrame() {
	p.before.SetImage(p.player.Of(p.originals))
	var looks []image.Image
	for _, frames := range p.looks {
		looks = append(looks, p.player.Of(frames))
	}
	if looks == nil {
		p.after.SetImage(nil)
		return
	}
	p.after.SetImage(picture.Sheet(looks, picture.SquareColumns(len(looks))))
}

// offerColorKey answers a click on the original.
func (p *picturesPage) offerColorKey(at image.Point, pointer fyne.Position) {
	if !at.In(p.before.Image().Bounds()) {
		return
	}
	c := color.NRGBAModel.Convert(p.before.Image().At(at.X, at.Y)).(color.NRGBA)
	if c.A < 0xFF {
		return
	}
	key, label := settings.ColorKey(c), "Make #"+form.Hex(c)+" transparent"
	if p.options.Settings().Transparent == key {
		key, label = settings.ColorKey{}, "Make #"+form.Hex(c)+" visible again"
	}
	p.dialogs.MenuAt(pointer, fyne.NewMenuItem(label, func() {
		p.options.Settings().Transparent = key
		p.options.Edited()
	}))
}

func (p *picturesPage) clearResult(text string) {
	p.looks = nil
	p.showFrame()
	p.afterTitle.Set("")
	p.size.Set(text)
	p.verdict.Set("")
	p.offer(nil)
	p.notes.Set("")
}

func (p *picturesPage) showResult(result *convert.Result, subject model.Subject) {
	resized := p.after.Image() == nil || p.after.Image().Bounds() != result.Image.Bounds()
	p.looks = result.Previews
	p.showFrame()
	if resized {
		p.before.Refresh() // its zoom follows the result's size
	}
	p.afterTitle.Set(resultTitle(result, subject.Settings))
	p.size.Set(words.Count(result.TotalCost(), "byte"))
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
			r.apply(p.options.Settings())
			p.options.Edited()
		}
	}
	if moved {
		p.content.Refresh()
	}
}

func resultTitle(result *convert.Result, s settings.Settings) string {
	title := s.Format().Label
	if s.Packs() {
		title += " + " + s.Pack.Format().Label
	}
	if n := len(result.Outputs); n > 1 {
		title += " × " + words.Number(n)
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
	subject := p.current.Subject()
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
		var text strings.Builder
		for _, output := range result.Outputs {
			text.Write(output.Data)
		}
		fyne.CurrentApp().Clipboard().SetContent(text.String())
		p.verdict.SetColored("Copied to the clipboard", theme.ColorNameSuccess)
	})
}
