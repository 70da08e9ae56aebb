package ui

import (
	"context"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"smidge/app/internal/convert"
	"smidge/app/internal/dither"
	"smidge/app/internal/ui/view"
)

// galleryPane shows the picture under every dither method. A click picks one.
type galleryPane struct {
	w       *Window
	content *fyne.Container
	grid    fyne.CanvasObject
	hint    *view.Paragraph
	message *messagePage
	cards   []*methodCard
	task    task
	shown   basis
}

type methodCard struct {
	*view.Card
	method  dither.Method
	picture *view.Still
	size    *view.Text
}

func newGalleryPane(w *Window) *galleryPane {
	p := &galleryPane{w: w, message: newMessagePage(), hint: view.NewParagraph()}
	cards := view.Tiles(140, 0.46, 42)
	for _, method := range dither.Methods() {
		c := &methodCard{method: method, picture: view.NewStill(128, 64), size: view.NewCaption("").Aligned(fyne.TextAlignCenter)}
		caption := view.Lines(view.NewText(method.Label()).Aligned(fyne.TextAlignCenter), c.size)
		c.Card = view.NewCard(view.Inset(4, 3, container.NewBorder(nil, caption, nil, nil, c.picture)), func() {
			w.edit(func(s *convert.Settings) { s.Dither = method })
		})
		p.cards = append(p.cards, c)
		cards.Add(c.Card)
	}
	p.grid = container.NewBorder(view.Inset(6, 2, p.hint), nil, nil, nil, container.NewVScroll(cards))
	p.content = container.NewStack(p.grid, p.message.content)
	return p
}

func (p *galleryPane) hide() {
	if p.task.busy() {
		p.task.stop()
		p.shown = basis{}
	}
}

func (p *galleryPane) show() {
	w, problem := p.w, p.w.pictureProblem()
	if !w.settings.Target.TakesPictures() {
		problem = "Dithering is for pictures. Choose FCI, PIE, PNG or C array."
	}
	if problem != "" {
		p.hide()
		view.ShowOnly(p.content, p.message.say(problem, "", nil))
		return
	}
	hint := "Click a method to use it."
	if w.settings.Color() {
		hint += " They differ only where colours are lost: set Colours or a palette."
	}
	if view.ShowOnly(p.content, p.grid); p.hint.Set(hint) {
		p.grid.Refresh()
	}
	for _, card := range p.cards {
		card.SetChosen(card.method == w.settings.Dither)
	}
	now := basis{settings: w.selectedSettings(), version: w.list.Version, row: w.selected}
	if now.settings.Dither = ""; !p.shown.equal(now) {
		if p.shown.row != now.row {
			for _, card := range p.cards {
				card.picture.SetImage(nil)
			}
		}
		p.shown = now
		p.render(now.settings, p.cards)
	}
}

// render fills the cards one after another, so that the first appear at once.
func (p *galleryPane) render(s convert.Settings, cards []*methodCard) {
	if len(cards) == 0 {
		return
	}
	for _, waiting := range cards {
		waiting.size.SetColored("…", view.Muted)
	}
	source, card := p.w.source, cards[0]
	s.Dither = card.method
	start(p.w.background, &p.task, func(ctx context.Context) (*convert.Result, error) {
		return source.Encode(ctx, s)
	}, func(result *convert.Result, err error) {
		if err != nil {
			card.picture.SetImage(nil)
			card.size.SetColored(reason(err), theme.ColorNameError)
		} else {
			card.show(result, s)
		}
		p.render(s, cards[1:])
	})
}

func (c *methodCard) show(result *convert.Result, s convert.Settings) {
	text := convert.Count(len(result.Data), "byte")
	if s.Target == convert.C {
		text = convert.Count(result.PayloadSize, "byte")
	}
	if s.Mono() && s.MaxBytes > 0 {
		text += ", " + dimensions(result.Image)
	}
	c.picture.SetImage(result.Image)
	c.size.Set(text)
}
