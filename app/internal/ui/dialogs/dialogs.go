// Package dialogs asks and tells, over the window.
package dialogs

import (
	"cmp"
	"os"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/widget"

	"smidge/app/internal/ui/async"
	"smidge/app/internal/ui/platform"
	"smidge/app/internal/ui/view"
	"smidge/app/internal/words"
)

const width = 440

// A Host shows dialogs, and knows which are open.
type Host struct {
	window  fyne.Window
	files   Files
	desktop platform.Desktop
	picking *async.Task
	loop    *async.Loop
	open    []openDialog
}

// Files is what dialogs need to know of the user's files.
type Files interface {
	// WorkingFolder is where the user is most likely working.
	WorkingFolder() string
	// LastFolder is where pickers start. UseFolder sets it.
	LastFolder() string
	UseFolder(string)
	// IsOriginal reports whether a file is one that must never be replaced.
	IsOriginal(os.FileInfo) bool
}

// NewHost returns the host for a window's dialogs.
func NewHost(window fyne.Window, files Files, desktop platform.Desktop, loop *async.Loop) *Host {
	return &Host{window: window, files: files, desktop: desktop, loop: loop, picking: loop.NewTask()}
}

// An openDialog is one that Escape closes. Enter does too if it only informs.
type openDialog struct {
	dialog.Dialog
	informs bool
}

func (h *Host) track(d dialog.Dialog, informs bool) {
	h.open = append(h.open, openDialog{d, informs})
	d.SetOnClosed(func() {
		h.open = slices.DeleteFunc(h.open, func(open openDialog) bool { return open.Dialog == d })
	})
}

// KeyTyped takes the keys that no widget has the focus for.
func (h *Host) KeyTyped(e *fyne.KeyEvent) {
	if len(h.open) == 0 {
		if popUp := h.window.Canvas().Overlays().Top(); popUp != nil && e.Name == fyne.KeyEscape {
			popUp.Hide()
		}
		return
	}
	top := h.open[len(h.open)-1]
	enter := e.Name == fyne.KeyReturn || e.Name == fyne.KeyEnter
	if e.Name == fyne.KeyEscape || top.informs && enter {
		top.Hide()
	}
}

func (h *Host) showFitted(d dialog.Dialog, informs bool) {
	h.track(d, informs)
	d.Show()
	for range 2 { // wrapped text knows its height only once it has its width
		d.Resize(fyne.NewSize(width, 0).Max(d.MinSize()))
	}
}

// Inform shows content, with an OK button.
func (h *Host) Inform(title string, content fyne.CanvasObject) {
	h.showFitted(dialog.NewCustom(title, "OK", content, h.window), true)
}

// Offer shows controls, with a Cancel button. They call hide when one is used.
func (h *Host) Offer(title string, content fyne.CanvasObject) (hide func()) {
	d := dialog.NewCustom(title, "Cancel", content, h.window)
	h.showFitted(d, false)
	return d.Hide
}

// Tell shows a paragraph.
func (h *Host) Tell(title, text string) { h.Inform(title, view.Wrapped(text)) }

// ShowError does nothing if err is nil. Mere news is for [Host.Tell]. A problem with a listed file goes on its row.
func (h *Host) ShowError(err error) {
	if err != nil {
		h.Tell("Smidge could not do that", words.Problem(err))
	}
}

// A Question can be agreed to, or cancelled.
type Question struct {
	Title, Text, Yes string
	No               string // Cancel, if it is empty
}

// DiscardEdits is asked before palette edits are lost.
var DiscardEdits = Question{
	Title: "Discard palette edits?",
	Text:  "The edited palette has not been converted, exported or saved.",
	Yes:   "Discard",
}

// Replace is asked before a palette or preset takes the place of its namesake.
func Replace(kind, name string) Question {
	text := "You already have one called " + name + "."
	return Question{Title: "Replace the " + kind + "?", Text: text, Yes: "Replace"}
}

// ConfirmIf runs action, after asking if need be.
func (h *Host) ConfirmIf(ask bool, q Question, action func()) {
	if !ask {
		action()
		return
	}
	answered := func(agreed bool) {
		if agreed {
			action()
		}
	}
	no := cmp.Or(q.No, "Cancel")
	h.showFitted(dialog.NewCustomConfirm(q.Title, q.Yes, no, view.Wrapped(q.Text), answered, h.window), false)
}

// AskName shows a form with a name, and any further rows. Enter confirms it.
func (h *Host) AskName(title, name string, named func(string), more ...*widget.FormItem) {
	entry := view.NewField()
	entry.SetText(name)
	answered := func(agreed bool) {
		if agreed {
			named(strings.TrimSpace(entry.Text))
		}
	}
	rows := append([]*widget.FormItem{{Text: "Name", Widget: entry}}, more...)
	form := dialog.NewForm(title, "Save", "Cancel", rows, answered, h.window)
	entry.OnSubmitted = func(string) { form.Submit() }
	entry.OnEscape = form.Hide
	h.showFitted(form, false)
	h.window.Canvas().Focus(entry)
	entry.TypedShortcut(new(fyne.ShortcutSelectAll))
}

// OfferField is Offer for rows with a field, which gets the focus, and then a button that Enter presses.
func (h *Host) OfferField(title string, field *view.Field, button *widget.Button, rows ...fyne.CanvasObject) func() {
	hide := h.Offer(title, container.NewVBox(append(rows, button)...))
	field.OnSubmitted = func(string) {
		if !button.Disabled() {
			button.OnTapped()
		}
	}
	field.OnEscape = hide
	h.window.Canvas().Focus(field)
	field.TypedShortcut(new(fyne.ShortcutSelectAll))
	return hide
}

// MenuUnder drops a menu from a button.
func (h *Host) MenuUnder(button fyne.CanvasObject, items ...*fyne.MenuItem) {
	below := fyne.NewPos(0, button.Size().Height)
	widget.ShowPopUpMenuAtRelativePosition(fyne.NewMenu("", items...), h.window.Canvas(), below, button)
}

// MenuAt shows a menu where the pointer is.
func (h *Host) MenuAt(position fyne.Position, items ...*fyne.MenuItem) {
	widget.ShowPopUpMenuAtPosition(fyne.NewMenu("", items...), h.window.Canvas(), position)
}
