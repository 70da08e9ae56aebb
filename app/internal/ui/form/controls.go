package form

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"smidge/app/internal/ui/view"
)

// Check is a check box.
func (f *Form) Check(label string, variable *bool) *widget.Check {
	return f.Toggle(label, func() bool { return *variable }, func(on bool) { *variable = on })
}

// Toggle is a check box over something that is not simply a bool.
func (f *Form) Toggle(label string, isOn func() bool, turn func(on bool)) *widget.Check {
	box := widget.NewCheck(label, func(on bool) {
		if !f.showing {
			turn(on)
			f.OnEdited()
		}
	})
	f.OnShow(func() { box.SetChecked(isOn()) })
	return box
}

// Choices are the lines of a drop-down list.
type Choices[T comparable] struct {
	values []T
	labels []string
}

// Choice starts a list of choices.
func Choice[T comparable](value T, label string) Choices[T] { return Choices[T]{}.Or(value, label) }

// Or adds a choice.
func (c Choices[T]) Or(value T, label string) Choices[T] {
	return Choices[T]{append(slices.Clip(c.values), value), append(slices.Clip(c.labels), label)}
}

// OrEach adds a choice for each value.
func (c Choices[T]) OrEach(values []T, label func(T) string) Choices[T] {
	for _, value := range values {
		c = c.Or(value, label(value))
	}
	return c
}

// DropDown is a list to choose from.
func DropDown[T comparable](f *Form, variable *T, choices Choices[T]) *widget.Select {
	list := widget.NewSelect(choices.labels, nil)
	list.OnChanged = func(string) { Set(f, variable, choices.values[list.SelectedIndex()]) }
	f.OnShow(func() {
		if i := slices.Index(choices.values, *variable); i != list.SelectedIndex() {
			list.SetSelectedIndex(i)
		}
	})
	return list
}

// Slider shows its value in the given format.
func (f *Form) Slider(variable *float64, low, high, step float64, format string) fyne.CanvasObject {
	value := view.NewCaption("").Aligned(fyne.TextAlignTrailing)
	f.OnShow(func() { value.Set(fmt.Sprintf(format, *variable)) })
	return view.Between(nil, f.BareSlider(variable, low, high, step), view.Width(32, value))
}

// BareSlider does not show its value.
func (f *Form) BareSlider(variable *float64, low, high, step float64) fyne.CanvasObject {
	slider := widget.NewSlider(low, high)
	slider.Step = step
	slider.OnChanged = func(v float64) { Set(f, variable, v) }
	f.OnShow(func() { slider.SetValue(*variable) })
	return view.Inset(-6, 0, slider) // which pads its own ends
}

// A Syntax is how a value is written in a field.
type Syntax[T comparable] struct {
	Placeholder string
	Format      func(T) string
	Parse       func(string) (T, error)
}

// Entry edits a variable as text. While the text is not valid the variable keeps
// its value, which the field shows again once it is left.
func Entry[T comparable](f *Form, variable *T, syntax Syntax[T]) *view.Field {
	shown := *variable
	field := view.NewField()
	field.PlaceHolder = syntax.Placeholder
	field.Text = syntax.Format(shown)
	field.OnChanged = func(text string) {
		value, err := syntax.Parse(text)
		field.MarkInvalid(err != nil)
		if err == nil {
			shown = value
			Set(f, variable, value)
		}
	}
	field.OnLeft = func() {
		if _, err := syntax.Parse(field.Text); err != nil {
			field.SetText(syntax.Format(shown))
		}
	}
	f.OnShow(func() {
		if *variable != shown { // never while the user types
			shown = *variable
			field.SetText(syntax.Format(shown))
		}
	})
	return field
}

// Number edits a whole number. An empty field is 0, if there is a placeholder to explain it.
func (f *Form) Number(variable *int, placeholder string, low, high int) *view.Field {
	format := func(n int) string {
		if n == 0 && placeholder != "" {
			return ""
		}
		return strconv.Itoa(n)
	}
	parse := func(text string) (int, error) {
		if text == "" && placeholder != "" {
			return 0, nil
		}
		n, err := strconv.Atoi(strings.TrimSpace(text))
		if err != nil || n < low || n > high {
			return 0, fmt.Errorf("from %d to %d", low, high)
		}
		return n, nil
	}
	return Entry(f, variable, Syntax[int]{placeholder, format, parse})
}
