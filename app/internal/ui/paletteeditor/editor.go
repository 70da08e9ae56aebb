// Package paletteeditor is the Palette tab: a picture, its swatches, and the tools that edit them.
package paletteeditor

import (
	"context"
	"image"
	"image/color"
	"slices"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"smidge/app/internal/convert"
	"smidge/app/internal/picture"
	"smidge/app/internal/recolor"
	"smidge/app/internal/ui/async"
	"smidge/app/internal/ui/dialogs"
	"smidge/app/internal/ui/form"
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

	pages      *view.Pages
	workbench  fyne.CanvasObject
	side       *sidePanel
	tools      *toolRow
	variants   *variantShelf
	pixels     *view.Pixels
	size       *view.Text
	highlights *widget.Check
	grid       *view.Swatches
	scroll     *container.Scroll

	renderTask, editTask, importTask *async.Task

	shown  *model.Document
	result *image.Paletted // every frame, each above the next
	frames []image.Image
	// adjusting lifts the highlight while a colour is changed, so that it can be judged in place.
	adjusting bool
}

// New builds the editor.
func New(state *model.Workspace, library *model.Library, host *dialogs.Host, loop *async.Loop) *Editor {
	e := &Editor{
		Zoom:       view.NewZoomControl(),
		list:       state.List,
		options:    state.Options,
		plan:       state.Plan,
		current:    state.Current,
		documents:  state.Palettes,
		library:    library,
		dialogs:    host,
		size:       view.NewTitle("", 1.1).Aligned(fyne.TextAlignTrailing),
		grid:       view.NewSwatches(),
		renderTask: loop.NewTask(),
		editTask:   loop.NewTask(),
		importTask: loop.NewTask(),
	}
	e.pixels = view.NewPixels(&e.Zoom.Camera)
	e.pixels.OnTapped = e.pixelTapped
	e.highlights = &widget.Check{Text: "Highlight", Checked: true, OnChanged: func(bool) { e.showPicture() }}
	e.Player = view.NewPlayer(loop.After, e.showPicture)
	e.variants = newVariantShelf(e)
	e.tools = newToolRow(e)
	e.side = newSidePanel(e)
	e.grid.OnSelected = e.selectionChanged
	e.grid.OnMoved = e.tools.move
	e.grid.OnKey = e.tools.keyTyped
	e.scroll = container.NewVScroll(e.grid)

	underPicture := view.Between(container.NewHBox(e.Zoom.Content, e.highlights), e.size, nil)
	split := container.NewVSplit(
		container.NewBorder(nil, container.NewVBox(e.Player.Content, underPicture), nil, e.variants.shelf, e.pixels),
		container.NewBorder(e.tools.content, e.variants.bar, nil, nil, e.scroll))
	split.Offset = 0.58
	e.workbench = view.Inset(6, 4, split)
	e.pages = view.NewPages(e.workbench)
	e.Content, e.Side = e.pages.Content, e.side.Content
	return e
}

// Picture returns the picture as edited, or nil.
func (e *Editor) Picture() *image.Paletted { return e.result }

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
	e.renderTask.Stop()
	e.Player.Suspend()
}

// Show brings the editor up to date.
func (e *Editor) Show() {
	e.renderTask.Stop()
	e.showDocument()
	document, scope := e.documents.Document()
	switch subject := e.current.Subject(); {
	case scope == model.NoPicture && document != nil:
		e.pages.Show(e.workbench)
		e.showStrip(document.Palette().Colors())
	case subject.Problem != "":
		e.pages.Say(subject.Problem)
	default:
		e.pages.Show(e.workbench)
		e.render(subject)
	}
}

type rendering struct {
	image  *image.Paletted
	delays []time.Duration
	bytes  int
}

// render gives every frame, even where only the first is saved, so that colours are judged in motion.
func render(ctx context.Context, subject model.Subject, edited bool) (rendering, error) {
	result, err := subject.Source.Encode(ctx, subject.Settings)
	if err != nil {
		return rendering{}, err
	}
	s := convert.InMotion(subject.Settings)
	originals, err := subject.Source.Originals(ctx, s)
	if err != nil {
		return rendering{}, err
	}
	indexed := subject.Source.Indexed // a PNG result need not be indexed
	if edited || s.SharesPalette() {
		indexed = subject.Source.Edited // whose indices are the swatches'
	}
	img, err := indexed(ctx, s)
	return rendering{img, originals.Delays, result.TotalCost()}, err
}

func (e *Editor) render(subject model.Subject) {
	edited := e.document().Edited()
	job := func(ctx context.Context) (rendering, error) { return render(ctx, subject, edited) }
	async.Start(e.renderTask, subject.MemoryInMotion(), job, func(r rendering, err error) {
		if err != nil {
			e.pages.Say(words.Sentence(err.Error()))
			return
		}
		e.documents.StartFrom(r.image)
		e.list.SetEstimate(subject.Row, int64(r.bytes))
		img := e.document().AsShown(r.image)
		e.document().SetPixels(picture.Usage(img))
		e.showDocument()
		e.size.Set(words.Count(r.bytes, "byte"))
		e.showFrames(img, r.delays)
	})
}

func (e *Editor) showFrames(stacked *image.Paletted, delays []time.Duration) {
	e.result = stacked
	e.frames = picture.Unstack(stacked, max(len(delays), 1))
	moved := e.Player.Load(delays)
	if moved {
		e.workbench.Refresh()
	}
}

// frame returns the frame that is shown, or nil.
func (e *Editor) frame() *image.Paletted {
	frame, _ := e.Player.Of(e.frames).(*image.Paletted)
	return frame
}

// showStrip stands in for the picture of a palette that has none.
func (e *Editor) showStrip(colors []color.NRGBA) {
	strip := image.NewPaletted(image.Rect(0, 0, len(colors), max(len(colors)/4, 1)), picture.NewPalette(colors))
	for i := range strip.Pix {
		strip.Pix[i] = uint8(i % len(colors))
	}
	e.size.Set(words.Count(len(colors), "colour"))
	e.showFrames(strip, nil)
}

func (e *Editor) showDocument() {
	document, scope := e.documents.Document()
	var cells []view.Cell
	if document != nil {
		for _, swatch := range document.Swatches {
			cell := view.Cell{Color: swatch.Color, Hex: form.Hex(swatch.Color), Locked: swatch.Locked}
			if scope != model.NoPicture {
				cell.Quantity = pixelCount(swatch.Pixels)
			}
			cells = append(cells, cell)
		}
	}
	e.grid.SetCells(cells)
	if document != e.shown {
		e.shown, e.result, e.frames = document, nil, nil
		e.grid.Select()
		e.scroll.Refresh()
	}
	e.tools.show()
	e.side.Show()
	moved := e.variants.show(document)
	if moved {
		e.workbench.Refresh()
	}
}

func pixelCount(n int) string {
	if n >= 100_000 {
		return words.Number(n/1000) + "k px"
	}
	return words.Number(n) + " px"
}

func (e *Editor) showPicture() {
	frame, selected := e.frame(), e.selected()
	switch {
	case frame == nil:
		e.pixels.SetImage(nil)
	case len(selected) == 0 || e.adjusting || !e.highlights.Checked:
		e.pixels.SetImage(frame)
	default:
		e.pixels.SetImage(highlighted(frame, selected))
	}
	e.variants.showFrame(frame)
}

func (e *Editor) selectionChanged() {
	e.adjusting = false
	e.endGesture()
	if len(e.selected()) > 0 {
		top, bottom := e.grid.CursorSpan()
		e.scroll.ScrollToOffset(fyne.NewPos(0, max(min(e.scroll.Offset.Y, top), bottom-e.scroll.Size().Height)))
	}
	e.showPicture()
	e.tools.show()
	e.side.Show()
}

func (e *Editor) endGesture() {
	if e.shown != nil {
		e.shown.EndGesture()
	}
	e.side.shifter.reset()
}

func (e *Editor) pixelTapped(at image.Point, _ fyne.Position) {
	frame := e.frame()
	if frame == nil || e.shown == nil || !at.In(frame.Rect) {
		e.grid.Select()
		return
	}
	if index := int(frame.ColorIndexAt(at.X, at.Y)); index < len(e.shown.Swatches) {
		e.grid.Pick(index)
	}
}

// apply makes an edit, and selects the swatches that it returns.
func (e *Editor) apply(edit func(d *model.Document, selected []int) ([]int, error)) {
	document := e.document()
	if document == nil {
		return
	}
	selected, err := edit(document, e.selected())
	if err != nil {
		e.dialogs.Complain(err)
		return
	}
	e.documents.Edited()
	e.grid.Select(selected...)
}

// applyWithColors is apply, for an edit that needs the pictures' colours as they look after edits.
func (e *Editor) applyWithColors(edits []recolor.Edit, edit func(*model.Document, *recolor.Collector) error) {
	document := e.document()
	e.documents.CollectColors(e.editTask, edits, func(colors *recolor.Collector, err error) {
		e.dialogs.Complain(err)
		if err == nil && e.document() == document {
			e.apply(func(d *model.Document, _ []int) ([]int, error) { return nil, edit(d, colors) })
		}
	})
}

// Undo takes back the last edit.
func (e *Editor) Undo() { e.stepHistory((*model.Document).Undo) }

// Redo makes the last undone edit again.
func (e *Editor) Redo() { e.stepHistory((*model.Document).Redo) }

func (e *Editor) stepHistory(step func(*model.Document)) {
	if document := e.document(); document != nil {
		step(document)
		e.endGesture()
		e.adjusting = true
		e.options.Edited()
	}
}
