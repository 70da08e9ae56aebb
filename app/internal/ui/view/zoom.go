package view

import (
	"slices"
	"strconv"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"
)

var zooms = []int{0, 1, 2, 4, 8, 16}

// A ZoomBar drives a camera.
type ZoomBar struct {
	Camera  Camera
	Content *fyne.Container
	buttons []*widget.Button
}

// NewZoomBar returns a bar that is set to fit.
func NewZoomBar() *ZoomBar {
	z := &ZoomBar{Content: container.NewHBox()}
	for _, zoom := range zooms {
		label := strconv.Itoa(zoom) + "×"
		if zoom == 0 {
			label = "Fit"
		}
		button := widget.NewButton(label, func() { z.Set(zoom) })
		z.buttons = append(z.buttons, button)
		z.Content.Add(Width(38, button))
	}
	z.Set(0)
	return z
}

// Set sets the magnification, or with 0 fits the picture.
func (z *ZoomBar) Set(zoom int) {
	z.Camera.SetZoom(zoom)
	for i, button := range z.buttons {
		Highlight(button, zooms[i] == zoom)
	}
}

// Step zooms in or out by some buttons.
func (z *ZoomBar) Step(by int) {
	next := slices.Index(zooms, z.Camera.Zoom()) + by
	z.Set(zooms[min(max(next, 0), len(zooms)-1)])
}
