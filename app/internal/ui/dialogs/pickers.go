package dialogs

import (
	"context"
	"path/filepath"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/driver"
	"fyne.io/fyne/v2/storage"

	"smidge/app/internal/ui/async"
	"smidge/app/internal/ui/platform"
)

// PickFiles asks for files to read.
func (h *Host) PickFiles(picked func(paths ...string)) {
	h.pick(platform.Picker{Title: "Add files", Multiple: true}, picked)
}

// PickFile asks for one file to read.
func (h *Host) PickFile(picked func(path string)) {
	h.pick(platform.Picker{Title: "Open a file"}, func(paths ...string) { picked(paths[0]) })
}

// PickFolder asks for a folder.
func (h *Host) PickFolder(picked func(path string)) {
	h.pick(platform.Picker{Title: "Choose a folder", Folder: true}, func(paths ...string) { picked(paths[0]) })
}

// pick uses the desktop's own picker, or Fyne's where there is none.
func (h *Host) pick(picker platform.Picker, picked func(paths ...string)) {
	if h.picking.Busy() {
		return
	}
	picker.StartIn = h.files.LastFolder()
	picker.Parent = h.parent()
	done := func(paths ...string) {
		folder := paths[0]
		if !picker.Folder {
			folder = filepath.Dir(folder)
		}
		picked(paths...)
		h.files.UseFolder(folder)
	}
	ask := func(context.Context) ([]string, error) { return h.desktop.Pick(picker) }
	async.Start(h.picking, 0, ask, func(paths []string, err error) {
		if err != nil {
			h.pickWithFyne(picker, done)
		} else if len(paths) > 0 {
			done(paths...)
		}
	})
}

// parent returns the handle of the window that a picker belongs to.
func (h *Host) parent() (handle uintptr) {
	if native, ok := h.window.(driver.NativeWindow); ok {
		native.RunNative(func(context any) {
			switch context := context.(type) {
			case driver.X11WindowContext:
				handle = context.WindowHandle
			case driver.WindowsWindowContext:
				handle = context.HWND
			}
		})
	}
	return handle
}

func (h *Host) pickWithFyne(picker platform.Picker, picked func(paths ...string)) {
	d := dialog.NewFileOpen(func(file fyne.URIReadCloser, err error) {
		h.ShowError(err)
		if file != nil && err == nil {
			file.Close()
			picked(filepath.FromSlash(file.URI().Path()))
		}
	}, h.window)
	if picker.Folder {
		d = dialog.NewFolderOpen(func(folder fyne.ListableURI, err error) {
			h.ShowError(err)
			if folder != nil {
				picked(filepath.FromSlash(folder.Path()))
			}
		}, h.window)
	}
	if folder, err := storage.ListerForURI(storage.NewFileURI(picker.StartIn)); err == nil {
		d.SetLocation(folder)
	}
	d.SetView(dialog.ListView)
	h.track(d, false)
	d.Show()
	d.Resize(h.window.Canvas().Size().SubtractWidthHeight(200, 100))
}

// OpenFolder shows a folder in the desktop's file manager.
func (h *Host) OpenFolder(dir string) {
	var err error
	if shell, ok := h.desktop.(platform.Shell); ok {
		err = shell.OpenFolder(dir) // a URL would reach Explorer with its escapes
	} else {
		err = fyne.CurrentApp().OpenURL(platform.FileURI(dir))
	}
	if err != nil {
		h.Tell("No file manager answered", "The files are in "+dir)
	}
}

// Reveal shows a file in its folder.
func (h *Host) Reveal(path string) {
	h.loop.Spawn(func() error { return h.desktop.Reveal(path) }, func(err error) {
		if err != nil {
			h.OpenFolder(filepath.Dir(path))
		}
	})
}
