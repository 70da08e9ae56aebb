package paletteeditor

import (
	"fyne.io/fyne/v2"

	"smidge/app/internal/ui/view"
)

// editorLayout stacks the picture, the tools, the swatches and the status line. The swatches
// take what they need of a share of the height, and the picture has the rest.
type editorLayout struct{ grid *view.Swatches }

const swatchShare = 0.3

func (editorLayout) MinSize(objects []fyne.CanvasObject) (size fyne.Size) {
	for _, object := range objects {
		least := object.MinSize()
		size = fyne.NewSize(max(size.Width, least.Width+2*view.Margin), size.Height+least.Height)
	}
	return size
}

func (l editorLayout) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	width, bottom := size.Width-2*view.Margin, size.Height
	for i := len(objects) - 1; i > 0; i-- {
		height := float32(int(objects[i].MinSize().Height))
		if objects[i] == l.grid {
			height = l.grid.HeightWithin(fyne.NewSize(width, swatchShare*size.Height))
		}
		bottom -= height
		objects[i].Move(fyne.NewPos(view.Margin, bottom))
		objects[i].Resize(fyne.NewSize(width, height))
	}
	objects[0].Resize(fyne.NewSize(size.Width, bottom))
}
