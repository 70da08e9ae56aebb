package dialogs

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2/container"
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
		const problem = "%s is one of your originals, which Smidge never replaces; choose another name"
		h.Complain(fmt.Errorf(problem, filepath.Base(path)))
		return
	}
	h.ConfirmIf(err == nil, Question{"Replace the file?", path + " already exists.", "Replace"}, func() { save(path) })
}
