package ui

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/widget"

	"smidge/app/internal/ui/view"
)

const dialogWidth = 440

func paragraph(text string) *widget.Label {
	return &widget.Label{Text: text, Wrapping: fyne.TextWrapWord}
}

// An openDialog is one that Escape closes. Enter does too if it only informs.
type openDialog struct {
	dialog.Dialog
	informs bool
}

func (w *Window) track(d dialog.Dialog, informs bool) {
	w.dialogs = append(w.dialogs, openDialog{d, informs})
	d.SetOnClosed(func() {
		w.dialogs = slices.DeleteFunc(w.dialogs, func(open openDialog) bool { return open.Dialog == d })
	})
}

// keyTyped gets the keys that no widget has the focus for.
func (w *Window) keyTyped(e *fyne.KeyEvent) {
	if len(w.dialogs) == 0 {
		return
	}
	if top := w.dialogs[len(w.dialogs)-1]; e.Name == fyne.KeyEscape || top.informs && (e.Name == fyne.KeyReturn || e.Name == fyne.KeyEnter) {
		top.Hide()
	}
}

func (w *Window) inform(title string, content fyne.CanvasObject) {
	w.showFitted(dialog.NewCustom(title, "OK", content, w.Window), true)
}

func (w *Window) showFitted(d dialog.Dialog, informs bool) {
	w.track(d, informs)
	d.Show()
	for range 2 { // wrapped text knows its height only once it has its width
		d.Resize(fyne.NewSize(dialogWidth, 0).Max(d.MinSize()))
	}
}

func (w *Window) tell(title, text string) { w.inform(title, paragraph(text)) }

// complain is for an action that failed. A problem with a listed file goes on its row.
func (w *Window) complain(err error) {
	if err != nil {
		w.tell("That did not work", sentence(err.Error()))
	}
}

// confirmIf runs action, after asking if need be.
func (w *Window) confirmIf(ask bool, title, text, yes string, action func()) {
	if !ask {
		action()
		return
	}
	w.showFitted(dialog.NewCustomConfirm(title, yes, "Cancel", paragraph(text), func(agreed bool) {
		if agreed {
			action()
		}
	}, w.Window), false)
}

// askName shows a form with a name, and any further rows. Enter confirms it.
func (w *Window) askName(title, name string, named func(string), more ...*widget.FormItem) {
	entry := view.NewField()
	entry.SetText(name)
	form := dialog.NewForm(title, "Save", "Cancel", append([]*widget.FormItem{{Text: "Name", Widget: entry}}, more...), func(agreed bool) {
		if agreed {
			named(strings.TrimSpace(entry.Text))
		}
	}, w.Window)
	entry.OnSubmitted, entry.OnEscape = func(string) { form.Submit() }, form.Hide
	w.showFitted(form, false)
	w.Canvas().Focus(entry)
	entry.TypedShortcut(new(fyne.ShortcutSelectAll))
}

// showMenuUnder drops a menu from a button.
func (w *Window) showMenuUnder(button fyne.CanvasObject, items ...*fyne.MenuItem) {
	widget.ShowPopUpMenuAtRelativePosition(fyne.NewMenu("", items...), w.Canvas(), fyne.NewPos(0, button.Size().Height), button)
}
