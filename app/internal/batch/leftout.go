package batch

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"smidge/app/internal/input"
	"smidge/app/internal/words"
)

// leftOut returns a note on what the archive of t will lack, if it is made of
// folders. People expect an archive to hold everything.
func (p *plan) leftOut(t *task) (notes []string) {
	var folders, lacking []string
	for _, i := range t.Items {
		if item := &p.Items[i]; p.PacksWithFolder(item) && !slices.Contains(folders, item.Folder) {
			folders = append(folders, item.Folder)
		}
	}
	hiddenFiles, emptyFolders := 0, 0
	var count func(dir string)
	count = func(dir string) {
		entries, err := os.ReadDir(dir)
		if err == nil && len(entries) == 0 {
			emptyFolders++
		}
		for _, entry := range entries {
			if p.Settings.ToApple && input.IsAppleDouble(filepath.Join(dir, entry.Name())) {
				continue
			}
			if input.IsHidden(entry) {
				hiddenFiles++
			} else if entry.Type() == fs.ModeDir {
				count(filepath.Join(dir, entry.Name()))
			}
		}
	}
	for _, folder := range folders {
		count(folder)
	}
	if hiddenFiles > 0 {
		lacking = append(lacking, words.Count(hiddenFiles, "hidden or system item"))
	}
	if emptyFolders > 0 {
		lacking = append(lacking, words.Count(emptyFolders, "empty folder"))
	}
	if len(lacking) == 0 {
		return nil
	}
	return []string{"the archive leaves out " + strings.Join(lacking, " and ")}
}
