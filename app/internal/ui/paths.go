package ui

import (
	"errors"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/storage"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"smidge/app/internal/ui/model"
	"smidge/app/internal/ui/view"
)

// This file asks where to read and write.

// A fileType is one choice in askPath.
type fileType struct{ label, extension string }

// askPath stands in for Fyne's save dialog, which empties the chosen file
// before anything has been written to replace it.
func (w *Window) askPath(title, name string, types []fileType, save func(path string)) {
	var labels []string
	for _, t := range types {
		labels = append(labels, t.label+" ("+t.extension+")")
	}
	kind := widget.NewSelect(labels, nil)
	kind.SetSelectedIndex(0)
	folder := view.NewText(w.startFolder())
	folder.KeepEnd = true
	browse := widget.NewButtonWithIcon("Choose…", theme.FolderOpenIcon(), func() { w.pickFolder(folder.Set) })

	w.askName(title, name, func(name string) {
		if name == "" {
			w.complain(errors.New("give the file a name"))
			return
		}
		extension := types[kind.SelectedIndex()].extension
		for _, t := range types {
			if strings.EqualFold(filepath.Ext(name), t.extension) {
				extension = ""
			}
		}
		path := filepath.Join(folder.String(), name+extension)
		existing, err := os.Stat(path)
		if err == nil && w.isListed(existing) {
			w.complain(errors.New(filepath.Base(path) + " is one of your originals, which Smidge never replaces; choose another name"))
			return
		}
		w.confirmIf(err == nil, "Replace the file?", path+" already exists.", "Replace", func() { save(path) })
	}, widget.NewFormItem("Format", kind), widget.NewFormItem("Folder", container.NewBorder(nil, nil, nil, browse, folder)))
}

func (w *Window) isListed(file os.FileInfo) bool {
	return slices.ContainsFunc(w.list.Rows, func(row *model.Row) bool {
		listed, err := os.Stat(row.Path)
		return err == nil && os.SameFile(listed, file)
	})
}

// startFolder is where the user is most likely working.
func (w *Window) startFolder() string {
	if w.selected != nil {
		return filepath.Dir(w.selected.Path)
	}
	home, _ := os.UserHomeDir() // if there is none, the working folder will do
	return filepath.Clean(home)
}

func (w *Window) pickFile(picked func(path string)) {
	w.showPicker(dialog.NewFileOpen(func(file fyne.URIReadCloser, err error) {
		if w.complain(err); file != nil && err == nil {
			file.Close()
			picked(filepath.FromSlash(file.URI().Path()))
		}
	}, w.Window))
}

func (w *Window) pickFolder(picked func(path string)) {
	w.showPicker(dialog.NewFolderOpen(func(folder fyne.ListableURI, err error) {
		if w.complain(err); folder != nil {
			picked(filepath.FromSlash(folder.Path()))
		}
	}, w.Window))
}

func (w *Window) showPicker(picker *dialog.FileDialog) {
	if folder, err := storage.ListerForURI(storage.NewFileURI(w.startFolder())); err == nil {
		picker.SetLocation(folder)
	}
	picker.SetView(dialog.ListView)
	w.track(picker, false)
	picker.Show()
	picker.Resize(w.Canvas().Size().SubtractWidthHeight(200, 100))
}

func (w *Window) openFolder(dir string) {
	path := "/" + strings.TrimPrefix(filepath.ToSlash(dir), "/") // a drive letter needs the slash too
	if err := w.app.OpenURL(&url.URL{Scheme: "file", Path: path}); err != nil {
		w.tell("No file manager answered", "The files are in "+dir)
	}
}
