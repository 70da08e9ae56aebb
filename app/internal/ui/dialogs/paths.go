package dialogs

import (
	"errors"
	"fmt"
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

	"smidge/app/internal/ui/view"
)

// A FileType is one choice in [Host.AskPath].
type FileType struct{ Label, Extension string }

// AskPath stands in for Fyne's save dialog, which empties the chosen file
// before anything has been written to replace it.
func (h *Host) AskPath(title, name string, types []FileType, save func(path string)) {
	var labels []string
	for _, t := range types {
		labels = append(labels, t.Label+" ("+t.Extension+")")
	}
	kind := widget.NewSelect(labels, nil)
	kind.SetSelectedIndex(0)
	folder := view.NewText(h.files.WorkingFolder())
	folder.KeepEnd = true
	browse := widget.NewButtonWithIcon("Choose…", theme.FolderOpenIcon(), func() { h.PickFolder(folder.Set) })

	named := func(name string) {
		if name == "" {
			h.Complain(errors.New("give the file a name"))
			return
		}
		endsWith := func(t FileType) bool { return strings.HasSuffix(strings.ToLower(name), t.Extension) }
		if !slices.ContainsFunc(types, endsWith) {
			name += types[kind.SelectedIndex()].Extension
		}
		h.confirmPath(filepath.Join(folder.String(), name), save)
	}
	h.AskName(title, name, named,
		widget.NewFormItem("Format", kind),
		widget.NewFormItem("Folder", container.NewBorder(nil, nil, nil, browse, folder)))
}

func (h *Host) confirmPath(path string, save func(path string)) {
	existing, err := os.Stat(path)
	if err == nil && h.files.IsOriginal(existing) {
		const problem = "%s is one of your originals, which Smidge never replaces; choose another name"
		h.Complain(fmt.Errorf(problem, filepath.Base(path)))
		return
	}
	h.ConfirmIf(err == nil, Question{"Replace the file?", path + " already exists.", "Replace"}, func() { save(path) })
}

// PickFile asks for a file to read.
func (h *Host) PickFile(picked func(path string)) {
	h.showPicker(dialog.NewFileOpen(func(file fyne.URIReadCloser, err error) {
		h.Complain(err)
		if file != nil && err == nil {
			file.Close()
			picked(filepath.FromSlash(file.URI().Path()))
		}
	}, h.window))
}

// PickFolder asks for a folder.
func (h *Host) PickFolder(picked func(path string)) {
	h.showPicker(dialog.NewFolderOpen(func(folder fyne.ListableURI, err error) {
		h.Complain(err)
		if folder != nil {
			picked(filepath.FromSlash(folder.Path()))
		}
	}, h.window))
}

func (h *Host) showPicker(picker *dialog.FileDialog) {
	if folder, err := storage.ListerForURI(storage.NewFileURI(h.files.WorkingFolder())); err == nil {
		picker.SetLocation(folder)
	}
	picker.SetView(dialog.ListView)
	h.track(picker, false)
	picker.Show()
	picker.Resize(h.window.Canvas().Size().SubtractWidthHeight(200, 100))
}

// OpenFolder shows a folder in the desktop's file manager.
func (h *Host) OpenFolder(dir string) {
	path := "/" + strings.TrimPrefix(filepath.ToSlash(dir), "/") // a drive letter needs the slash too
	if err := fyne.CurrentApp().OpenURL(&url.URL{Scheme: "file", Path: path}); err != nil {
		h.Tell("No file manager answered", "The files are in "+dir)
	}
}
