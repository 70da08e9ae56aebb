package batch

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"image"
	"image/color"
	"os"
	"path/filepath"
	"slices"

	"smidge/app/internal/convert"
	"smidge/app/internal/input"
	"smidge/app/internal/picture"
	"smidge/app/internal/safefile"
	"smidge/palettes"
)

var errNoClearInSet = errors.New("it has transparent pixels, and the shared palette has no transparent colour; add one")

// sharePalette settles the palette of a set, and where its file goes.
func (p *plan) sharePalette(ctx context.Context) {
	s := &p.Settings
	if s.SharesPalette() && len(s.SharedEdits) == 0 {
		s.SharedEdits = p.sharedEdits(ctx)
	}
	if !s.WritesPalette() || len(s.SharedEdits) == 0 {
		return
	}
	pending := p.pending()
	sets := map[string][]*task{}
	for _, t := range pending {
		sets[t.base] = append(sets[t.base], t)
	}
	for base, set := range sets {
		file := &paletteFile{
			colors:   s.SharedEdits[len(s.SharedEdits)-1].Colors,
			private:  len(pending) == 1,
			replace:  p.replaces(),
			verdicts: map[string]bool{},
		}
		if !file.private {
			base = p.makeRoom(base, set, file)
			file.path = filepath.Join(base, input.SetPaletteStem+palettes.GPL.Extension())
		}
		for _, t := range set {
			t.base, t.palette = base, file
		}
	}
}

// makeRoom deals with another palette that the outputs in base would be opened
// with. Renaming ours would not help, so the whole set moves to a new folder.
func (p *plan) makeRoom(base string, set []*task, file *paletteFile) (newBase string) {
	absolute, _ := filepath.Abs(base)
	for _, t := range set {
		found := input.PaletteFileFor(t.path(t.name))
		replaced := p.replaces() && filepath.Dir(found) == absolute && stem(found) == input.SetPaletteStem
		switch {
		case found == "" || !inside(found, absolute) || replaced || file.matches(found):
		case p.IfExists == Rename:
			return FreePath(filepath.Join(base, "PIE set"))
		default:
			const problem = "it would open with %s, which holds other colours; choose another folder"
			t.settle(Failed, fmt.Errorf(problem, found))
		}
	}
	return base
}

func stem(path string) string { return convert.SplitName(filepath.Base(path)).Stem }

// A paletteFile is the external palette of the outputs in one tree.
type paletteFile struct {
	colors   []color.NRGBA
	private  bool // there is one picture, and the file is named after it
	replace  bool
	path     string
	verdicts map[string]bool // of matches, by path
}

func privatePalettePath(output string) string {
	return filepath.Join(filepath.Dir(output), stem(output)+palettes.GPL.Extension())
}

// matches reports whether the file at path holds these very colours.
func (f *paletteFile) matches(path string) bool {
	if _, known := f.verdicts[path]; !known {
		other, err := palettes.DecodeFile(path)
		f.verdicts[path] = err == nil && slices.Equal(other.Colors(), f.colors)
	}
	return f.verdicts[path]
}

func (f *paletteFile) isPaletteOf(img image.Image) bool {
	return slices.Equal(picture.Colors(img.(*image.Paletted)), f.colors)
}

// wouldChange returns the existing files for which f would replace or hide a palette
// of other colours, whether or not they use one.
func (f *paletteFile) wouldChange(ctx context.Context) []Item {
	displaced := input.PaletteFileFor(f.path)
	if displaced == "" || f.matches(displaced) {
		return nil
	}
	planned, _ := filepath.Abs(f.path)
	return slices.DeleteFunc(Items(ctx, f.reach()...), func(item Item) bool {
		return input.PaletteFileOnceWritten(item.Path, planned) != planned
	})
}

// reach returns the files and folders that hold all that could be opened with f.
func (f *paletteFile) reach() (paths []string) {
	dir := filepath.Dir(f.path)
	if stem(f.path) == input.SetPaletteStem {
		return []string{dir}
	}
	entries, _ := os.ReadDir(dir) // no folder, no files
	for _, entry := range entries {
		if !entry.IsDir() && stem(entry.Name()) == stem(f.path) {
			paths = append(paths, filepath.Join(dir, entry.Name()))
		}
	}
	return paths
}

func (f *paletteFile) stage(area *safefile.Area) (*safefile.File, error) {
	return area.Stage(f.path, f.replace, func(out *os.File) error {
		_, err := palettes.Encode(out, palettes.New(stem(f.path), f.colors), palettes.GPL)
		return err
	})
}

// WritePalette saves a palette file. The notes say what the format lost.
func WritePalette(path string, palette *palettes.Palette, format palettes.Format, replace bool) ([]string, error) {
	var file bytes.Buffer
	notes, err := palettes.Encode(&file, palette, format)
	if err != nil {
		return nil, &safefile.WriteError{Path: path, Err: err}
	}
	if err := safefile.WriteFile(path, file.Bytes(), replace); err != nil {
		return nil, err
	}
	return notes, nil
}

func (s *Summary) addPalette(f *paletteFile) {
	s.PaletteSaving += int64(convert.EmbeddedPaletteSize(f.colors))
	if !slices.Contains(s.Palettes, f.path) {
		s.Palettes = append(s.Palettes, f.path)
	}
}
