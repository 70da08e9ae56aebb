package dialogs

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"
)

// PopUpUnder drops content from a control, with their right edges in line, until
// the user clicks elsewhere or presses Escape.
func (h *Host) PopUpUnder(control, content fyne.CanvasObject) (hide func()) {
	popUp := widget.NewPopUp(content, h.window.Canvas())
	corner := fyne.NewPos(control.Size().Width-popUp.MinSize().Width, control.Size().Height+2)
	popUp.ShowAtRelativePosition(corner, control)
	return popUp.Hide
}
