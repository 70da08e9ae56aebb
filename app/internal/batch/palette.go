package batch

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"path/filepath"
	"slices"

	"smidge/app/internal/batch/ifexists"
	"smidge/app/internal/convert"
	"smidge/app/internal/filename"
	"smidge/app/internal/input"
	"smidge/app/internal/read"
	"smidge/app/internal/safefile"
	"smidge/palettes"
)

var errNoClearInSet = errors.New("it has transparent pixels, and the shared palette has no transparent colour; add one")

const setFolderName = "PIE set"

var setPaletteName = input.SetPaletteStem + palettes.GPL.Extension()

// sharePalette chooses the palette of a set, and where its file goes.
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
		folder := p.paths.Folder(t.base)
		sets[folder] = append(sets[folder], t)
	}
	for _, set := range sets {
		base := set[0].base
		file := &paletteFile{
			encoded:  convert.SharedColors(*s),
			variants: s.Variants,
			private:  len(pending) == 1 && !convert.WritesEachFrame(*s),
			replaces: p.replaces,
			matching: map[string]bool{},
		}
		if len(pending) == 1 {
			file.variants = p.item(set[0]).Settings(*s).Variants
		}
		file.separateOriginal()
		if !file.private {
			base = p.makeRoom(base, set, file)
			file.path = filepath.Join(base, setPaletteName)
			p.avoidVariants(file, set[0].name.Suffix)
		}
		for _, t := range set {
			t.base, t.palette = base, file
		}
	}
}

// makeRoom deals with another palette that the outputs in base would be opened
// with. Renaming ours would not help, so the whole set moves to a new folder.
func (p *plan) makeRoom(base string, set []*task, file *paletteFile) (newBase string) {
	if folder := p.setFolderToUpdate(base); folder != "" {
		return folder
	}
	absolute, _ := filepath.Abs(base)
	if p.IfExists == ifexists.Rename && p.paletteOccupant(file, filepath.Join(base, setPaletteName)) != "" {
		return FreePath(filepath.Join(base, setFolderName))
	}
	var copies []string
	for _, t := range set {
		for _, output := range t.pathsFor(t.name) {
			found := input.PaletteFileFor(output)
			isSetPalette := filepath.Dir(found) == absolute && stem(found) == input.SetPaletteStem
			switch {
			case found == "" || !inside(found, absolute) || file.matches(found):
			case isSetPalette && p.replacesPalette(found):
			case p.replacesOwnPalette(output, found):
				copies = append(copies, found)
			case p.IfExists == ifexists.Rename:
				return FreePath(filepath.Join(base, setFolderName))
			default:
				const problem = "it would open with %s, which holds other colours; choose another folder"
				t.fail(fmt.Errorf(problem, found))
			}
		}
	}
	file.copies = copies
	return base
}

// replacesOwnPalette reports whether palette dates from when output was converted on its
// own, and may be replaced along with it.
func (p *plan) replacesOwnPalette(output, palette string) bool {
	isOwn := p.same(palette, privatePalettePath(output))
	isInUse := p.Log.Wrote(palette) || input.File{Path: output, Picture: read.PIE}.NeedsPalette()
	return isOwn && isInUse && p.replacesPalette(palette)
}

// avoidVariants keeps outputs from the names that would be opened with a variant's file.
func (p *plan) avoidVariants(file *paletteFile, suffix string) {
	for _, variant := range file.variants {
		name := input.SetPaletteStem + variant.Part() + suffix
		p.taken[p.paths.Key(filepath.Join(filepath.Dir(file.path), name))] = true
	}
}

// setFolderToUpdate returns the last folder that an earlier run moved its set to, or "".
func (p *plan) setFolderToUpdate(base string) (last string) {
	if !p.Update || p.IfExists != ifexists.Rename {
		return ""
	}
	for name := range filename.Numbered(filename.Name{Stem: setFolderName}) {
		folder := filepath.Join(base, name.String())
		if !safefile.Exists(folder) {
			break
		}
		if p.Log.Wrote(filepath.Join(folder, setPaletteName)) {
			last = folder
		}
	}
	return last
}

func (p *plan) replacesPalette(path string) bool {
	return p.replaces(path) && !p.protected.Has(path)
}

// paletteOccupant returns a file that is in the way of writing f at path, or "".
func (p *plan) paletteOccupant(f *paletteFile, path string) string {
	for _, path := range slices.Sorted(maps.Keys(f.outdated(path))) {
		if safefile.Exists(path) && !p.replacesPalette(path) {
			return path
		}
	}
	return ""
}

func stem(path string) string { return filename.Split(filepath.Base(path)).Stem }

func (s *Summary) addPalette(f *paletteFile, outputs int) {
	s.PaletteSaving += int64(outputs * convert.EmbeddedPaletteSize(f.colors))
	if !slices.Contains(s.Palettes, f.path) {
		variants := f.files(f.path)
		delete(variants, f.path)
		s.Palettes = slices.Concat(s.Palettes, []string{f.path}, slices.Sorted(maps.Keys(variants)))
		s.PaletteNotes = f.notes
	}
}
