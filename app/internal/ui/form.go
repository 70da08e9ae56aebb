package ui

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"smidge/app/internal/ui/view"
)

// A form binds controls to variables. Using a control sets its variable and
// calls edited; show does the reverse.
type form struct {
	edited  func()
	shows   []func()
	showing bool // controls are being set, and not by the user
	moved   bool // some control appeared or vanished
	content *fyne.Container
}

func (f *form) onShow(show func()) { f.shows = append(f.shows, show) }

func (f *form) show() {
	f.showing, f.moved = true, false
	for _, show := range f.shows {
		show()
	}
	if f.showing = false; f.moved {
		f.content.Refresh()
	}
}

// set is for a control's handler.
func set[T any](f *form, variable *T, value T) {
	if !f.showing {
		*variable = value
		f.edited()
	}
}

// scroll stacks the rows, and makes them the form's content.
func (f *form) scroll(rows ...fyne.CanvasObject) {
	f.content = container.NewStack(container.NewVScroll(view.Inset(6, 4, container.NewVBox(rows...))))
}

// when stacks rows that are there only while a condition holds.
func (f *form) when(holds func() bool, rows ...fyne.CanvasObject) fyne.CanvasObject {
	box := container.NewVBox(rows...)
	f.onShow(func() { f.moved = view.ShowIf(box, holds()) || f.moved })
	return box
}

// folded hides rows under a heading, which says when any of them is in use.
func (f *form) folded(title string, inUse func() bool, rows ...fyne.CanvasObject) fyne.CanvasObject {
	open := false
	heading := &widget.Button{Alignment: widget.ButtonAlignLeading, Importance: widget.LowImportance, OnTapped: func() {
		open = !open
		f.show()
	}}
	f.onShow(func() {
		text, icon := title, theme.MenuExpandIcon()
		if inUse() {
			text += " (in use)"
		}
		if open {
			icon = theme.MenuDropDownIcon()
		}
		if heading.Text != text || heading.Icon != icon {
			heading.Text, heading.Icon = text, icon
			heading.Refresh()
		}
	})
	return container.NewVBox(widget.NewSeparator(), heading, f.when(func() bool { return open }, rows...))
}

func labelled(label string, control fyne.CanvasObject) fyne.CanvasObject {
	return view.Between(view.Width(76, view.NewText(label)), control, nil)
}

func heading(text string) fyne.CanvasObject { return view.Inset(0, 2, view.NewTitle(text, 1)) }

// hint is small wrapped text that follows the state.
func (f *form) hint(text func() string) fyne.CanvasObject {
	label := view.NewParagraph()
	f.onShow(func() { f.moved = label.Set(text()) || f.moved })
	return label
}

func (f *form) check(label string, variable *bool) *widget.Check {
	return f.toggle(label, func() bool { return *variable }, func(on bool) { *variable = on })
}

// toggle is a check box over something that is not simply a bool.
func (f *form) toggle(label string, isOn func() bool, turn func(on bool)) *widget.Check {
	box := widget.NewCheck(label, func(on bool) {
		if !f.showing {
			turn(on)
			f.edited()
		}
	})
	f.onShow(func() { box.SetChecked(isOn()) })
	return box
}

// A choice is one line of a drop-down list.
type choice[T comparable] struct {
	value T
	label string
}

func labels[T comparable](choices []choice[T]) (texts []string) {
	for _, c := range choices {
		texts = append(texts, c.label)
	}
	return texts
}

func dropDown[T comparable](f *form, variable *T, choices []choice[T]) *widget.Select {
	list := widget.NewSelect(labels(choices), nil)
	list.OnChanged = func(string) { set(f, variable, choices[list.SelectedIndex()].value) }
	f.onShow(func() {
		if i := slices.IndexFunc(choices, func(c choice[T]) bool { return c.value == *variable }); i != list.SelectedIndex() {
			list.SetSelectedIndex(i)
		}
	})
	return list
}

// slider shows its value in the given format.
func (f *form) slider(variable *float64, low, high, step float64, format string) fyne.CanvasObject {
	slider, value := widget.NewSlider(low, high), view.NewCaption("").Aligned(fyne.TextAlignTrailing)
	slider.Step, slider.OnChanged = step, func(v float64) { set(f, variable, v) }
	f.onShow(func() {
		slider.SetValue(*variable)
		value.Set(fmt.Sprintf(format, *variable))
	})
	return view.Between(nil, slider, view.Width(32, value))
}

// entry edits a variable as text. While the text is not valid the variable keeps
// its value, which the field shows again once it is left.
func entry[T comparable](f *form, variable *T, placeholder string, format func(T) string, parse func(string) (T, error)) *view.Field {
	field, shown := view.NewField(), *variable
	field.PlaceHolder, field.Text = placeholder, format(shown)
	field.OnChanged = func(text string) {
		value, err := parse(text)
		if field.MarkInvalid(err != nil); err == nil {
			shown = value
			set(f, variable, value)
		}
	}
	field.OnLeft = func() {
		if _, err := parse(field.Text); err != nil {
			field.SetText(format(shown))
		}
	}
	f.onShow(func() {
		if *variable != shown { // never while the user types
			shown = *variable
			field.SetText(format(shown))
		}
	})
	return field
}

// number edits a whole number. An empty field is 0, if there is a placeholder to explain it.
func (f *form) number(variable *int, placeholder string, low, high int) *view.Field {
	format := func(n int) string {
		if n == 0 && placeholder != "" {
			return ""
		}
		return strconv.Itoa(n)
	}
	return entry(f, variable, placeholder, format, func(text string) (n int, err error) {
		if text == "" && placeholder != "" {
			return 0, nil
		}
		if n, err = strconv.Atoi(strings.TrimSpace(text)); err != nil || n < low || n > high {
			return 0, fmt.Errorf("from %d to %d", low, high)
		}
		return n, nil
	})
}
