package ui

import (
	"fyne.io/fyne/v2"

	"smidge/app/internal/ui/dialogs"
)

var stopAndQuit = dialogs.Question{
	Title: "Stop and quit?",
	Text:  "Files are still being written. Those that are finished will be kept.",
	Yes:   "Stop and quit",
}

func (w *Window) requestQuit() {
	discard := dialogs.DiscardEdits
	discard.Yes = "Discard and quit"
	w.dialogs.ConfirmIf(w.state.Runner.Writing(), stopAndQuit, func() {
		w.dialogs.ConfirmIf(w.state.Palettes.UnsavedEdits(w.state.List.Rows), discard, w.Close)
	})
}

// StopUpdates keeps background work from the widgets, for good. Any goroutine may call it.
func (w *Window) StopUpdates() { w.loop.Close() }

// Shutdown ends any run and stores the settings. It is for after the event loop, since
// on a signal Fyne leaves that without asking the window.
func (w *Window) Shutdown() {
	w.state.Close()
	w.state.Store(&w.prefs)
	size := w.Canvas().Size()
	w.prefs.Width, w.prefs.Height = size.Width, size.Height
	if err := w.store.SaveWindow(w.prefs); err != nil {
		fyne.LogError("the settings were not saved", err)
	}
}
