package convert

import (
	"context"
	"fmt"
	"os"
	"path/filepath"

	"smidge/app/internal/picture"
	"smidge/codec/pie"
	"smidge/palettes"
)

// SetPaletteStem names the palette file of a set of PIE files.
const SetPaletteStem = "palette"

// PaletteFileFor returns the palette file that a PIE file at path is opened with,
// or "": NAME.gpl beside it, or else palette.gpl in its folder or the nearest one
// above. Other palette extensions do too.
func PaletteFileFor(path string) string {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	found := paletteFileCalled(filepath.Join(filepath.Dir(path), SplitName(filepath.Base(path)).Stem))
	for dir := path; found == "" && dir != filepath.Dir(dir); {
		dir = filepath.Dir(dir)
		found = paletteFileCalled(filepath.Join(dir, SetPaletteStem))
	}
	return found
}

func paletteFileCalled(stem string) string {
	for _, format := range []palettes.Format{palettes.GPL, palettes.Hex, palettes.JASC, palettes.ACT, palettes.ASE} {
		if info, err := os.Stat(stem + format.Extension()); err == nil && info.Mode().IsRegular() {
			return stem + format.Extension()
		}
	}
	return ""
}

// NeedsPalette reports whether in is a PIE file whose palette is external.
func (in Input) NeedsPalette() bool {
	if in.Picture != picture.PIE {
		return false
	}
	file, err := in.open()
	if err != nil {
		return false
	}
	defer file.Close()
	header, err := pie.DecodeHeader(file)
	return err == nil && header.ExternalPalette
}

func loadWithNearbyPalette(in Input, data []byte) (loaded *picture.Picture, err error) {
	path := PaletteFileFor(in.Path)
	if path == "" {
		return nil, fmt.Errorf("%w; choose one, or put it beside the file as %s.gpl", pie.ErrNoPalette, SetPaletteStem)
	}
	palette, err := palettes.DecodeFile(path)
	if err == nil {
		loaded, err = picture.Load(context.Background(), data, in.Picture, palette.Colors())
	}
	if err != nil {
		return nil, fmt.Errorf("%w, and %s does not serve: %w", pie.ErrNoPalette, path, err)
	}
	loaded.Notes = append(loaded.Notes, "colours from "+path)
	return loaded, nil
}
