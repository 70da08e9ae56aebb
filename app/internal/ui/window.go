// Package ui is the window. Each pane keeps the parts of the [model.Workspace] that it
// needs, and [Window] wires the panes together. After any change to a part, every pane
// shows itself anew.
package ui

import (
	"errors"
	"path/filepath"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"smidge/app/internal/config"
	"smidge/app/internal/settings"
	"smidge/app/internal/ui/async"
	"smidge/app/internal/ui/dialogs"
	"smidge/app/internal/ui/manual"
	"smidge/app/internal/ui/model"
	"smidge/app/internal/ui/paletteeditor"
	"smidge/app/internal/ui/platform"
	"smidge/app/internal/ui/view"
	"smidge/docs"
)

// Window is the program's one window. Its methods run on the UI thread.
type Window struct {
	fyne.Window
	app     fyne.App
	store   config.Store
	prefs   config.Window
	loop    *async.Loop
	state   *model.Workspace
	dialogs *dialogs.Host
	paster  paster
	manual  *manual.Viewer

	pages, sides *fyne.Container
	welcome      *welcomePane
	workbench    fyne.CanvasObject
	files        *filesPane
	tabs         *tabSet
	preview      *previewPane
	gallery      *galleryPane
	sizes        *sizesPane
	palette      *paletteeditor.Editor
	formats      *formatPicker
	options      *optionsPane
	runner       *runPane
	status       *statusBar
}

// The tabs.
const (
	previewTab = iota
	galleryTab
	sizesTab
	paletteTab
)

var leastSize = fyne.NewSize(800, 560)

// New builds the window. The function dispatch runs its argument on the UI thread.
func New(app fyne.App, store config.Store, desktop platform.Desktop, dispatch func(func())) *Window {
	prefs, prefsErr := store.LoadWindow()
	library, libraryErr := model.OpenLibrary(store)
	w := &Window{Window: app.NewWindow("Smidge"), app: app, store: store, prefs: prefs, loop: async.NewLoop(dispatch)}
	w.state = model.NewWorkspace(w.loop, prefs)
	w.dialogs = dialogs.NewHost(w.Window, w.state.Folders, desktop, w.loop)
	w.paster = paster{desktop: desktop, dialogs: w.dialogs, task: w.loop.NewTask(), add: w.Add}
	w.manual = manual.New(app, docs.Files)
	w.SetMaster() // closing it closes the manual
	w.applyTheme()
	w.buildPanes(library)
	w.layOut()
	w.SetMainMenu(w.buildMenu())
	w.SetOnDropped(w.dropped)
	w.Canvas().SetOnTypedKey(w.keyTyped)
	w.Canvas().AddShortcut(new(fyne.ShortcutSelectAll), w.files.shortcutTyped)
	w.SetCloseIntercept(w.requestQuit)
	w.welcome.warn(errors.Join(prefsErr, libraryErr, w.options.presets.load()))

	w.state.OnChanged = w.show
	w.state.OnListChanged = w.files.show
	w.state.OnRowsChanged = w.showRows
	w.files.show()
	w.show()
	w.Resize(fyne.NewSize(min(prefs.Width, 4096), min(prefs.Height, 4096)).Max(leastSize))
	return w
}

func (w *Window) buildPanes(library *model.Library) {
	add := addActions{files: w.chooseFiles, folder: w.chooseFolder, samples: w.addSamples}
	w.welcome = newWelcomePane(add)
	w.formats = newFormatPicker(w.state.Options, w.dialogs)
	w.files = newFilesPane(w.state, w.dialogs, add, w.remove)
	w.preview = newPreviewPane(w.state, w.dialogs, w.loop)
	w.gallery = newGalleryPane(w.state, w.loop)
	w.sizes = newSizesPane(w.state, w.dialogs, w.loop)
	w.palette = paletteeditor.New(w.state, library, w.dialogs, w.loop)
	w.options = newOptionsPane(w.state, library, newPresetPicker(w.state, w.store, w.dialogs))
	w.runner = newRunPane(w.state, w.dialogs)
	w.status = newStatusBar(w.state, w.dialogs)

	w.runner.entries = w.tickedEntries
	w.preview.contents.OnTicked = w.runner.show
	w.preview.onNeedsPalette = w.palette.AskForPalette
	w.preview.pictures.onDrawn = w.options.showChoices
	w.gallery.onDrawn = w.options.showChoices
	w.palette.OnImported = func() { w.openTab(paletteTab) }
}

func (w *Window) layOut() {
	always := func() bool { return true }
	s := w.state.Options.Settings()
	zoom := container.NewStack(w.preview.tools, view.Width(96, w.palette.Zoom.Content)) // each hides with its pane
	w.tabs = newTabSet(w.show, zoom,
		tab{"Preview", w.preview, w.preview.content, always},
		tab{"Styles", w.gallery, w.gallery.pages.Content, func() bool { return s.Has(settings.DitherOption) }},
		tab{"Sizes", w.sizes, w.sizes.content, always},
		tab{"Palette", w.palette, w.palette.Content, func() bool { return s.Color() }})

	w.sides = container.NewStack(w.options.Content, w.palette.Side)
	side := view.Column(w.formats.content, w.sides, w.runner.content)
	middle := view.Sidebar{Least: 168, Most: 208, Share: 0.28}.Beside(w.files.content, w.tabs.content)
	rest := view.Column(nil, middle, w.status.content)
	w.workbench = view.Sidebar{Least: 256, Most: 256, OnRight: true}.Beside(side, rest)
	w.pages = container.NewStack(w.welcome.content, w.workbench)
	w.SetPadded(false)
	w.SetContent(w.pages)
}

func (w *Window) inEditor() bool { return w.tabs.current == paletteTab }

// tickedEntries counts an archive's ticks only while they can be seen.
func (w *Window) tickedEntries() (ticked []int, all int) {
	if w.tabs.current != previewTab {
		return nil, 0
	}
	return w.preview.tickedEntries()
}

// show brings every pane up to date with the state.
func (w *Window) show() {
	w.tabs.showAvailable()
	page := w.workbench
	if w.state.Empty() {
		page = w.welcome.content
	}
	side := fyne.CanvasObject(w.options.Content)
	if w.inEditor() {
		side = w.palette.Side
	}
	view.ShowOnly(w.pages, page)
	view.ShowOnly(w.sides, side)

	w.formats.show()
	w.options.Show()
	w.status.show()
	w.tabs.showPane()
	w.runner.show() // which follows what the pane shows
	view.UnfocusHidden(w.Canvas())
}

func (w *Window) showRows() {
	w.files.showRows()
	w.runner.show()
	w.status.show()
}

// openTab first chooses a format that has the tab, if the chosen one does not.
func (w *Window) openTab(i int) {
	if !w.tabs.items[i].applies() {
		formatWith := map[int]settings.Target{galleryTab: settings.FCI, paletteTab: settings.PIE}
		w.state.Options.SetTarget(formatWith[i])
	}
	w.tabs.open(i)
}

// Add puts files and folders on the list. A lone palette file goes to the palette editor instead.
func (w *Window) Add(paths ...string) {
	if len(paths) == 0 {
		return
	}
	w.state.Adder.Add(model.Drop{
		Paths:     paths,
		InEditor:  w.inEditor(),
		OnAdded:   w.files.focus,
		OnPalette: w.palette.Import,
		OnFailed:  w.dialogs.ShowError,
		OnEmpty:   func() { w.dialogs.Tell("Nothing to add", "There are no files in that folder.") },
	})
}

func (w *Window) dropped(_ fyne.Position, uris []fyne.URI) {
	var paths []string
	for _, uri := range uris {
		paths = append(paths, filepath.FromSlash(uri.Path()))
	}
	if w.tabs.current == previewTab {
		w.preview.drop(paths, func() { w.Add(paths...) })
		return
	}
	w.Add(paths...)
}

func (w *Window) chooseFiles()  { w.dialogs.PickFiles(w.Add) }
func (w *Window) chooseFolder() { w.dialogs.PickFolder(func(path string) { w.Add(path) }) }

func (w *Window) addSamples() {
	paths, err := model.CopySamples()
	w.dialogs.ShowError(err)
	w.Add(paths...)
}

// remove takes rows off the list, asking first if that would lose palette edits.
func (w *Window) remove(rows ...*model.Row) {
	w.dialogs.ConfirmIf(w.state.Palettes.UnsavedEdits(rows), dialogs.DiscardEdits, func() {
		w.state.List.Remove(rows)
		if w.state.Empty() {
			w.tabs.open(previewTab)
		}
	})
}

// keyTyped takes the keys that no widget has the focus for.
func (w *Window) keyTyped(e *fyne.KeyEvent) {
	if w.Canvas().Overlays().Top() != nil {
		w.dialogs.KeyTyped(e)
	} else if !w.inEditor() { // where Delete is for swatches
		w.files.keyTyped(e)
	}
}
