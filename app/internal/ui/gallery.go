package ui

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"smidge/app/internal/convert"
	"smidge/app/internal/reduce/dither"
	"smidge/app/internal/reduce/onebit"
	"smidge/app/internal/settings"
	"smidge/app/internal/ui/async"
	"smidge/app/internal/ui/form"
	"smidge/app/internal/ui/model"
	"smidge/app/internal/ui/view"
	"smidge/app/internal/words"
)

// galleryPane shows the picture in every style and under every dither method. A click picks one.
type galleryPane struct {
	list           *model.List
	options        *model.Options
	current        *model.Current
	task, markTask *async.Task
	shown          model.Fingerprint
	onDrawn        func(*convert.Result) // for a 1-bit result under the options as they are

	pages           *view.Pages
	grid, styleGrid fyne.CanvasObject
	hint            *view.Paragraph
	styles, methods []*galleryCard
}

// A galleryCard stands for a style, or for a dither method in the plain one.
type galleryCard struct {
	*view.Card
	style   onebit.Style
	method  dither.Method
	picture *view.Still
	size    *view.Text
}

func (c *galleryCard) apply(s *settings.Settings) {
	s.Dither = c.method
	if s.Has(settings.StyleOption) {
		s.Style = c.style
	}
}

func newGalleryPane(state *model.Workspace, loop *async.Loop) *galleryPane {
	p := &galleryPane{
		list:     state.List,
		options:  state.Options,
		current:  state.Current,
		task:     loop.NewTask(),
		markTask: loop.NewTask(),
		hint:     view.NewParagraph(),
	}
	// A tile has room for a 128×64 screen at twice its size, or more.
	tiles := func() *fyne.Container { return view.Tiles(268, 0.66, 42) }
	styles := tiles()
	for _, style := range onebit.Styles[1:] {
		card := p.newCard(style.Label(), style, settings.AutoDither)
		p.styles = append(p.styles, card)
		styles.Add(card.Card)
	}
	methods := tiles()
	for _, method := range dither.Methods() {
		card := p.newCard(method.Label(), onebit.Auto, method)
		p.methods = append(p.methods, card)
		methods.Add(card.Card)
	}
	p.styleGrid = container.NewVBox(styles, view.Inset(6, 0, form.Heading("Dither methods")))
	cards := container.NewVScroll(container.NewVBox(p.styleGrid, methods))
	p.grid = container.NewBorder(view.Inset(view.Margin, 6, p.hint), nil, nil, nil, view.Inset(4, 0, cards))
	p.pages = view.NewPages(p.grid)
	return p
}

func (p *galleryPane) newCard(label string, style onebit.Style, method dither.Method) *galleryCard {
	c := &galleryCard{style: style, method: method, picture: view.NewDetail(128, 64), size: view.NewCaption("")}
	caption := view.Between(view.NewText(label).Unshortened(), c.size.Aligned(fyne.TextAlignTrailing), nil)
	content := container.NewBorder(nil, caption, nil, nil, view.Shaded(c.picture))
	c.Card = view.NewCard(view.Inset(6, 6, content), func() {
		c.apply(p.options.Settings())
		p.options.Edited()
	})
	c.Framed = true
	return c
}

func (p *galleryPane) Hide() {
	p.markTask.Stop()
	if p.task.Busy() {
		p.task.Stop()
		p.shown = model.Fingerprint{}
	}
}

func (p *galleryPane) Show() {
	subject := p.current.Subject()
	if subject.Problem != "" {
		p.Hide()
		p.pages.Say(subject.Problem)
		return
	}
	cards, hint := slices.Concat(p.styles, p.methods), "Click a picture to use it."
	styled := subject.Settings.Has(settings.StyleOption)
	if !styled {
		cards = p.methods
		hint = "Click a dither method to use it. They differ only if the picture has more colours than the result."
	}
	p.pages.Show(p.grid)
	moved := []bool{p.hint.Set(hint), view.ShowIf(p.styleGrid, styled)}
	if slices.Contains(moved, true) {
		p.grid.Refresh()
	}
	p.mark(subject)

	subject.Settings.Dither, subject.Settings.Style = settings.AutoDither, onebit.Auto
	now := model.Fingerprint{
		Settings:    []settings.Settings{subject.Settings},
		ListVersion: p.list.Version,
		Path:        subject.Row.Path,
	}
	if p.shown.Equal(now) {
		return
	}
	for _, card := range cards {
		card.size.SetColored("…", view.Muted)
		if p.shown.Path != now.Path {
			card.picture.SetImage(nil)
		}
	}
	p.shown = now
	p.render(subject, cards)
}

// mark shows the card that is in use. Only converting tells which style is the automatic one.
func (p *galleryPane) mark(subject model.Subject) {
	method := subject.Settings.Dither
	for _, card := range p.methods {
		card.SetChosen(card.method == method)
	}
	encode(p.markTask, subject, func(result *convert.Result, err error) {
		for _, card := range p.styles {
			card.SetChosen(err == nil && method == settings.AutoDither && card.style == result.Style)
		}
		if err == nil && subject.Settings.Mono() {
			p.onDrawn(result)
		}
	})
}

// render fills the cards one after another, so that the first appear at once.
func (p *galleryPane) render(subject model.Subject, cards []*galleryCard) {
	if len(cards) == 0 {
		return
	}
	card := cards[0]
	card.apply(&subject.Settings)
	encode(p.task, subject, func(result *convert.Result, err error) {
		if err != nil {
			card.picture.SetImage(nil)
			card.size.SetColored(model.Reason(err), theme.ColorNameError)
		} else {
			card.show(result, subject.Settings)
		}
		p.render(subject, cards[1:])
	})
}

func (c *galleryCard) show(result *convert.Result, s settings.Settings) {
	text := words.Count(result.TotalCost(), "byte")
	if s.Mono() && s.MaxBytes > 0 {
		text += ", " + words.Dimensions(result.Image)
	}
	c.picture.SetImage(result.Image)
	c.size.Set(text)
}
