// Package ui is the window: one struct for each pane, around a [Window] that
// holds what they share. Handlers change that state and call changed, and each
// pane then shows it. Slow work runs in the background; see async.go.
package ui

import (
	"context"
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"smidge/app/internal/batch"
	"smidge/app/internal/config"
	"smidge/app/internal/convert"
	"smidge/app/internal/ui/model"
	"smidge/app/internal/ui/view"
)

// Window is the program's one window. Its methods run on the UI thread.
type Window struct {
	fyne.Window
	app   fyne.App
	store config.Store
	*background

	prefs    config.Window
	settings *convert.Settings // in prefs
	list     model.List
	selected *model.Row
	source   *convert.Source // selected's picture, once loaded
	loader   task
	adding   int // how many drops are still being walked
	shared   sharedPalette
	dialogs  []openDialog

	pages, sides *fyne.Container
	welcome      *welcomePane
	workspace    fyne.CanvasObject
	toolbar      *toolbar
	files        *filesPane
	tabs         *container.AppTabs
	panes        []tabPane // in the order of tabs
	preview      *previewPane
	gallery      *galleryPane
	sizes        *sizesPane
	palette      *palettePane
	options      *optionsPane
	runner       *runPane
}

// A tabPane works only while its tab is the one shown.
type tabPane interface {
	show()
	hide()
}

// The tabs.
const (
	previewTab = iota
	galleryTab
	sizesTab
	paletteTab
)

const (
	listWidth = 236
	sideWidth = 268
)

var leastSize = fyne.NewSize(1000, 580)

// New builds the window. The function dispatch runs its argument on the UI thread.
func New(app fyne.App, store config.Store, dispatch func(func())) *Window {
	w := &Window{Window: app.NewWindow("Smidge"), app: app, store: store, background: &background{dispatch: dispatch}}
	prefs, err := store.LoadWindow()
	w.prefs, w.settings = prefs, &w.prefs.Settings
	w.applyTheme()
	w.build()
	w.SetMainMenu(w.buildMenu())
	w.SetOnDropped(w.dropped)
	w.Canvas().SetOnTypedKey(w.keyTyped)
	w.SetCloseIntercept(w.requestQuit)
	w.Resize(fyne.NewSize(min(prefs.Width, 4096), min(prefs.Height, 4096)).Max(leastSize))
	w.listChanged()
	if err != nil {
		w.welcome.warn(err)
	}
	return w
}

func (w *Window) build() {
	w.welcome, w.toolbar, w.files = newWelcomePane(w), newToolbar(w), newFilesPane(w)
	w.preview, w.gallery, w.sizes, w.palette = newPreviewPane(w), newGalleryPane(w), newSizesPane(w), newPalettePane(w)
	w.options, w.runner = newOptionsPane(w), newRunPane(w)

	w.panes = []tabPane{w.preview, w.gallery, w.sizes, w.palette}
	w.tabs = container.NewAppTabs(
		container.NewTabItemWithIcon("Preview", theme.VisibilityIcon(), w.preview.content),
		container.NewTabItemWithIcon("Dithering", theme.GridIcon(), w.gallery.content),
		container.NewTabItemWithIcon("Sizes", theme.ListIcon(), w.sizes.content),
		container.NewTabItemWithIcon("Palette", theme.ColorPaletteIcon(), w.palette.content))
	w.tabs.OnSelected = w.tabSelected

	w.sides = container.NewStack(w.options.content, w.palette.side.content)
	w.workspace = container.NewBorder(
		container.NewVBox(w.toolbar.content, widget.NewSeparator()),
		container.NewVBox(widget.NewSeparator(), w.runner.content),
		view.Between(nil, view.Width(listWidth, w.files.content), widget.NewSeparator()),
		view.Between(widget.NewSeparator(), view.Width(sideWidth, w.sides), nil),
		w.tabs)
	w.pages = container.NewStack(w.welcome.content, w.workspace)
	w.SetContent(w.pages)
}

// changed brings every pane up to date with the state.
func (w *Window) changed() {
	page, side, tab := w.workspace, w.options.content, w.tabs.SelectedIndex()
	if len(w.list.Rows) == 0 && w.palette.loose == nil {
		page = w.welcome.content
	}
	if tab == paletteTab {
		side = w.palette.side.content
	}
	view.ShowOnly(w.pages, page)
	view.ShowOnly(w.sides, side)

	w.updateShared()
	w.toolbar.show()
	w.options.show()
	w.runner.show()
	for i, pane := range w.panes {
		if i != tab {
			pane.hide()
		}
	}
	w.panes[tab].show()
}

// settingsChanged is changed, for when sizes worked out so far no longer hold.
func (w *Window) settingsChanged() {
	for _, row := range w.list.Rows {
		row.Estimate = 0
	}
	w.files.refreshSoon()
	w.changed()
}

// edit applies a change to the settings, which may include the target.
func (w *Window) edit(change func(*convert.Settings)) {
	before := w.settings.Target
	if change(w.settings); w.settings.Target != before && !w.runner.busy() {
		w.runner.forget()
	}
	if w.tabs.SelectedIndex() == paletteTab && !w.settings.Color() {
		w.tabs.SelectIndex(previewTab)
	}
	w.settingsChanged()
}

func (w *Window) setTarget(target convert.Target) {
	w.edit(func(s *convert.Settings) {
		if s.Target != target {
			s.Target, s.Pack = target, "" // a button gives just what it says
		}
	})
}

func (w *Window) tabSelected(*container.TabItem) {
	if w.tabs.SelectedIndex() == paletteTab && !w.settings.Color() {
		w.setTarget(convert.PIE) // only colour pictures have a palette
		return
	}
	w.changed()
}

func (w *Window) selectRow(row *model.Row) {
	w.selected = row
	w.reload()
}

// reload reads the selected picture again.
func (w *Window) reload() {
	row := w.selected
	w.source = nil
	w.loader.stop()
	if row != nil && row.Problem(convert.PNG) == nil {
		in := row.Input
		start(w.background, &w.loader, func(context.Context) (*convert.Source, error) {
			return batch.Guard(func() (*convert.Source, error) { return convert.Load(in) })
		}, func(source *convert.Source, err error) {
			w.source, row.LoadErr = source, err
			w.files.refreshSoon()
			w.changed()
		})
	}
	w.changed()
}

// openWith shows the selected PIE file, which has no palette, in the given colours.
func (w *Window) openWith(colors []color.NRGBA) {
	w.selected.Palette, w.selected.LoadErr, w.selected.Thumbnail = colors, nil, nil
	w.list.Version++
	w.reload()
}

// leftAlone reports whether a run would skip row for being in the target format.
func (w *Window) leftAlone(row *model.Row) bool {
	return w.prefs.OutputFolder == "" && row.AlreadyIs(*w.settings)
}

// convertible counts the files that a run would work on.
func (w *Window) convertible() int {
	return w.list.Count(func(row *model.Row) bool { return row.Problem(w.settings.Target) == nil && !w.leftAlone(row) })
}

// request describes a run over the whole list as things stand.
func (w *Window) request() batch.Request {
	s := *w.settings
	s.SharedEdits = w.sharedEdits()
	return batch.Request{Items: w.list.Items(), Settings: s, Output: batch.Destination{Folder: w.prefs.OutputFolder}, IfExists: w.prefs.IfExists}
}

// selectedSettings returns the settings for the selected file, with its palette edits.
func (w *Window) selectedSettings() convert.Settings {
	s := *w.settings
	s.Edits, s.SharedEdits = w.selected.Document.Edits(), w.sharedEdits()
	return s
}

// pictureProblem says why there is no picture to work on yet, or returns "".
func (w *Window) pictureProblem() string {
	switch row := w.selected; {
	case row == nil:
		return "Select a file."
	case row.Problem(convert.PNG) != nil:
		return advice(row.Problem(convert.PNG), row)
	case row.LoadErr != nil:
		return sentence(row.LoadErr.Error())
	case w.source == nil:
		return "Opening " + row.Name + "…"
	case w.sharing() && w.shared.document == nil:
		return "Making one palette for all the pictures…"
	}
	return ""
}
