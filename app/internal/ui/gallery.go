package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"smidge/app/internal/convert"
	"smidge/app/internal/dither"
	"smidge/app/internal/ui/async"
	"smidge/app/internal/ui/model"
	"smidge/app/internal/ui/view"
	"smidge/app/internal/words"
)

type galleryState interface {
	List() *model.List
	Subject() model.Subject
	Settings() *convert.Settings
	Edited()
}

// galleryPane shows the picture under every dither method. A click picks one.
type galleryPane struct {
	state galleryState
	task  *async.Task
	shown model.Fingerprint

	pages *view.Pages
	grid  fyne.CanvasObject
	hint  *view.Paragraph
	cards []*methodCard
}

type methodCard struct {
	*view.Card
	method  dither.Method
	picture *view.Still
	size    *view.Text
}

func newGalleryPane(state galleryState, loop *async.Loop) *galleryPane {
	p := &galleryPane{state: state, task: loop.NewTask(), hint: view.NewParagraph()}
	cards := view.Tiles(140, 0.46, 42)
	for _, method := range dither.Methods() {
		c := &methodCard{method: method, picture: view.NewStill(128, 64), size: view.NewCaption("")}
		title := view.NewText(method.Label()).Aligned(fyne.TextAlignCenter)
		caption := view.Lines(title, c.size.Aligned(fyne.TextAlignCenter))
		c.Card = view.NewCard(view.Inset(4, 3, container.NewBorder(nil, caption, nil, nil, c.picture)), func() {
			state.Settings().Dither = method
			state.Edited()
		})
		p.cards = append(p.cards, c)
		cards.Add(c.Card)
	}
	p.grid = container.NewBorder(view.Inset(6, 2, p.hint), nil, nil, nil, container.NewVScroll(cards))
	p.pages = view.NewPages(p.grid)
	return p
}

func (p *galleryPane) Hide() {
	if p.task.Busy() {
		p.task.Stop()
		p.shown = model.Fingerprint{}
	}
}

func (p *galleryPane) Show() {
	subject := p.state.Subject()
	if !subject.Settings.Format().TakesPictures() {
		subject.Problem = "Dithering is for pictures. Choose " + model.AnyOf((*convert.Format).TakesPictures) + "."
	}
	if subject.Problem != "" {
		p.Hide()
		p.pages.Say(subject.Problem)
		return
	}
	hint := "Click a method to use it."
	if subject.Settings.Color() {
		hint += " They differ only where colours are lost: set Colours or a palette."
	}
	p.pages.Show(p.grid)
	moved := p.hint.Set(hint)
	if moved {
		p.grid.Refresh()
	}
	for _, card := range p.cards {
		card.SetChosen(card.method == subject.Settings.Dither)
	}
	subject.Settings.Dither = ""
	now := model.Fingerprint{
		Settings:    []convert.Settings{subject.Settings},
		ListVersion: p.state.List().Version,
		Path:        subject.Row.Path,
	}
	if p.shown.Equal(now) {
		return
	}
	for _, card := range p.cards {
		card.size.SetColored("…", view.Muted)
		if p.shown.Path != now.Path {
			card.picture.SetImage(nil)
		}
	}
	p.shown = now
	p.render(subject, p.cards)
}

// render fills the cards one after another, so that the first appear at once.
func (p *galleryPane) render(subject model.Subject, cards []*methodCard) {
	if len(cards) == 0 {
		return
	}
	card := cards[0]
	subject.Settings.Dither = card.method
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

func (c *methodCard) show(result *convert.Result, s convert.Settings) {
	text := words.Count(len(result.Data), "byte")
	if s.Format().Kind == convert.Wrapper {
		text = words.Count(result.PayloadSize, "byte")
	}
	if s.Mono() && s.MaxBytes > 0 {
		text += ", " + words.Dimensions(result.Image)
	}
	c.picture.SetImage(result.Image)
	c.size.Set(text)
}
