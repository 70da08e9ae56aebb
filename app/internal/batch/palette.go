package batch

import (
	"context"
	"errors"
	"fmt"
	"image"
	"image/color"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"smidge/app/internal/convert"
	"smidge/app/internal/input"
	"smidge/app/internal/picture"
	"smidge/app/internal/safefile"
	"smidge/palettes"
)

var errNoClearInSet = errors.New("it has transparent pixels, and the shared palette has no transparent colour; add one")

var setPaletteName = input.SetPaletteStem + palettes.GPL.Extension()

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
			colors:   s.SharedColors(),
			variants: s.Variants,
			private:  len(pending) == 1 && !s.WritesEachFrame(),
			replaces: p.replaces,
			verdicts: map[string]bool{},
		}
		if len(pending) == 1 {
			file.variants = p.item(set[0]).Settings(*s).Variants
		}
		if !file.private {
			base = p.makeRoom(base, set, file)
			file.path = filepath.Join(base, setPaletteName)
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
	if p.IfExists == Rename && p.paletteOccupant(file, filepath.Join(base, setPaletteName)) != "" {
		return FreePath(filepath.Join(base, "PIE set"))
	}
	for _, t := range set {
		found := input.PaletteFileFor(t.path(t.name))
		replaced := p.replaces(found) && filepath.Dir(found) == absolute && stem(found) == input.SetPaletteStem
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
	private  bool              // there is one picture, and the file is named after it
	variants []convert.Palette // each is another file beside it
	replaces func(path string) bool
	path     string
	notes    []string        // from writing it
	verdicts map[string]bool // of matches, by path
}

func privatePalettePath(output string) string {
	return filepath.Join(filepath.Dir(output), stem(output)+palettes.GPL.Extension())
}

// matches reports whether the file at path holds these very colours.
func (f *paletteFile) matches(path string) bool {
	if _, known := f.verdicts[path]; !known {
		f.verdicts[path] = holds(path, f.colors)
	}
	return f.verdicts[path]
}

func holds(path string, colors []color.NRGBA) bool {
	palette, err := palettes.DecodeFile(path)
	return err == nil && slices.Equal(palette.Colors(), colors)
}

// files returns the colours of the palette and of each variant, by the path that it
// would have if the palette's were path.
func (f *paletteFile) files(path string) map[string][]color.NRGBA {
	files := map[string][]color.NRGBA{path: f.colors}
	extension := filepath.Ext(path)
	for _, variant := range f.variants {
		files[strings.TrimSuffix(path, extension)+variant.Part()+extension] = convert.Recolor(f.colors, variant.Colors)
	}
	return files
}

// outdated is files, less those that are there already.
func (f *paletteFile) outdated(path string) map[string][]color.NRGBA {
	files := f.files(path)
	maps.DeleteFunc(files, holds)
	return files
}

// paletteOccupant returns a file that is in the way of writing f at path, or "".
func (p *plan) paletteOccupant(f *paletteFile, path string) string {
	for _, path := range slices.Sorted(maps.Keys(f.outdated(path))) {
		if safefile.Exists(path) && !p.replaces(path) {
			return path
		}
	}
	return ""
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

// stage returns the files that it has staged, even if it fails.
func (f *paletteFile) stage(area *safefile.Area) (staged []*safefile.File, err error) {
	for path, colors := range f.outdated(f.path) {
		file, err := area.Stage(path, f.replaces(path), func(out *os.File) (err error) {
			f.notes, err = EncodePalette(out, palettes.New(stem(path), colors), palettes.GPL)
			return err
		})
		if err != nil {
			return staged, err
		}
		staged = append(staged, file)
	}
	return staged, nil
}

func (s *Summary) addPalette(f *paletteFile, outputs int) {
	s.PaletteSaving += int64(outputs * convert.EmbeddedPaletteSize(f.colors))
	if !slices.Contains(s.Palettes, f.path) {
		variants := f.files(f.path)
		delete(variants, f.path)
		s.Palettes = slices.Concat(s.Palettes, []string{f.path}, slices.Sorted(maps.Keys(variants)))
		s.PaletteNotes = f.notes
	}
}
