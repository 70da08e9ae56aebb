package ui

import (
	"context"
	"image"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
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

// picturesPage is the preview of a picture: before and after, and what the result costs.
type picturesPage struct {
	list           *model.List
	options        *model.Options
	plan           *model.Plan
	current        *model.Current
	dialogs        *dialogs.Host
	task, copyTask *async.Task
	onDrawn        func(*convert.Result) // for a 1-bit result
	onRemarks      func(remarks)

	*beforeAndAfter
	content       fyne.CanvasObject
	source        *convert.Source // that is shown
	summary       fyne.CanvasObject
	size, verdict *view.Text
	suggestion    *widget.Button
}

func newPicturesPage(state *model.Workspace, host *dialogs.Host, loop *async.Loop, task *async.Task) *picturesPage {
	p := &picturesPage{
		list:           state.List,
		options:        state.Options,
		plan:           state.Plan,
		current:        state.Current,
		dialogs:        host,
		task:           task,
		copyTask:       loop.NewTask(),
		beforeAndAfter: newBeforeAndAfter(loop, state.Current.SetCrop),
		size:           view.NewTitle("", 1.4).Unshortened(),
		verdict:        view.NewText(""),
		suggestion:     widget.NewButton("", nil),
	}
	p.before.OnTapped = p.offerColorKey
	p.summary = view.Between(p.size, view.Inset(6, 0, p.verdict), view.Middle(p.suggestion))
	p.content = view.Column(nil, p.beforeAndAfter.content, view.Height(36, view.Inset(view.Margin, 0, p.summary)))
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

// sheetOf returns the picture that the subject's frames are cut from, or nil unless there is just one.
func sheetOf(subject model.Subject) image.Image {
	if subject.Source.Animated || subject.Settings.Slice == (picture.Size{}) {
		return nil
	}
	return subject.Source.Image
}

func (p *picturesPage) show(subject model.Subject) {
	if p.source != subject.Source {
		p.source = subject.Source
		p.showNoResult("Working…")
		p.setOriginals(&picture.Animation{Frames: []image.Image{p.source.Image}}, sheetOf(subject), subject.Settings)
	}
	p.cropper.show(subject.Settings)

	job := func(ctx context.Context) (preview, error) { return makePreview(ctx, subject) }
	async.Start(p.task, subject.MemoryInMotion(), job, func(made preview, err error) {
		if err != nil {
			p.showNoResult("No result", words.Message(err))
		} else {
			p.list.SetEstimate(subject.Row, model.EstimateOf(made.result))
			p.showResult(made.result, subject)
		}
		if made.originals != nil {
			p.setOriginals(made.originals, sheetOf(subject), subject.Settings)
		}
	})
}

// offerColorKey answers a click on the original.
func (p *picturesPage) offerColorKey(at image.Point, pointer fyne.Position) {
	if !at.In(p.before.Image().Bounds()) {
		return
	}
	c := picture.ColorAt(p.before.Image(), at.X, at.Y)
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

func (p *picturesPage) showNoResult(headline string, problems ...string) {
	p.setResult(p.options.Format().Label, nil, settings.Settings{})
	p.size.Set(headline)
	p.verdict.Set("")
	p.suggest(nil)
	p.onRemarks(remarks{warnings: problems})
}

func (p *picturesPage) showResult(result *convert.Result, subject model.Subject) {
	p.setResult(resultTitle(result, subject.Settings), result.Previews, subject.Settings)
	p.size.Set(words.Count(result.TotalCost(), "byte"))
	if p.plan.AlreadyInFormat(subject.Row) {
		p.verdict.SetColored(model.Skipped(subject.Settings.Format()), theme.ColorNameWarning)
	} else {
		p.verdict.SetColored(verdict(result, subject.Settings, subject.Bytes))
	}
	p.suggest(suggestionFor(result, subject))
	isWarning := func(note string) bool { return slices.Contains(result.Warnings, note) }
	p.onRemarks(remarks{warnings: result.Warnings, notes: slices.DeleteFunc(slices.Clone(result.Notes), isWarning)})
	if subject.Settings.Mono() {
		p.onDrawn(result)
	}
}

func (p *picturesPage) suggest(s *suggestion) {
	view.ShowIf(p.suggestion, s != nil)
	if s != nil {
		p.suggestion.Text = s.label
		p.suggestion.OnTapped = func() {
			s.apply(p.options.Settings())
			p.options.Edited()
		}
	}
	p.summary.Refresh()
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
			p.dialogs.ShowError(err)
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
