package ui

import (
	"strconv"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/driver/desktop"

	"smidge/app/internal/config"
	"smidge/app/internal/settings"
	"smidge/app/internal/ui/view"
)

const (
	control      = fyne.KeyModifierShortcutDefault
	controlShift = control | fyne.KeyModifierShift
)

func keys(modifier fyne.KeyModifier, key fyne.KeyName) fyne.Shortcut {
	return &desktop.CustomShortcut{Modifier: modifier, KeyName: key}
}

// command makes a menu item. Fyne fires shortcuts even behind a dialog, so this checks for one.
func (w *Window) command(label string, shortcut fyne.Shortcut, action func()) *fyne.MenuItem {
	return &fyne.MenuItem{Label: label, Shortcut: shortcut, Action: func() {
		if w.Canvas().Overlays().Top() == nil {
			action()
		}
	}}
}

func (w *Window) buildMenu() *fyne.MainMenu {
	line := fyne.NewMenuItemSeparator
	quit := w.command("Quit", keys(control, fyne.KeyQ), w.requestQuit)
	quit.IsQuit = true
	return fyne.NewMainMenu(
		fyne.NewMenu("File",
			w.command("Add files…", keys(control, fyne.KeyO), w.chooseFiles),
			w.command("Add folder…", keys(controlShift, fyne.KeyO), w.chooseFolder),
			w.command("Try a sample", keys(control, fyne.KeyT), w.addSamples),
			line(),
			w.command("Convert", keys(control, fyne.KeyReturn), w.runner.run),
			w.command("Convert the selection", keys(controlShift, fyne.KeyReturn), w.files.convertSelection),
			w.command("Save as…", keys(control, fyne.KeyS), w.files.saveAs),
			w.command("Cancel", keys(control, fyne.KeyPeriod), w.state.Runner.Cancel),
			w.command("Open output folder", keys(controlShift, fyne.KeyF), w.status.openOutput),
			line(),
			w.command("Import palette…", keys(control, fyne.KeyI), w.palette.ChooseImport),
			w.command("Export palette…", keys(control, fyne.KeyE), w.palette.Export),
			line(), quit),
		fyne.NewMenu("Edit",
			w.historyCommand("Undo", new(fyne.ShortcutUndo), w.palette.Undo, w.state.Current.UndoCrop),
			w.historyCommand("Redo", new(fyne.ShortcutRedo), w.palette.Redo, w.state.Current.RedoCrop),
			line(),
			&fyne.MenuItem{Label: "Paste", Shortcut: new(fyne.ShortcutPaste), Action: w.paste},
			w.command("Copy as C array", keys(controlShift, fyne.KeyC), w.preview.pictures.copySource),
			line(),
			w.command("Next file", keys(control, fyne.KeyDown), func() { w.state.List.Step(1) }),
			w.command("Previous file", keys(control, fyne.KeyUp), func() { w.state.List.Step(-1) }),
			w.command("Remove from the list", keys(control, fyne.KeyW), w.files.removeSelection),
			w.command("Clear list", keys(controlShift, fyne.KeyW), w.files.clear)),
		w.formatMenu(), w.viewMenu(),
		fyne.NewMenu("Help",
			w.command("Manual", nil, func() { w.manual.Open("guide.md") }),
			w.command("Keys", nil, func() { w.manual.Open("window.md#keys") }),
			w.command("Palette keys", nil, func() { w.manual.Open("palettes.md#keys") }),
			line(),
			w.command("About Smidge", nil, w.showAbout)))
}

// historyCommand undoes or redoes in the palette editor, the field that has the focus, or the crop.
func (w *Window) historyCommand(label string, shortcut fyne.Shortcut, inEditor, onCrop func()) *fyne.MenuItem {
	return &fyne.MenuItem{Label: label, Shortcut: shortcut, Action: func() {
		field, inField := w.Canvas().Focused().(*view.Field)
		switch inDialog := w.Canvas().Overlays().Top() != nil; {
		case w.inEditor() && !inDialog:
			inEditor()
		case inField:
			field.TypedShortcut(shortcut)
		case !inDialog:
			onCrop()
		}
	}}
}

// paste goes to the field that has the focus, or else to the list.
func (w *Window) paste() {
	if field, ok := w.Canvas().Focused().(*view.Field); ok {
		field.TypedShortcut(&fyne.ShortcutPaste{Clipboard: w.app.Clipboard()})
	} else if w.Canvas().Overlays().Top() == nil {
		w.paster.paste()
	}
}

func digit(n int) fyne.KeyName { return fyne.KeyName(strconv.Itoa(n)) }

func (w *Window) formatMenu() *fyne.Menu {
	menu := fyne.NewMenu("Format")
	for i, format := range settings.AllFormats() {
		item := w.command(format.Label, nil, func() { w.state.Options.SetTarget(format.Target) })
		if i < 9 {
			item.Shortcut = keys(control, digit(i+1))
		}
		menu.Items = append(menu.Items, item)
	}
	menu.Items = append(menu.Items,
		fyne.NewMenuItemSeparator(),
		w.command(savePresetLabel, nil, w.options.presets.askToSave),
		w.command("Reset options", keys(control, fyne.KeyR), w.options.presets.reset))
	return menu
}

func (w *Window) viewMenu() *fyne.Menu {
	menu := fyne.NewMenu("View")
	for i, tab := range w.tabs.items {
		item := w.command(tab.label, keys(fyne.KeyModifierAlt, digit(i+1)), func() { w.openTab(i) })
		menu.Items = append(menu.Items, item)
	}
	menu.Items = append(menu.Items,
		w.command("Go to the options", keys(fyne.KeyModifierAlt, fyne.KeyO), w.focusOptions),
		fyne.NewMenuItemSeparator(),
		w.command("Zoom in", keys(control, fyne.KeyEqual), func() { w.zoomControl().Step(true) }),
		w.command("Zoom out", keys(control, fyne.KeyMinus), func() { w.zoomControl().Step(false) }),
		w.command("Zoom to fit", keys(control, fyne.Key0), func() { w.zoomControl().Camera.SetZoom(0) }),
		fyne.NewMenuItemSeparator(),
		w.command("Play or pause", keys(control, fyne.KeyP), func() { w.player().Toggle() }),
		w.command("Next frame", keys(control, fyne.KeyRightBracket), func() { w.player().Step(1) }),
		w.command("Previous frame", keys(control, fyne.KeyLeftBracket), func() { w.player().Step(-1) }),
		fyne.NewMenuItemSeparator())
	menu.Items = append(menu.Items, w.themeItems(menu)...)
	return menu
}

func (w *Window) themeItems(menu *fyne.Menu) (items []*fyne.MenuItem) {
	add := func(label string, theme config.Theme) {
		at := len(items)
		item := w.command(label, nil, func() {
			for i, item := range items {
				item.Checked = i == at
			}
			w.prefs.Theme = theme
			w.applyTheme()
			menu.Refresh()
		})
		item.Checked = w.prefs.Theme == theme
		items = append(items, item)
	}
	add("System theme", config.SystemTheme)
	add("Light theme", config.LightTheme)
	add("Dark theme", config.DarkTheme)
	return items
}

func (w *Window) focusOptions() {
	if w.state.Empty() {
		return
	}
	if w.inEditor() { // whose panel takes their place
		w.tabs.open(previewTab)
	}
	w.Canvas().Focus(w.formats.dropDown)
}

func (w *Window) player() *view.Player {
	if w.inEditor() {
		return w.palette.Player
	}
	return w.preview.pictures.player
}

func (w *Window) zoomControl() *view.ZoomControl {
	if w.inEditor() {
		return w.palette.Zoom
	}
	return w.preview.pictures.zoom
}

func (w *Window) showAbout() {
	text := view.Wrapped("Makes pictures and files small enough for small machines.\n\n" +
		"FCI is by Salvatore Sanfilippo, PIE by Falconerd, WSC by Pyrdacor, " +
		"ShrinkIt by Andy Nicholas and Kent Dickey, " +
		"and squeeze by Acorn Computers.\n\nFree software under the MIT licence, made with Go and Fyne.")
	text.Alignment = fyne.TextAlignCenter
	w.dialogs.Inform("Smidge "+w.app.Metadata().Version, container.NewVBox(icon(72), text))
}
