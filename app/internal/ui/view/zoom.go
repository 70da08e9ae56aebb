package view

import (
	"slices"
	"strconv"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"
)

var zooms = []int{0, 1, 2, 4, 8, 16}

// A ZoomControl shows a camera's zoom, and drops a menu to change it.
type ZoomControl struct {
	Camera  Camera
	Content *widget.Button
	// MoreItems, if set, ends the menu with other ways to view.
	MoreItems func() []*fyne.MenuItem
}

// NewZoomControl returns a control that is set to fit.
func NewZoomControl() *ZoomControl {
	z := new(ZoomControl)
	z.Content = MenuButton(zoomLabel(0), z.showMenu)
	z.Content.Importance = widget.LowImportance
	z.Camera.onZoomed = func() { z.Content.SetText(zoomLabel(z.Camera.Zoom())) }
	return z
}

func zoomLabel(zoom int) string {
	if zoom == 0 {
		return "Zoom: fit"
	}
	return "Zoom: " + strconv.Itoa(zoom) + "×"
}

func (z *ZoomControl) showMenu() {
	menu := fyne.NewMenu("")
	for _, zoom := range zooms {
		item := fyne.NewMenuItem(strconv.Itoa(zoom)+"×", func() { z.Camera.SetZoom(zoom) })
		if zoom == 0 {
			item.Label = "Fit"
		}
		item.Checked = zoom == z.Camera.Zoom()
		menu.Items = append(menu.Items, item)
	}
	if z.MoreItems != nil {
		menu.Items = append(menu.Items, z.MoreItems()...)
	}
	canvas := fyne.CurrentApp().Driver().CanvasForObject(z.Content)
	widget.ShowPopUpMenuAtRelativePosition(menu, canvas, fyne.NewPos(0, z.Content.Size().Height), z.Content)
}

// Step zooms in or out about the middle.
func (z *ZoomControl) Step(in bool) {
	for _, v := range slices.Backward(z.Camera.views) {
		if v.image != nil {
			z.Camera.zoomAbout(v, v.device.Div(2), in)
			return
		}
	}
}
