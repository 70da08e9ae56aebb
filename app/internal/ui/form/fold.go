package form

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"smidge/app/internal/ui/view"
	"smidge/app/internal/words"
)

// A Fold is rows under a heading that hides them.
type Fold struct {
	Title string
	Rows  []fyne.CanvasObject
	InUse func() []string // names the options that are on
	Reset func()          // turns them off
}

// Folded makes a fold. While it is closed, it lists what is on.
func (f *Form) Folded(fold Fold) fyne.CanvasObject {
	open := false
	heading := &widget.Button{Text: fold.Title, Alignment: widget.ButtonAlignLeading, Importance: widget.LowImportance}
	heading.OnTapped = func() {
		open = !open
		f.Show()
	}
	reset := view.QuietButton("Reset", fold.Reset)
	f.OnShow(func() {
		icon := theme.MenuExpandIcon()
		if open {
			icon = theme.MenuDropDownIcon()
		}
		if heading.Icon != icon {
			heading.SetIcon(icon)
		}
	})
	summary := f.Hint(func() string {
		names := fold.InUse()
		if open || len(names) == 0 {
			return ""
		}
		return "In use: " + words.List(names, "and")
	})
	anyOn := func() bool { return len(fold.InUse()) > 0 }
	return container.NewVBox(
		widget.NewSeparator(),
		view.Inset(-8, 0, view.Between(nil, heading, f.When(anyOn, reset))),
		summary,
		f.When(func() bool { return open }, fold.Rows...))
}
