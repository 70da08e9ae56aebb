package input

import (
	"os"
	"path/filepath"
	"time"

	"smidge/app/internal/picture"
	"smidge/app/internal/recolor"
	"smidge/app/internal/safefile"
	"smidge/app/internal/settings"
)

// An Item is a file that the user gave, or that was found in a folder.
type Item struct {
	File
	// Folder is the folder that the file was found in by walking, as the user
	// gave it. It is empty for a file that the user named.
	Folder string
	// Real is the file's absolute path, with links followed.
	Real string
	Err  error // why the file could not be looked at

	// What belongs to this picture alone.
	Crop     picture.Crop
	Clip     settings.Clip
	Edits    []recolor.Edit
	Variants []settings.Palette
	// Reconvert has it converted, under a new name, though it is already in the target format.
	Reconvert bool
}

// Relative returns the item's path below its Folder.
func (item *Item) Relative() string {
	rel, err := filepath.Rel(item.Folder, item.Path)
	if err != nil || item.Folder == "" {
		return item.Name
	}
	return rel
}

// IsPicture reports whether the file is there, and claims to be a picture.
func (item *Item) IsPicture() bool { return item.Err == nil && item.Picture != nil }

// Problem says why format cannot be made from the item, if it cannot.
func (item *Item) Problem(format *settings.Format) error {
	if item.Err != nil {
		return item.Err
	}
	return item.suits(format)
}

// AlreadyIs reports whether the item was found in a folder and is in the target
// format. Beside the originals such a file is most likely an earlier run's
// output, so it is skipped.
func (item *Item) AlreadyIs(s settings.Settings) bool {
	gathered := s.Format().IsArchive() && s.WholeFolders
	return item.Folder != "" && !item.Reconvert && !gathered && settings.FormatForName(item.Name) == s.Format()
}

// Refresh looks at the file again, and reports whether it has changed.
func (item *Item) Refresh() (changed bool) { return item.RefreshAfter(time.Time{}) }

// RefreshAfter is [Item.Refresh] for a file that is known to have been written at some
// time. Unless it was read since, it has changed, even if its size and time have not.
func (item *Item) RefreshAfter(written time.Time) (changed bool) {
	info, err := os.Stat(item.Path)
	err = safefile.Cause(regular(info, err))
	if err != nil {
		changed = item.Err == nil
		item.Err = err
		return changed
	}
	looksSame := info.Size() == item.Size && info.ModTime().Equal(item.Modified)
	if item.Err == nil && looksSame && item.Seen.After(written) {
		return false
	}
	palette := item.Palette
	item.File, item.Err = Identify(item.Path)
	item.Palette = palette
	return true
}

// Settings returns s with what belongs to this item alone.
func (item *Item) Settings(s settings.Settings) settings.Settings {
	s.Edits = item.Edits
	if item.Variants != nil {
		s.Variants = item.Variants
	}
	if item.Clip != (settings.Clip{}) {
		s.Clip = item.Clip
	}
	if item.Crop != (picture.Crop{}) {
		s.Crop = item.Crop
	}
	return s
}
