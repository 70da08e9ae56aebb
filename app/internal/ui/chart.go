package ui

import (
	"fmt"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"

	"smidge/app/internal/compare"
	"smidge/app/internal/settings"
	"smidge/app/internal/ui/view"
	"smidge/app/internal/words"
)

// A chart is a ranked comparison as a table with a bar in each row.
type chart struct {
	content fyne.CanvasObject
	title   *view.Text
	rows    *fyne.Container
	choose  func(*compare.Choice)
	sizes   compare.Sizes
	cards   []*view.Card // one for each size
}

func newChart(choose func(*compare.Choice)) *chart {
	c := &chart{title: view.NewCaption(""), rows: view.Lines(), choose: choose}
	header := view.Inset(6, 0, figures(c.title, view.NewCaption, "Bytes", "Of original", "Time"))
	footer := view.NewCaption("Click a bar to use it. Grey ones are only for comparison.")
	c.content = container.NewBorder(header, footer, nil, nil, container.NewVScroll(c.rows))
	return c
}

// figures lays out a label and the table's three columns.
func figures(label fyne.CanvasObject, newText func(string) *view.Text, texts ...string) fyne.CanvasObject {
	columns := container.NewHBox()
	for i, width := range []float32{64, 64, 54} {
		columns.Add(view.Width(width, newText(texts[i]).Aligned(fyne.TextAlignTrailing)))
	}
	return view.Between(nil, label, view.Inset(2, 0, columns))
}

func (c *chart) set(title string, ranked compare.Sizes) {
	c.title.Set(title)
	c.sizes, c.cards, c.rows.Objects = ranked, nil, nil

	// Raw pixels can be so large that they would flatten every other bar.
	longest := 0.0
	for _, size := range ranked {
		if size.Choice != nil {
			longest = max(longest, size.Ratio())
		}
	}
	for i, size := range ranked {
		if i == 0 || size.Group() != ranked[i-1].Group() {
			c.rows.Add(view.Inset(6, 5, view.NewTitle(size.Group(), 1)))
		}
		card := view.NewCard(view.Inset(6, 2, sizeRow(size, max(longest, 1e-9))), nil)
		if size.Choice != nil && size.Files > 0 {
			card.OnTapped = func() { c.choose(size.Choice) }
		}
		c.cards = append(c.cards, card)
		c.rows.Add(card)
	}
	c.content.Refresh()
}

func sizeRow(size compare.Size, longest float64) fyne.CanvasObject {
	labelSize := fyne.MeasureText(size.Label, theme.TextSize(), fyne.TextStyle{})
	label := view.Width(labelSize.Width+4, view.NewText(size.Label))
	if size.Files == 0 {
		return view.Between(label, view.NewCaption(words.Phrase(size.Explain())), nil)
	}
	color := theme.ColorNamePrimary
	if size.Choice == nil {
		color = theme.ColorNameDisabled
	} else if !size.Lossless {
		color = theme.ColorNameWarning
	}
	duration := fmt.Sprintf("%.1f ms", size.Milliseconds())
	if size.Time.Seconds() >= 0.1 {
		duration = fmt.Sprintf("%.2f s", size.Time.Seconds())
	}
	line := figures(view.Between(label, view.NewCaption(size.Remark()), nil), view.NewText,
		words.Number(size.Bytes), fmt.Sprintf("%.1f%%", 100*size.Ratio()), duration)
	return container.New(layout.NewCustomPaddedVBoxLayout(1), line, view.NewBar(size.Ratio()/longest, color, 6))
}

// mark highlights the bar that saving would now give.
func (c *chart) mark(current settings.Settings) {
	for i, size := range c.sizes {
		chosen := current
		if size.Choice != nil {
			size.Choice.Apply(&chosen)
		}
		c.cards[i].SetChosen(size.Choice != nil && chosen.Equivalent(current))
	}
}
