package batch

import (
	"context"
	"image"
	"image/color"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"smidge/app/internal/input"
	"smidge/app/internal/palettefile"
	"smidge/app/internal/picture"
	"smidge/app/internal/safefile"
	"smidge/app/internal/settings"
	"smidge/palettes"
)

// A paletteFile is the external palette of the outputs in one tree.
type paletteFile struct {
	colors   []color.NRGBA
	encoded  []color.NRGBA      // the palette that the pictures are encoded with, and leave out
	private  bool               // there is one picture, and the file is named after it
	variants []settings.Palette // each is another file beside it
	replaces func(path string) bool
	path     string
	copies   []string        // private palettes that would hide it, and so get its colours too
	notes    []string        // from writing it
	matching map[string]bool // of matches, by path
}

func privatePalettePath(output string) string {
	return filepath.Join(filepath.Dir(output), stem(output)+palettes.GPL.Extension())
}

// separateOriginal gives the file itself the original colours, if they are among the variants.
func (f *paletteFile) separateOriginal() {
	f.colors = f.encoded
	if at := slices.IndexFunc(f.variants, settings.Palette.IsOriginal); at >= 0 {
		f.colors, _ = f.variants[at].Recolor(f.encoded)
		f.variants = slices.Delete(slices.Clone(f.variants), at, at+1)
	}
}

// matches reports whether the file at path holds these very colours.
func (f *paletteFile) matches(path string) bool {
	if _, known := f.matching[path]; !known {
		f.matching[path] = holds(path, f.colors)
	}
	return f.matching[path]
}

func holds(path string, colors []color.NRGBA) bool {
	palette, err := palettes.DecodeFile(path)
	return err == nil && slices.Equal(palette.Colors(), colors)
}

// files returns the colours of the palette and of each variant, by the path that it
// would have if the palette's were path.
func (f *paletteFile) files(path string) map[string][]color.NRGBA {
	files := map[string][]color.NRGBA{path: f.colors}
	for _, copied := range f.copies {
		files[copied] = f.colors
	}
	extension := filepath.Ext(path)
	for _, variant := range f.variants {
		colors, _ := variant.Recolor(f.encoded)
		files[strings.TrimSuffix(path, extension)+variant.Part()+extension] = colors
	}
	return files
}

// outdated is files, less those that are there already.
func (f *paletteFile) outdated(path string) map[string][]color.NRGBA {
	files := f.files(path)
	maps.DeleteFunc(files, holds)
	return files
}

func (f *paletteFile) isPaletteOf(img image.Image) bool {
	return slices.Equal(picture.Colors(img.(*image.Paletted)), f.encoded)
}

// wouldChange returns the existing files for which one of f's would replace or hide a
// palette of other colours, whether or not they use one.
func (f *paletteFile) wouldChange(ctx context.Context) (changed []input.Item) {
	for path, colors := range f.outdated(f.path) {
		displaced := input.PaletteFileFor(path)
		if displaced == "" || holds(displaced, colors) {
			continue
		}
		planned, _ := filepath.Abs(path)
		for _, item := range input.Items(ctx, pathsServedBy(path)...) {
			if input.PaletteFileOnceWritten(item.Path, planned) == planned {
				changed = append(changed, item)
			}
		}
	}
	return changed
}

// pathsServedBy returns the files and folders that hold all that could be opened with a palette file.
func pathsServedBy(palette string) (paths []string) {
	dir := filepath.Dir(palette)
	if stem(palette) == input.SetPaletteStem {
		return []string{dir}
	}
	entries, _ := os.ReadDir(dir) // no folder, no files
	for _, entry := range entries {
		if !entry.IsDir() && stem(entry.Name()) == stem(palette) {
			paths = append(paths, filepath.Join(dir, entry.Name()))
		}
	}
	return paths
}

// stage returns the files that it has staged, even if it fails.
func (f *paletteFile) stage(area *safefile.Area) (staged []*safefile.File, err error) {
	for path, colors := range f.outdated(f.path) {
		file, err := area.Stage(path, f.replaces(path), func(out *os.File) error {
			notes, err := palettefile.Encode(out, palettes.New(stem(path), colors), palettes.GPL)
			f.notes = slices.Compact(slices.Sorted(slices.Values(append(f.notes, notes...))))
			return err
		})
		if err != nil {
			return staged, err
		}
		staged = append(staged, file)
	}
	return staged, nil
}
