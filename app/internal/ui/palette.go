package ui

import (
	"context"
	"image"
	"image/color"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"smidge/app/internal/convert"
	"smidge/app/internal/picture"
	"smidge/app/internal/ui/model"
	"smidge/app/internal/ui/view"
	"smidge/palettes"
)

// palettePane is the palette editor: the picture above, its swatches below.
type palettePane struct {
	w       *Window
	content *fyne.Container
	editor  fyne.CanvasObject
	message *messagePage
	side    *paletteSide
	tools   *paletteTools
	library *paletteLibrary

	zoom       *zoomBar
	pixels     *view.Pixels
	size       *view.Text
	highlights *widget.Check
	grid       *view.Swatches
	scroll     *container.Scroll

	task, slowEdit task
	// loose is a palette that was opened with no picture to apply it to.
	loose  *model.Document
	shown  *model.Document
	result *image.Paletted
	// plain lifts the highlight while a colour is adjusted, so that it can be judged in place.
	plain bool
}

func newPalettePane(w *Window) *palettePane {
	p := &palettePane{w: w, message: newMessagePage(), zoom: newZoomBar(), grid: view.NewSwatches(), library: newPaletteLibrary(w)}
	p.pixels, p.size = view.NewPixels(&p.zoom.camera), view.NewTitle("", 1.1).Aligned(fyne.TextAlignTrailing)
	p.pixels.OnTapped = p.pixelTapped
	p.highlights = &widget.Check{Text: "Highlight", Checked: true, OnChanged: func(bool) { p.showPicture() }}
	p.tools, p.side = newPaletteTools(p), newPaletteSide(p)
	p.grid.OnSelected, p.grid.OnMoved, p.grid.OnKey = p.selectionChanged, p.tools.move, p.tools.keyTyped
	p.scroll = container.NewVScroll(p.grid)

	split := container.NewVSplit(
		container.NewBorder(nil, view.Between(container.NewHBox(p.zoom.content, p.highlights), p.size, nil), nil, nil, p.pixels),
		container.NewBorder(p.tools.content, nil, nil, nil, p.scroll))
	split.Offset = 0.58
	p.editor = view.Inset(6, 4, split)
	p.content = container.NewStack(p.editor, p.message.content)
	return p
}

// document returns what is being edited, or nil.
func (p *palettePane) document() *model.Document {
	switch w := p.w; {
	case w.selected == nil:
		return p.loose
	case w.pictureProblem() != "":
		return nil
	case w.sharing():
		return w.shared.document
	}
	return p.w.selected.Document
}

func (p *palettePane) hide() { p.task.stop() }

func (p *palettePane) show() {
	w := p.w
	p.task.stop()
	if w.selected == nil && p.loose != nil {
		view.ShowOnly(p.content, p.editor)
		p.showDocument()
		p.showStrip()
		return
	}
	p.showDocument()
	if problem := w.pictureProblem(); problem != "" {
		view.ShowOnly(p.content, p.message.say(problem, "", nil))
		return
	}
	view.ShowOnly(p.content, p.editor)

	type rendering struct {
		image  *image.Paletted
		pixels []int
		bytes  int
	}
	source, s := w.source, w.selectedSettings()
	start(w.background, &p.task, func(ctx context.Context) (rendering, error) {
		result, err := source.Encode(ctx, s)
		if err != nil {
			return rendering{}, err
		}
		img, err := source.Indexed(s) // a PNG result need not be indexed
		if err != nil {
			return rendering{}, err
		}
		return rendering{img, picture.Usage(img), len(result.Data)}, nil
	}, func(r rendering, err error) {
		if err != nil {
			view.ShowOnly(p.content, p.message.say(sentence(err.Error()), "", nil))
			return
		}
		p.adopt(r.image)
		p.document().SetPixels(r.pixels)
		p.showDocument()
		p.result, w.selected.Estimate = r.image, int64(r.bytes)
		p.size.Set(convert.Count(r.bytes, "byte"))
		w.files.refreshSoon()
		p.showPicture()
	})
}

// adopt starts the selected picture's document, or starts it again if it is
// unedited and the settings have changed the palette.
func (p *palettePane) adopt(img *image.Paletted) {
	row, colors := p.w.selected, picture.Colors(img)
	if !p.w.sharing() && !row.Document.Edited() && (row.Document == nil || !slices.Equal(row.Document.Palette().Colors(), colors)) {
		row.Document = model.NewDocument(palettes.New(convert.SplitName(row.Name).Stem, colors), true)
	}
}

// showStrip stands in for the picture of a loose palette.
func (p *palettePane) showStrip() {
	colors := p.loose.Palette().Colors()
	p.result = image.NewPaletted(image.Rect(0, 0, len(colors), max(len(colors)/4, 1)), picture.NewPalette(colors))
	for i := range p.result.Pix {
		p.result.Pix[i] = uint8(i % len(colors))
	}
	p.size.Set(convert.Count(len(colors), "colour"))
	p.showPicture()
}

func (p *palettePane) showDocument() {
	document := p.document()
	var cells []view.Cell
	if document != nil {
		for _, swatch := range document.Swatches {
			cell := view.Cell{Color: swatch.Color, Hex: formatColor(swatch.Color), Locked: swatch.Locked}
			if document != p.loose {
				cell.Quantity = pixelCount(swatch.Pixels)
			}
			cells = append(cells, cell)
		}
	}
	if p.grid.SetCells(cells); document != p.shown {
		p.shown, p.result = document, nil
		p.grid.Select()
		p.scroll.Refresh()
	}
	p.tools.show()
	p.side.show()
}

func pixelCount(n int) string {
	if n >= 100_000 {
		return convert.Number(n/1000) + "k px"
	}
	return convert.Number(n) + " px"
}

func (p *palettePane) showPicture() {
	selected := p.grid.Selected()
	switch {
	case p.result == nil:
		p.pixels.SetImage(nil)
	case len(selected) == 0 || p.plain || !p.highlights.Checked:
		p.pixels.SetImage(p.result)
	default:
		p.pixels.SetImage(highlighted(p.result, selected))
	}
}

// highlighted fades all but the selected colours, towards whichever of dark and light sets them off.
func highlighted(img *image.Paletted, selected []int) image.Image {
	colors, veil := picture.Colors(img), uint8(24)
	if first := selected[0]; first < len(colors) && picture.Luma(colors[first]) < 96 {
		veil = 240
	}
	fade := func(v uint8) uint8 { return uint8((int(v) + 5*int(veil)) / 6) }
	for i, c := range colors {
		if slices.Contains(selected, i) {
			continue
		}
		if c.A == 0 {
			c = color.NRGBA{R: veil, G: veil, B: veil}
		}
		colors[i] = color.NRGBA{R: fade(c.R), G: fade(c.G), B: fade(c.B), A: 0xFF}
	}
	return picture.WithColors(img, colors)
}

func (p *palettePane) selectionChanged() {
	if p.plain = false; p.shown != nil {
		p.shown.EndGesture()
	}
	if top, bottom := p.grid.CursorSpan(); len(p.grid.Selected()) > 0 {
		p.scroll.ScrollToOffset(fyne.NewPos(0, max(min(p.scroll.Offset.Y, top), bottom-p.scroll.Size().Height)))
	}
	p.showPicture()
	p.tools.show()
	p.side.show()
}

func (p *palettePane) pixelTapped(at image.Point) {
	if p.result != nil && p.shown != nil && at.In(p.result.Rect) && int(p.result.ColorIndexAt(at.X, at.Y)) < len(p.shown.Swatches) {
		p.grid.Pick(int(p.result.ColorIndexAt(at.X, at.Y)))
	} else {
		p.grid.Select()
	}
}

// apply makes an edit, and selects the swatches that it returns.
func (p *palettePane) apply(edit func(d *model.Document, selected []int) ([]int, error)) {
	document := p.document()
	if document == nil {
		return
	}
	selected, err := edit(document, p.grid.Selected())
	if err != nil {
		p.w.complain(err)
		return
	}
	p.w.settingsChanged()
	p.grid.Select(selected...)
}

func (p *palettePane) undo() { p.travel((*model.Document).Undo) }
func (p *palettePane) redo() { p.travel((*model.Document).Redo) }

func (p *palettePane) travel(step func(*model.Document)) {
	if document := p.document(); document != nil {
		step(document)
		p.plain = true
		p.w.settingsChanged()
	}
}
