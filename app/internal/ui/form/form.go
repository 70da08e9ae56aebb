// Package form binds controls to variables.
package form

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"smidge/app/internal/ui/view"
)

// A Form is some controls. Using one sets its variable and calls OnEdited, and Show
// does the reverse.
type Form struct {
	OnEdited func()
	Content  *fyne.Container // once Scroll has made it

	shows   []func()
	showing bool // controls are being set, and not by the user
	moved   bool // some control appeared or vanished
}

// OnShow adds a step to [Form.Show].
func (f *Form) OnShow(show func()) { f.shows = append(f.shows, show) }

// Show sets every control from its variable.
func (f *Form) Show() {
	f.showing, f.moved = true, false
	for _, show := range f.shows {
		show()
	}
	f.showing = false
	if f.moved && f.Content != nil {
		f.Content.Refresh()
	}
}

// Sub returns a form for controls over a variable that only stands for a setting. It
// is shown with f, after prepare.
func (f *Form) Sub(prepare, edited func()) *Form {
	sub := &Form{OnEdited: edited}
	f.OnShow(prepare)
	f.OnShow(sub.Show)
	return sub
}

// Set is for a control's handler.
func Set[T any](f *Form, variable *T, value T) {
	if !f.showing {
		*variable = value
		f.OnEdited()
	}
}

// Scroll stacks the rows, and makes them the form's content.
func (f *Form) Scroll(rows ...fyne.CanvasObject) {
	f.Content = container.NewStack(container.NewVScroll(view.Inset(Margin, 6, container.NewVBox(rows...))))
}

// When stacks rows that are there only while a condition holds.
func (f *Form) When(holds func() bool, rows ...fyne.CanvasObject) fyne.CanvasObject {
	box := container.NewVBox(rows...)
	f.OnShow(func() { f.moved = view.ShowIf(box, holds()) || f.moved })
	return box
}

// Hint is small wrapped text that follows the state.
func (f *Form) Hint(text func() string) fyne.CanvasObject {
	label := view.NewParagraph()
	f.OnShow(func() { f.moved = label.Set(text()) || f.moved })
	return label
}

// Note is a hint that never changes.
func (f *Form) Note(text string) fyne.CanvasObject { return f.Hint(func() string { return text }) }

const (
	// LabelWidth is the width of the column of labels.
	LabelWidth = 76
	// Margin is the room at each side of a form.
	Margin = 10
)

// Labelled puts a label before a control.
func Labelled(label string, control fyne.CanvasObject) fyne.CanvasObject {
	return view.Between(view.Width(LabelWidth, view.NewText(label)), control, nil)
}

// Heading names the rows that follow.
func Heading(text string) fyne.CanvasObject { return view.Inset(0, 2, view.NewTitle(text, 1)) }
