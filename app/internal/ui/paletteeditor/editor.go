// Package paletteeditor is the Palette tab: a picture, its swatches, and the tools that edit them.
package paletteeditor

import (
	"image"
	"image/color"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"smidge/app/internal/convert"
	"smidge/app/internal/picture"
	"smidge/app/internal/recolor"
	"smidge/app/internal/ui/async"
	"smidge/app/internal/ui/dialogs"
	"smidge/app/internal/ui/model"
	"smidge/app/internal/ui/view"
	"smidge/app/internal/words"
)

// An Editor has the picture above and its swatches below, and a panel for the window's side.
type Editor struct {
	Content, Side fyne.CanvasObject
	Zoom          *view.ZoomControl
	Player        *view.Player
	// OnImported asks for the editor to be shown.
	OnImported func()

	list      *model.List
	options   *model.Options
	plan      *model.Plan
	current   *model.Current
	documents *model.Palettes
	library   *model.Library
	dialogs   *dialogs.Host

	picture  *pictureView
	variants *variantShelf
	tools    *toolRow
	grid     *view.Swatches
	status   *statusLine
	side     *sidePanel

	renderTask, editTask, fileTask *async.Task

	shown   *model.Document
	saved   *convert.Saved // of the last rendering, or nil
	counted bool           // the swatches know how many pixels they have
	hidden  bool
}

// New builds the editor.
func New(state *model.Workspace, library *model.Library, host *dialogs.Host, loop *async.Loop) *Editor {
	e := &Editor{
		list:       state.List,
		options:    state.Options,
		plan:       state.Plan,
		current:    state.Current,
		documents:  state.Palettes,
		library:    library,
		dialogs:    host,
		grid:       view.NewSwatches(),
		renderTask: loop.NewTask(),
		editTask:   loop.NewTask(),
		fileTask:   loop.NewTask(),
	}
	e.picture = newPictureView(e, loop)
	e.variants = newVariantShelf(e)
	e.tools = newToolRow(e)
	e.status = newStatusLine(e, loop.NewTask())
	e.side = newSidePanel(e)
	e.grid.OnSelected = e.selectionChanged
	e.grid.OnHovered = e.status.describe
	e.grid.OnMoved = e.tools.move
	e.grid.OnKey = e.tools.keyTyped

	above := view.Column(nil, e.picture.pages.Content, e.variants.content)
	e.Content = container.New(editorLayout{e.grid}, above, e.tools.content, e.grid, e.status.content)
	e.Side, e.Zoom, e.Player = e.side.Content, e.picture.zoom, e.picture.player
	return e
}

// Picture returns the picture as it is saved, with each frame above the next, or nil.
func (e *Editor) Picture() *image.Paletted { return e.picture.stacked }

func (e *Editor) document() *model.Document {
	document, _ := e.documents.Document()
	return document
}

// selected returns indices into the present document. The grid lags behind that while
// the editor is hidden, and its selection then means nothing.
func (e *Editor) selected() []int {
	document := e.document()
	isMissing := func(i int) bool { return i >= len(document.Swatches) }
	if document == nil || document != e.shown || slices.ContainsFunc(e.grid.Selected(), isMissing) {
		return nil
	}
	return e.grid.Selected()
}

// menuUnder opens a menu for the present document. A file can be reloaded while it is
// open, and its items then do nothing.
func (e *Editor) menuUnder(anchor fyne.CanvasObject, items ...*fyne.MenuItem) {
	document, selected := e.document(), e.selected()
	for _, item := range items {
		action := item.Action
		if action == nil {
			continue
		}
		item.Action = func() {
			if e.document() == document && slices.Equal(e.selected(), selected) {
				action()
			}
		}
	}
	e.dialogs.MenuUnder(anchor, items...)
}

// Hide stops the editor's work while another tab is shown.
func (e *Editor) Hide() {
	e.hidden = true
	view.ShowIf(e.Zoom.Content, false)
	e.stopRendering()
	e.Player.Suspend()
}

func (e *Editor) stopRendering() {
	e.renderTask.Stop()
	e.status.savingTask.Stop()
}

// Show brings the editor up to date.
func (e *Editor) Show() {
	e.hidden = false
	view.ShowIf(e.Zoom.Content, true)
	e.stopRendering()
	e.showDocument()
	document, scope := e.documents.Document()
	switch subject := e.current.Subject(); {
	case scope == model.NoPicture && document != nil:
		e.picture.set(stripes(document.Palette().Colors()), nil, document.Name)
	case subject.Problem != "":
		e.picture.say(subject.Problem)
	default:
		e.render(subject)
	}
}

func (e *Editor) render(subject model.Subject) {
	async.Start(e.renderTask, subject.Memory(), subject.Saved, func(saved *convert.Saved, err error) {
		if err != nil {
			e.picture.say(words.Problem(err))
			return
		}
		e.documents.Follow(saved)
		e.switchDocument()
		e.saved = saved
		e.showDocument()
		e.picture.player.First = subject.Settings.Range.Start
		e.picture.set(saved.Image, saved.Delays, describeResult(subject, saved))
		e.status.measureMerging(subject, saved.Cost)
	})
}

func describeResult(subject model.Subject, saved *convert.Saved) string {
	text := subject.Settings.Format().Label + ", " + words.Count(saved.Cost, "byte")
	if len(subject.Settings.Variants) > 1 && !subject.Settings.WritesPalette() {
		text += " in all"
	}
	if subject.Source.Animated && !convert.UsesAllFrames(subject.Settings) {
		text += ", first frame only"
	}
	return text
}

// switchDocument forgets what belonged to another document than the present one.
func (e *Editor) switchDocument() {
	if document := e.document(); document != e.shown {
		e.shown, e.saved, e.counted, e.status.saving = document, nil, false, 0
		e.picture.clear()
		e.grid.SetCells(nil)
		e.grid.Select()
	}
}

func (e *Editor) showDocument() {
	e.switchDocument()
	document, scope := e.documents.Document()
	e.counted = document != nil && scope == model.OnePicture
	if document != nil && scope == model.WholeSet {
		e.counted = e.documents.CountSet(e.setCounted)
	}
	before := len(e.grid.Cells())
	e.grid.SetCells(e.cells())
	e.tools.show()
	e.side.Show()
	shelfMoved, offerMoved := e.variants.show(document), e.status.show()
	if shelfMoved || offerMoved || len(e.grid.Cells()) != before {
		e.Content.Refresh()
	}
}

func (e *Editor) setCounted() {
	if !e.hidden {
		e.showDocument()
	}
}

// stored returns what the format does to the shown document's colours.
func (e *Editor) stored() recolor.Edit {
	colors := e.shown.Palette().Colors()
	if _, scope := e.documents.Document(); scope == model.NoPicture {
		return recolor.Remap(colors)
	}
	return convert.StoredColors(*e.options.Settings(), colors)
}

// cells returns the palette of the file.
func (e *Editor) cells() (cells []view.Cell) {
	if e.shown == nil {
		return nil
	}
	for i, c := range e.stored().Colors {
		cells = append(cells, view.Cell{Color: c, Locked: e.shown.Swatches[i].Locked})
	}
	if e.gainedClear() {
		cells = append(cells, view.Cell{})
	}
	return cells
}

// gainedClear reports whether the picture alone has a transparent colour after those of a shared palette.
func (e *Editor) gainedClear() bool {
	if e.saved == nil || slices.ContainsFunc(e.shown.Palette().Colors(), picture.IsClear) {
		return false
	}
	return slices.Equal(picture.Colors(e.saved.Image), append(e.stored().Colors, color.NRGBA{}))
}

func (e *Editor) selectionChanged() {
	e.picture.adjusting = false
	e.endGesture()
	e.picture.draw()
	e.tools.show()
	e.status.describe()
	e.side.Show()
}

func (e *Editor) endGesture() {
	if e.shown != nil {
		e.shown.EndGesture()
	}
}

// colorsChanged follows each step of a gesture that recolours the selected swatches.
func (e *Editor) colorsChanged() {
	e.picture.adjusting = true
	e.documents.Edited(nil)
}

// finishColor ends such a gesture. A colour that has become transparent may then move.
func (e *Editor) finishColor() {
	e.endGesture()
	e.adjust(func(*model.Document) {})
}

// adjust makes an edit that leaves the selection, and shows the whole picture.
func (e *Editor) adjust(edit func(*model.Document)) {
	e.apply(func(d *model.Document, selected []int) ([]int, error) {
		edit(d)
		return selected, nil
	})
	e.picture.adjusting = true
	e.picture.draw()
}

// apply makes an edit, and selects the swatches that it returns.
func (e *Editor) apply(edit func(d *model.Document, selected []int) ([]int, error)) {
	document := e.document()
	if document == nil {
		return
	}
	selected, err := edit(document, e.selected())
	if err != nil {
		e.dialogs.ShowError(err)
		return
	}
	e.grid.Select(e.documents.Edited(selected)...)
}

// Undo takes back the last edit.
func (e *Editor) Undo() { e.stepHistory((*model.Document).Undo) }

// Redo makes the last undone edit again.
func (e *Editor) Redo() { e.stepHistory((*model.Document).Redo) }

func (e *Editor) stepHistory(step func(*model.Document)) {
	if document := e.document(); document != nil {
		step(document)
		e.endGesture()
		e.colorsChanged()
	}
}
