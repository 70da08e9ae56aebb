package view

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// A Bar is one bar of a chart.
type Bar struct {
	widget.BaseWidget
	fraction float64
	color    fyne.ThemeColorName
	height   float32
}

// NewBar returns a bar that fills a fraction of its width. One that would
// overflow is drawn with a break near its end.
func NewBar(fraction float64, color fyne.ThemeColorName, height float32) *Bar {
	b := &Bar{fraction: fraction, color: color, height: height}
	b.ExtendBaseWidget(b)
	return b
}

// SetFraction changes the length.
func (b *Bar) SetFraction(fraction float64) {
	b.fraction = fraction
	b.Refresh()
}

// CreateRenderer implements [fyne.Widget].
func (b *Bar) CreateRenderer() fyne.WidgetRenderer {
	bar, tip := &canvas.Rectangle{CornerRadius: 2}, &canvas.Rectangle{CornerRadius: 2}
	return newRenderer(b, fixed(40, b.height), func(size fyne.Size) []fyne.CanvasObject {
		bar.FillColor, tip.FillColor = theme.Color(b.color), theme.Color(b.color)
		if b.fraction > 1 {
			return []fyne.CanvasObject{
				place(bar, 0, 0, size.Width-16, b.height),
				place(tip, size.Width-10, 0, 10, b.height),
			}
		}
		return []fyne.CanvasObject{place(bar, 0, 0, max(size.Width*float32(b.fraction), 2), b.height)}
	})
}
