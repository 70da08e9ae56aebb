package ui

import (
	"fyne.io/fyne/v2"

	"smidge/app/internal/convert"
	"smidge/app/internal/picture"
	"smidge/app/internal/ui/model"
)

const unsavedWarning = "The edited palette has not been converted, exported or saved."

func (w *Window) unsavedEdits() bool {
	return w.shared.document.Unsaved() || w.palette.loose.Unsaved() ||
		w.list.Count(func(r *model.Row) bool { return r.Document.Unsaved() }) > 0
}

func (w *Window) requestQuit() {
	w.confirmIf(w.runner.busy(), "Stop and quit?", "Files are still being written. Those that are finished will be kept.", "Stop and quit", func() {
		w.confirmIf(w.unsavedEdits(), "Discard palette edits?", unsavedWarning, "Discard and quit", func() {
			w.runner.cancelThen(w.quit)
		})
	})
}

func (w *Window) quit() {
	if err := w.savePrefs(); err != nil {
		fyne.LogError("the settings were not saved", err)
	}
	w.Close()
}

func (w *Window) savePrefs() error {
	prefs, size := w.prefs, w.Canvas().Size()
	prefs.Width, prefs.Height = size.Width, size.Height
	prefs.Settings = w.lastingSettings()
	return w.store.SaveWindow(prefs)
}

// lastingSettings leaves out the crop, which was drawn on one particular picture.
func (w *Window) lastingSettings() convert.Settings {
	s := *w.settings
	s.Crop = picture.Crop{}
	return s
}
