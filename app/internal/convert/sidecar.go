package convert

import (
	"fmt"
	"iter"
	"os"
	"path/filepath"

	"smidge/app/internal/picture"
	"smidge/codec/pie"
	"smidge/palettes"
)

// SetPaletteStem names the palette file of a set of PIE files.
const SetPaletteStem = "palette"

// PaletteFilesFor yields, in order of preference, the palette files that exist
// for a PIE file at path: NAME.gpl beside it, then palette.gpl in its folder and
// in each folder above. Other palette extensions do too.
func PaletteFilesFor(path string) iter.Seq[string] {
	return func(yield func(string) bool) {
		try := func(stem string) (more bool) {
			for _, format := range []palettes.Format{palettes.GPL, palettes.Hex, palettes.JASC, palettes.ACT, palettes.ASE} {
				candidate := stem + format.Extension()
				if info, err := os.Stat(candidate); err == nil && info.Mode().IsRegular() && !yield(candidate) {
					return false
				}
			}
			return true
		}
		if absolute, err := filepath.Abs(path); err == nil {
			path = absolute
		}
		more := try(filepath.Join(filepath.Dir(path), SplitName(filepath.Base(path)).Stem))
		for dir := path; more && dir != filepath.Dir(dir); {
			dir = filepath.Dir(dir)
			more = try(filepath.Join(dir, SetPaletteStem))
		}
	}
}

func loadWithNearbyPalette(in Input, data []byte) (*picture.Picture, error) {
	for path := range PaletteFilesFor(in.Path) {
		var loaded *picture.Picture
		palette, err := palettes.DecodeFile(path)
		if err == nil {
			loaded, err = picture.Load(data, in.Picture, palette.Colors())
		}
		if err != nil {
			return nil, fmt.Errorf("%w, and %s does not serve: %w", pie.ErrNoPalette, path, err)
		}
		loaded.Notes = append(loaded.Notes, "colours from "+path)
		return loaded, nil
	}
	return nil, fmt.Errorf("%w; choose one, or put it beside the file as %s.gpl", pie.ErrNoPalette, SetPaletteStem)
}
