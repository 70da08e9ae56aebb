package batch

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"image"
	"image/color"
	"path/filepath"
	"slices"
	"sync"

	"smidge/app/internal/convert"
	"smidge/app/internal/picture"
	"smidge/app/internal/safefile"
	"smidge/palettes"
)

// sharePalette settles the palette of a set, and where its file goes.
func (p *plan) sharePalette(ctx context.Context) {
	s := &p.Settings
	if s.SharesPalette() && len(s.SharedEdits) == 0 {
		s.SharedEdits = p.sharedEdits(ctx)
	}
	if !s.WritesPalette() || len(s.SharedEdits) == 0 {
		return
	}
	sets, pending := map[string][]*job{}, p.pending()
	for _, j := range pending {
		sets[j.base] = append(sets[j.base], j)
	}
	for base, set := range sets {
		file := &paletteFile{colors: s.SharedEdits[len(s.SharedEdits)-1].Colors, private: len(pending) == 1, verdicts: map[string]bool{}}
		if !file.private {
			base = p.makeRoom(base, set, file)
		}
		file.path = filepath.Join(base, convert.SetPaletteStem+palettes.GPL.Extension())
		for _, j := range set {
			j.base, j.palette = base, file
		}
	}
}

// makeRoom deals with another palette that the outputs in base would be opened
// with. Renaming ours would not help, so the whole set moves to a new folder.
func (p *plan) makeRoom(base string, set []*job, file *paletteFile) (newBase string) {
	absolute, _ := filepath.Abs(base)
	for _, j := range set {
		found := convert.PaletteFileFor(j.path(j.name))
		replaced := p.IfExists == Overwrite && filepath.Dir(found) == absolute && convert.SplitName(filepath.Base(found)).Stem == convert.SetPaletteStem
		switch {
		case found == "" || !inside(found, absolute) || replaced || file.matches(found):
		case p.IfExists == Rename:
			return FreePath(filepath.Join(base, "PIE set"))
		default:
			j.settle(Failed, fmt.Errorf("it would open with %s, which holds other colours; choose another folder", found))
		}
	}
	return base
}

// spareEarlierSets fails a set whose palette would replace or hide the one that
// other PIE files in the same tree are opened with.
func (p *plan) spareEarlierSets(ctx context.Context) {
	victims := map[*paletteFile]string{}
	for _, j := range p.pending() {
		if j.palette == nil || j.palette.private {
			continue
		}
		if _, known := victims[j.palette]; !known {
			victims[j.palette] = p.spoiledBy(ctx, j.palette)
		}
		if victim := victims[j.palette]; victim != "" {
			j.settle(Failed, fmt.Errorf("its palette would change the colours of %s; choose another folder", victim))
		}
	}
}

// spoiledBy returns a PIE file that would open in other colours once file is written, or "".
func (p *plan) spoiledBy(ctx context.Context, file *paletteFile) (victim string) {
	displaced := convert.PaletteFileFor(file.path)
	if displaced == "" || file.matches(displaced) {
		return ""
	}
	Walk(ctx, []string{filepath.Dir(file.path)}, func(items []Item) {
		for _, item := range items {
			if item.NeedsPalette() && !p.taken[p.key(item.Path)] && convert.PaletteFileFor(item.Path) == displaced {
				victim = cmp.Or(victim, item.Path)
			}
		}
	})
	return victim
}

// A paletteFile is the external palette of the outputs in one tree.
type paletteFile struct {
	colors   []color.NRGBA
	private  bool // there is one picture, and the file is named after it
	path     string
	verdicts map[string]bool // of matches, by path

	once sync.Once
	err  error
}

func privatePalettePath(output string) string {
	return filepath.Join(filepath.Dir(output), convert.SplitName(filepath.Base(output)).Stem+palettes.GPL.Extension())
}

// matches reports whether the file at path holds these very colours.
func (f *paletteFile) matches(path string) bool {
	if _, known := f.verdicts[path]; !known {
		other, err := palettes.DecodeFile(path)
		f.verdicts[path] = err == nil && slices.Equal(other.Colors(), f.colors)
	}
	return f.verdicts[path]
}

// serve makes sure that the palette is on disk before the first output that needs it.
func (f *paletteFile) serve(output string, img image.Image, replace bool) error {
	if !slices.Equal(picture.Colors(img.(*image.Paletted)), f.colors) {
		return errors.New("it has transparent pixels, and the shared palette has no transparent colour; add one")
	}
	f.once.Do(func() {
		if f.private {
			f.path = privatePalettePath(output)
		}
		if f.matches(f.path) {
			return
		}
		if _, f.err = WritePalette(f.path, palettes.New(convert.SplitName(filepath.Base(f.path)).Stem, f.colors), palettes.GPL, replace); f.err != nil {
			f.err = fmt.Errorf("its palette: %w", f.err)
		}
	})
	return f.err
}

// WritePalette saves a palette file. The notes say what the format lost.
func WritePalette(path string, palette *palettes.Palette, format palettes.Format, replace bool) (notes []string, err error) {
	var file bytes.Buffer
	if notes, err = palettes.Encode(&file, palette, format); err == nil {
		err = safefile.WriteFile(path, file.Bytes(), replace)
	}
	if err != nil {
		return nil, &writeError{path, err}
	}
	return notes, nil
}

func (s *Summary) addPalette(f *paletteFile) {
	s.PaletteSaving += int64(convert.EmbeddedPaletteSize(f.colors))
	if !slices.Contains(s.Palettes, f.path) {
		s.Palettes = append(s.Palettes, f.path)
	}
}
