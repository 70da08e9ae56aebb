package ui

import (
	"image"

	"fyne.io/fyne/v2"

	"smidge/app/internal/picture"
	"smidge/app/internal/settings"
	"smidge/app/internal/ui/async"
	"smidge/app/internal/ui/view"
	"smidge/app/internal/words"
)

// beforeAndAfter shows an original and its result: in a view each, or where their
// pixels line up, in one view with a divider. Captions and tools float over them.
type beforeAndAfter struct {
	content       fyne.CanvasObject
	before, after *view.Pixels
	zoom          *view.ZoomControl
	player        *view.Player
	cropper       *cropper

	beforeTitle, afterTitle, dividedTitle *view.Text
	afterView, dividedChip, playerChip    fyne.CanvasObject

	originals []image.Image
	variants  [][]image.Image // of the result; mostly one
	unmoved   bool            // the settings leave each pixel where it was
	apart     bool            // the user prefers a view each
	shown     arrangement
}

// An arrangement is all that decides where the views and their controls go.
type arrangement struct {
	before, after               image.Rectangle
	beforeTitle, afterTitle     string
	dividable, divided          bool
	cropped, lockable, animated bool
}

var captionRoom = fyne.NewSize(216, 35)

func newBeforeAndAfter(loop *async.Loop, setCrop func(image.Rectangle)) *beforeAndAfter {
	b := &beforeAndAfter{zoom: view.NewZoomControl()}
	b.before, b.after = view.NewPixels(&b.zoom.Camera), view.NewPixels(&b.zoom.Camera)
	b.before.Partner = b.after
	b.after.Caption = captionRoom
	b.cropper = newCropper(b.before, setCrop)
	b.player = view.NewPlayer(loop.After, b.draw)
	b.zoom.MoreItems = b.dividerItems

	caption := func() (*view.Text, fyne.CanvasObject) {
		text := view.NewCaption("").Unshortened()
		return text, view.Chip(view.Inset(8, 3, text))
	}
	var beforeChip, afterChip fyne.CanvasObject
	b.beforeTitle, beforeChip = caption()
	b.afterTitle, afterChip = caption()
	b.dividedTitle, b.dividedChip = caption()
	b.playerChip = view.Chip(b.player.Content)
	beforeView := view.Corners{TopLeft: beforeChip, TopRight: view.Row(b.cropper.content, b.dividedChip)}.Over(b.before)
	b.afterView = view.Corners{TopLeft: afterChip}.Over(b.after)
	b.content = view.Corners{BottomLeft: b.playerChip}.Over(view.Pair(beforeView, b.afterView, b.before.Image))
	return b
}

// setOriginals takes the frames that s selects, which have no delays if that failed. If they are cut
// from a sheet, that is shown in their place, under a grid.
func (b *beforeAndAfter) setOriginals(a *picture.Animation, sheet image.Image, s settings.Settings) {
	b.originals = a.Frames
	var grid view.Grid
	if sheet != nil {
		b.originals, grid = []image.Image{sheet}, view.NewGrid(s.Cells(), sheet.Bounds().Size())
	}
	if sheet != nil && a.Delays != nil {
		grid.Used = picture.Range{Start: s.Range.Start, End: s.Range.Start + len(a.Frames)}
	}
	b.before.SetImage(b.player.Of(b.originals))
	b.before.SetGrid(grid)
	b.cropper.show(s)
	b.player.First = s.Range.Start
	b.player.Load(a.Delays)
	b.draw()
}

// setResult takes each variant's frames as made under s, or nil while there are none.
func (b *beforeAndAfter) setResult(title string, variants [][]image.Image, s settings.Settings) {
	b.variants = variants
	b.unmoved = s.Crop == picture.Crop{} && s.Slice == picture.Size{} && s.Rotate == 0 && !s.FlipH && !s.FlipV
	b.afterTitle.Set(title)
	b.dividedTitle.Set(title)
}

// result returns the present frame, with any variants side by side, or nil.
func (b *beforeAndAfter) result() image.Image {
	var frames []image.Image
	for _, variant := range b.variants {
		frames = append(frames, b.player.Of(variant))
	}
	if frames == nil {
		return nil
	}
	return picture.Sheet(frames, picture.SquareColumns(len(frames)))
}

func (b *beforeAndAfter) draw() {
	original, result := b.player.Of(b.originals), b.result()
	if original == nil {
		return
	}
	now := arrangement{
		before:      original.Bounds(),
		beforeTitle: "Original, " + words.Dimensions(original),
		afterTitle:  b.afterTitle.String(),
		cropped:     b.cropper.content.Visible(),
		lockable:    b.cropper.lock.Visible(),
		animated:    b.player.Content.Visible(),
		divided:     b.shown.divided, // so that nothing jumps while the next result is awaited
	}
	if result != nil {
		now.after = result.Bounds()
		now.dividable = b.unmoved && now.before == now.after
		now.divided = now.dividable && !b.apart
	}
	if !now.cropped && !now.divided {
		now.beforeTitle += " · drag to crop"
	}
	b.before.SetImage(original)
	if grid := b.before.Grid(); !grid.Empty() {
		grid.Playing = grid.Used.Start + b.player.Frame()
		b.before.SetGrid(grid)
	}
	if now.divided {
		b.before.SetCompared(result)
		b.after.SetImage(nil)
	} else {
		b.before.SetCompared(nil)
		b.after.SetImage(result)
	}
	if now != b.shown {
		b.arrange(now)
	}
}

func (b *beforeAndAfter) arrange(now arrangement) {
	b.shown = now
	b.beforeTitle.Set(now.beforeTitle)
	b.before.Caption = captionRoom
	if now.divided { // where the picture is large, and can spare its corners
		b.before.Caption = fyne.Size{}
	}
	view.ShowIf(b.afterView, !now.divided)
	view.ShowIf(b.dividedChip, now.divided)
	view.ShowIf(b.playerChip, now.animated)
	b.content.Refresh()
}

func (b *beforeAndAfter) dividerItems() []*fyne.MenuItem {
	if !b.shown.dividable {
		return nil
	}
	choice := func(label string, apart bool) *fyne.MenuItem {
		return &fyne.MenuItem{Label: label, Checked: b.apart == apart, Action: func() {
			b.apart = apart
			b.draw()
		}}
	}
	return []*fyne.MenuItem{
		fyne.NewMenuItemSeparator(), choice("One picture with a divider", false), choice("Two pictures", true),
	}
}
