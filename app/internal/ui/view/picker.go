package view

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"
)

// A Picker is a drop-down list that opens something richer for the mouse. The keys work as in any other.
type Picker struct {
	widget.Select
	open func()
}

// NewPicker returns a list of options that calls open when it is clicked.
func NewPicker(options []string, changed func(string), open func()) *Picker {
	p := &Picker{open: open}
	p.Options, p.OnChanged = options, changed
	p.ExtendBaseWidget(p)
	return p
}

// Tapped implements [fyne.Tappable].
func (p *Picker) Tapped(*fyne.PointEvent) { p.open() }
