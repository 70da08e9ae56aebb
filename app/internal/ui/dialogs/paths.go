package dialogs

import (
	"context"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"smidge/app/internal/ui/async"
	"smidge/app/internal/ui/platform"
	"smidge/app/internal/ui/view"
)

// A FileType is one choice in [Host.AskPath].
type FileType = platform.FileType

// AskPath asks where to save a file. The path that it gives ends in the extension of one of the types.
func (h *Host) AskPath(title, name string, types []FileType, save func(path string)) {
	shell, ok := h.desktop.(platform.Shell)
	if !ok {
		h.askPathInForm(title, name, types, save)
		return
	}
	if h.picking.Busy() {
		return
	}
	picker := platform.Picker{Title: title, StartIn: h.files.WorkingFolder(), Parent: h.parent()}
	ask := func(context.Context) (string, error) {
		path, chosen, err := shell.PickSavePath(picker, name, types)
		if path == "" {
			return "", err
		}
		return withExtension(path, types, chosen), nil
	}
	async.Start(h.picking, 0, ask, func(path string, err error) {
		if err != nil {
			h.askPathInForm(title, name, types, save)
		} else if path != "" {
			h.confirmPath(path, save)
		}
	})
}

// withExtension adds that of the chosen type, unless the user has typed that of any.
func withExtension(name string, types []FileType, chosen FileType) string {
	endsWith := func(t FileType) bool { return strings.HasSuffix(strings.ToLower(name), t.Extension) }
	if slices.ContainsFunc(types, endsWith) {
		return name
	}
	return name + chosen.Extension
}

// askPathInForm stands in for Fyne's save dialog, which empties the chosen file
// before anything has been written to replace it.
func (h *Host) askPathInForm(title, name string, types []FileType, save func(path string)) {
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
			h.Tell("Nothing was saved", "The file needs a name.")
			return
		}
		name = withExtension(name, types, types[kind.SelectedIndex()])
		if !filepath.IsAbs(name) {
			name = filepath.Join(folder.String(), name)
		}
		h.confirmPath(name, save)
	}
	h.AskName(title, name, named,
		widget.NewFormItem("Format", kind),
		widget.NewFormItem("Folder", container.NewBorder(nil, nil, nil, browse, folder)))
}

func (h *Host) confirmPath(path string, save func(path string)) {
	existing, err := os.Stat(path)
	if err == nil && h.files.IsOriginal(existing) {
		h.Tell("Choose another name", filepath.Base(path)+" is one of your originals, which Smidge never replaces.")
		return
	}
	question := Question{Title: "Replace the file?", Text: path + " already exists.", Yes: "Replace"}
	h.ConfirmIf(err == nil, question, func() { save(path) })
}
