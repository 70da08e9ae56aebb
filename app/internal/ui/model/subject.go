package model

import (
	"cmp"
	"context"
	"image/color"
	"os"
	"path/filepath"
	"slices"

	"smidge/app/internal/convert"
	"smidge/app/internal/input"
	"smidge/app/internal/picture"
	"smidge/app/internal/safefile"
	"smidge/app/internal/settings"
	"smidge/app/internal/ui/async"
	"smidge/app/internal/words"
)

// A Subject is the selected file, as a pane needs it.
type Subject struct {
	Row      *Row              // nil if none is selected
	Source   *convert.Source   // nil until it is loaded
	Settings settings.Settings // with the picture's crop and palette edits
	// Problem says why there is no picture to work on yet, or is empty.
	Problem string
}

// Memory estimates the bytes that it takes to encode Source.
func (s Subject) Memory() int64 {
	return convert.PictureMemory(s.Settings, s.Source.Image.Bounds().Size(), s.Source.FrameCount())
}

// MemoryInMotion is [Subject.Memory] for a pane that plays every frame.
func (s Subject) MemoryInMotion() int64 {
	s.Settings = convert.InMotion(s.Settings)
	return s.Memory()
}

// Subject returns the selected file as things stand.
func (w *Workspace) Subject() Subject {
	subject := Subject{Row: w.selected, Source: w.source, Settings: w.runSettings(), Problem: w.pictureProblem()}
	if w.selected != nil {
		item := w.itemFor(w.selected)
		subject.Settings = item.Settings(subject.Settings)
	}
	return subject
}

func (w *Workspace) pictureProblem() string {
	switch row := w.selected; {
	case row == nil:
		return "Select a file."
	case !row.IsPicture():
		return Advice(cmp.Or(row.Err, input.ErrNotPicture), row)
	case row.LoadErr != nil:
		return words.Sentence(row.LoadErr.Error())
	case w.source == nil:
		return "Opening " + row.Name + "…"
	case w.sharing() && w.shared.document == nil:
		return "Making one palette for all the pictures…"
	}
	return ""
}

// load shows row, which may be nil, and starts to read its picture.
func (w *Workspace) load(row *Row) {
	w.selected, w.source = row, nil
	w.loader.Stop()
	if row == nil {
		return
	}
	w.refresh(row)
	if !row.IsPicture() {
		return
	}
	file := row.File
	load := func(ctx context.Context) (*convert.Source, error) {
		source, err := file.Load(ctx)
		if err == nil {
			source.TrueSize() // found now, so that the UI thread never waits for it
		}
		return source, err
	}
	async.Start(w.loader, row.ReadMemory(), load, func(source *convert.Source, err error) {
		w.source, row.LoadErr = source, err
		w.rowsChangedSoon()
		w.changed()
	})
}

// SetEstimate records the size that a preview of row came to.
func (w *Workspace) SetEstimate(row *Row, bytes int64) {
	row.Estimate = bytes
	w.rowsChangedSoon()
}

// OpenWith shows the selected PIE file, which has no palette, in the given colours.
func (w *Workspace) OpenWith(colors []color.NRGBA) {
	w.selected.Palette = colors
	w.selected.forgetContents()
	w.list.Version++
	w.load(w.selected)
	w.changed()
}

// WorkingFolder returns where the user is most likely working.
func (w *Workspace) WorkingFolder() string {
	if w.selected != nil {
		return filepath.Dir(w.selected.Path)
	}
	return w.LastFolder()
}

// LastFolder returns the folder that files last came from, if it is still there.
func (w *Workspace) LastFolder() string {
	if safefile.Exists(w.lastFolder) {
		return w.lastFolder
	}
	home, _ := os.UserHomeDir() // if there is none, the current folder will do
	return filepath.Clean(home)
}

// UseFolder sets [Workspace.LastFolder].
func (w *Workspace) UseFolder(folder string) { w.lastFolder = folder }

// IsOriginal reports whether a file is on the list.
func (w *Workspace) IsOriginal(file os.FileInfo) bool {
	return slices.ContainsFunc(w.list.Rows, func(row *Row) bool {
		listed, err := os.Stat(row.Path)
		return err == nil && os.SameFile(listed, file)
	})
}

// Tags returns the names of the selected sprite's tags.
func (w *Workspace) Tags() []string {
	if w.source == nil {
		return nil
	}
	return convert.TagNames(w.source.Tags())
}

// HasFrames reports whether there is a choice of frames to make for any listed picture.
func (w *Workspace) HasFrames() bool {
	s := w.Settings()
	chosen := s.Frames != settings.AutoFrames || s.Tag != "" || s.Slice != picture.Size{}
	return chosen || w.source != nil && w.source.Animated || w.list.Count(func(r *Row) bool { return r.Frames > 1 }) > 0
}
