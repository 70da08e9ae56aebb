package paletteeditor

import (
	"image"
	"image/color"
	"slices"
	"time"

	"fyne.io/fyne/v2"

	"smidge/app/internal/picture"
	"smidge/app/internal/ui/async"
	"smidge/app/internal/ui/view"
)

// A pictureView plays the picture, with the pixels of the selected swatches picked out.
type pictureView struct {
	editor  *Editor
	zoom    *view.ZoomControl
	player  *view.Player
	pixels  *view.Pixels
	caption *view.Text
	pages   *view.Pages
	page    *fyne.Container
	chip    fyne.CanvasObject // around the player

	stacked    *image.Paletted // every frame, each above the next
	frames     []image.Image
	highlights bool
	// adjusting lifts the highlight while a colour is changed, so that it can be judged in place.
	adjusting bool
}

func newPictureView(editor *Editor, loop *async.Loop) *pictureView {
	v := &pictureView{editor: editor, zoom: view.NewZoomControl(), highlights: true}
	v.zoom.MoreItems = v.highlightItems
	v.player = view.NewPlayer(loop.After, v.draw)
	v.pixels = view.NewPixels(&v.zoom.Camera)
	v.pixels.OnTapped = v.tapped
	v.caption = view.NewTitle("", 1).Unshortened()
	v.chip = view.Chip(v.player.Content)
	v.chip.Hide()
	v.page = view.Corners{
		TopLeft:    view.Chip(view.Inset(8, 3, v.caption)),
		BottomLeft: v.chip,
	}.Over(v.pixels)
	v.pages = view.NewPages(v.page)
	return v
}

func (v *pictureView) highlightItems() []*fyne.MenuItem {
	toggle := func() {
		v.highlights = !v.highlights
		v.draw()
	}
	item := &fyne.MenuItem{Label: "Highlight the selected colours", Checked: v.highlights, Action: toggle}
	return []*fyne.MenuItem{fyne.NewMenuItemSeparator(), item}
}

func (v *pictureView) set(stacked *image.Paletted, delays []time.Duration, caption string) {
	v.stacked, v.frames = stacked, picture.Unstack(stacked, max(len(delays), 1))
	v.player.Load(delays)
	v.caption.Set(caption)
	view.ShowIf(v.chip, len(delays) > 1)
	v.pages.Show(v.page)
	v.page.Layout.Layout(v.page.Objects, v.page.Size())
}

func (v *pictureView) clear() { v.stacked, v.frames = nil, nil }

// say shows a message in place of the picture.
func (v *pictureView) say(text string) {
	v.player.Suspend()
	v.pages.Say(text)
}

// stripes stands in for the picture of a palette that has none.
func stripes(colors []color.NRGBA) *image.Paletted {
	img := image.NewPaletted(image.Rect(0, 0, len(colors), max(len(colors)/4, 1)), picture.NewPalette(colors))
	for i := range img.Pix {
		img.Pix[i] = uint8(i % len(colors))
	}
	return img
}

// frame returns the frame that is shown, or nil.
func (v *pictureView) frame() *image.Paletted {
	frame, _ := v.player.Of(v.frames).(*image.Paletted)
	return frame
}

func (v *pictureView) draw() {
	frame, selected := v.frame(), v.editor.selected()
	switch {
	case frame == nil:
		v.pixels.SetImage(nil)
	case len(selected) == 0 || v.adjusting || !v.highlights:
		v.pixels.SetImage(frame)
	default:
		v.pixels.SetImage(highlighted(frame, selected))
	}
	v.editor.variants.showFrame(frame)
}

func (v *pictureView) tapped(at image.Point, _ fyne.Position) {
	frame, grid := v.frame(), v.editor.grid
	if frame == nil || !at.In(frame.Rect) {
		grid.Select()
		return
	}
	if index := int(frame.ColorIndexAt(at.X, at.Y)); index < len(grid.Cells()) {
		grid.Pick(index)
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
