package ui

import (
	"slices"
	"strconv"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"smidge/app/internal/convert"
	"smidge/app/internal/ui/view"
)

// toolbar adds files and chooses the target.
type toolbar struct {
	w       *Window
	content fyne.CanvasObject
	targets map[convert.Target]*widget.Button
}

func newToolbar(w *Window) *toolbar {
	t := &toolbar{w: w, targets: map[convert.Target]*widget.Button{}}
	row, previous := container.NewHBox(widget.NewLabel("To")), convert.FCI
	for _, target := range convert.Targets() {
		if verb(target) != verb(previous) {
			row.Add(view.Inset(5, 3, widget.NewSeparator()))
		}
		t.targets[target], previous = widget.NewButton(target.Format().Label, func() { w.setTarget(target) }), target
		row.Add(view.Width(76, t.targets[target]))
	}
	t.content = view.Between(view.Width(listWidth, container.NewGridWithColumns(2, addButtons(w)...)), view.Inset(6, 0, row), nil)
	return t
}

func (t *toolbar) show() {
	for target, button := range t.targets {
		highlight(button, target == t.w.settings.Target)
	}
}

// highlight marks a button as the chosen one of its group, or not.
func highlight(button *widget.Button, chosen bool) {
	importance := widget.MediumImportance
	if chosen {
		importance = widget.HighImportance
	}
	if button.Importance != importance {
		button.Importance = importance
		button.Refresh()
	}
}

var zooms = []int{0, 1, 2, 4, 8, 16}

// A zoomBar drives a camera.
type zoomBar struct {
	camera  view.Camera
	content *fyne.Container
	buttons []*widget.Button
}

func newZoomBar() *zoomBar {
	z := &zoomBar{content: container.NewHBox()}
	for _, zoom := range zooms {
		label := strconv.Itoa(zoom) + "×"
		if zoom == 0 {
			label = "Fit"
		}
		button := widget.NewButton(label, func() { z.set(zoom) })
		z.buttons = append(z.buttons, button)
		z.content.Add(view.Width(38, button))
	}
	z.set(0)
	return z
}

func (z *zoomBar) set(zoom int) {
	z.camera.SetZoom(zoom)
	for i, button := range z.buttons {
		highlight(button, zooms[i] == zoom)
	}
}

func (z *zoomBar) step(by int) {
	z.set(zooms[min(max(slices.Index(zooms, z.camera.Zoom())+by, 0), len(zooms)-1)])
}
