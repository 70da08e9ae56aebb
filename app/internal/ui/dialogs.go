package ui

import (
	"errors"
	"net/url"
	"os"
	"path/filepath"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/storage"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"smidge/app/internal/ui/view"
)

const dialogWidth = 440

func paragraph(text string) *widget.Label {
	return &widget.Label{Text: text, Wrapping: fyne.TextWrapWord}
}

func showFitted(d dialog.Dialog) {
	d.Show()
	for range 2 { // wrapped text knows its height only once it has its width
		d.Resize(fyne.NewSize(dialogWidth, 0).Max(d.MinSize()))
	}
}

func (w *Window) tell(title, text string) {
	showFitted(dialog.NewCustom(title, "OK", paragraph(text), w.Window))
}

// complain is for an action that failed. A problem with a listed file goes on its row.
func (w *Window) complain(err error) {
	if err != nil {
		w.tell("That did not work", sentence(err.Error()))
	}
}

// confirmIf runs action, after asking if need be.
func (w *Window) confirmIf(ask bool, title, text, yes string, action func()) {
	if !ask {
		action()
		return
	}
	showFitted(dialog.NewCustomConfirm(title, yes, "Cancel", paragraph(text), func(agreed bool) {
		if agreed {
			action()
		}
	}, w.Window))
}

// askName shows a form with a name, and any further rows. Enter confirms it.
func (w *Window) askName(title, name string, named func(string), more ...*widget.FormItem) {
	entry := widget.NewEntry()
	entry.SetText(name)
	form := dialog.NewForm(title, "Save", "Cancel", append([]*widget.FormItem{{Text: "Name", Widget: entry}}, more...), func(agreed bool) {
		if agreed {
			named(strings.TrimSpace(entry.Text))
		}
	}, w.Window)
	entry.OnSubmitted = func(string) { form.Submit() }
	showFitted(form)
	w.Canvas().Focus(entry)
	entry.TypedShortcut(new(fyne.ShortcutSelectAll))
}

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
		_, err := os.Lstat(path)
		w.confirmIf(err == nil, "Replace the file?", path+" already exists.", "Replace", func() { save(path) })
	}, widget.NewFormItem("Format", kind), widget.NewFormItem("Folder", container.NewBorder(nil, nil, nil, browse, folder)))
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
	picker.Show()
	picker.Resize(w.Canvas().Size().SubtractWidthHeight(200, 100))
}

func (w *Window) openFolder(dir string) {
	path := "/" + strings.TrimPrefix(filepath.ToSlash(dir), "/") // a drive letter needs the slash too
	if err := w.app.OpenURL(&url.URL{Scheme: "file", Path: path}); err != nil {
		w.tell("No file manager answered", "The files are in "+dir)
	}
}

// showMenuUnder drops a menu from a button.
func (w *Window) showMenuUnder(button fyne.CanvasObject, items ...*fyne.MenuItem) {
	widget.ShowPopUpMenuAtRelativePosition(fyne.NewMenu("", items...), w.Canvas(), fyne.NewPos(0, button.Size().Height), button)
}
