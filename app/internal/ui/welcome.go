package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"smidge/app/internal/settings"
	"smidge/app/internal/ui/model"
	"smidge/app/internal/ui/view"
	"smidge/app/internal/words"
	"smidge/assets"
)

// welcomePane is the whole window while the list is empty.
type welcomePane struct {
	content fyne.CanvasObject
	warning *widget.Label
}

func newWelcomePane(add addActions) *welcomePane {
	p := &welcomePane{warning: view.Wrapped("")}
	p.warning.Alignment, p.warning.Importance = fyne.TextAlignCenter, widget.WarningImportance
	line := func(text string) *view.Text {
		t := view.NewText(text).Aligned(fyne.TextAlignCenter)
		t.Color = view.Muted
		return t
	}
	sample := widget.NewButtonWithIcon("Try a sample", theme.MediaPhotoIcon(), add.samples)
	sample.Importance = widget.HighImportance
	p.content = view.Inset(20, 20, view.Outlined(view.Middle(
		icon(96),
		view.Inset(0, 10, view.NewTitle("Drop pictures, files or folders here", 1.8).Aligned(fyne.TextAlignCenter)),
		line("Pictures become "+model.AnyOf((*settings.Format).TakesPictures)+"."),
		line("Any file packs with "+model.AnyOf((*settings.Format).Compresses)+"."),
		line("You see every size before anything is saved."),
		view.Inset(0, 18, container.NewCenter(container.NewHBox(append(add.buttons(), sample)...))),
		p.warning)))
	return p
}

func (p *welcomePane) warn(err error) {
	if err != nil {
		p.warning.SetText(words.Problem(err))
	}
}

// addActions are the ways to fill the list.
type addActions struct{ files, folder, samples func() }

func (a addActions) buttons() []fyne.CanvasObject {
	return []fyne.CanvasObject{
		widget.NewButtonWithIcon("Add files", theme.FileIcon(), a.files),
		widget.NewButtonWithIcon("Add folder", theme.FolderOpenIcon(), a.folder),
	}
}

func icon(side float32) fyne.CanvasObject {
	img := canvas.NewImageFromResource(fyne.NewStaticResource("smidge.png", assets.Icon))
	img.FillMode = canvas.ImageFillContain
	img.SetMinSize(fyne.NewSquareSize(side))
	return img
}
