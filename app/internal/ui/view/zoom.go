package view

import (
	"strconv"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"
)

var zooms = []int{0, 1, 2, 4, 8}

// A ZoomControl drives a camera.
type ZoomControl struct {
	Camera  Camera
	Content *fyne.Container
	buttons []*widget.Button
}

// NewZoomControl returns a bar that is set to fit.
func NewZoomControl() *ZoomControl {
	z := &ZoomControl{Content: container.NewHBox()}
	for _, zoom := range zooms {
		label := strconv.Itoa(zoom) + "×"
		if zoom == 0 {
			label = "Fit"
		}
		button := widget.NewButton(label, func() { z.Camera.SetZoom(zoom) })
		z.buttons = append(z.buttons, button)
		z.Content.Add(Width(38, button))
	}
	z.Camera.onZoomed = z.show
	z.show()
	return z
}

func (z *ZoomControl) show() {
	for i, button := range z.buttons {
		Highlight(button, zooms[i] == z.Camera.Zoom())
	}
}

// Step zooms in or out about the middle.
func (z *ZoomControl) Step(in bool) {
	if v := z.Camera.views[len(z.Camera.views)-1]; v.image != nil {
		z.Camera.zoomAbout(v, v.device.Div(2), in)
	}
}
