package input

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"iter"
	"os"
	"path/filepath"

	"smidge/app/internal/filename"
	"smidge/app/internal/read"
	"smidge/app/internal/safefile"
	"smidge/app/internal/settings"
	"smidge/app/internal/work"
	"smidge/codec/pie"
	"smidge/palettes"
)

// SetPaletteStem names the palette file of a set of PIE files.
const SetPaletteStem = "palette"

var sidecarFormats = []palettes.Format{palettes.GPL, palettes.Hex, palettes.JASC, palettes.ACT, palettes.ASE}

// palettePlaces gives, in order, the absolute paths where the palette of a PIE file
// is sought: NAME.gpl beside it, then palette.gpl in its folder and each one above.
// Other palette extensions do too.
func palettePlaces(path string) iter.Seq[string] {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	stems := []string{filepath.Join(filepath.Dir(path), filename.Split(filepath.Base(path)).Stem)}
	for dir := path; dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		stems = append(stems, filepath.Join(filepath.Dir(dir), SetPaletteStem))
	}
	return func(yield func(string) bool) {
		for _, stem := range stems {
			for _, format := range sidecarFormats {
				if !yield(stem + format.Extension()) {
					return
				}
			}
		}
	}
}

// PaletteFileFor returns the palette file that a PIE file at path is opened with, or "".
func PaletteFileFor(path string) string { return PaletteFileOnceWritten(path, "") }

// PaletteFileOnceWritten is [PaletteFileFor] as it would be if the absolute path planned existed.
func PaletteFileOnceWritten(path, planned string) string {
	for place := range palettePlaces(path) {
		info, err := os.Stat(place)
		if place == planned || err == nil && info.Mode().IsRegular() {
			return place
		}
	}
	return ""
}

// NeedsPalette reports whether f is a PIE file whose palette is external.
func (f File) NeedsPalette() bool {
	if f.Picture != read.PIE {
		return false
	}
	file, err := safefile.Open(f.Path)
	if err != nil {
		return false
	}
	defer file.Close()
	return hasExternalPalette(file)
}

// PacksOneThatNeedsPalette is [File.NeedsPalette] for what a file such as hero.pie.wsc holds.
func (f File) PacksOneThatNeedsPalette(ctx context.Context) bool {
	if f.Packed == nil {
		return false
	}
	inner := settings.FormatForName(f.Packed.UnpackedName(f.Name).String())
	if inner == nil || !inner.Has(settings.ExternalPaletteOption) {
		return false
	}
	var head bytes.Buffer
	keepHead := func(p []byte) (int, error) {
		if head.Len() >= headSize {
			return 0, io.ErrShortWrite
		}
		return head.Write(p)
	}
	_ = f.Decompress(ctx, work.WriterFunc(keepHead)) // the header alone decides
	return hasExternalPalette(&head)
}

func hasExternalPalette(r io.Reader) bool {
	header, err := pie.DecodeHeader(r)
	return err == nil && header.ExternalPalette
}

func (f File) loadWithNearbyPalette(ctx context.Context, data []byte) (loaded *read.Picture, err error) {
	path := PaletteFileFor(f.Path)
	if path == "" {
		return nil, fmt.Errorf("%w; choose one, or put it beside the file as %s.gpl", pie.ErrNoPalette, SetPaletteStem)
	}
	palette, err := palettes.DecodeFile(path)
	if err == nil {
		loaded, err = read.Load(ctx, data, f.Picture, palette.Colors())
	}
	if err != nil {
		return nil, fmt.Errorf("%w, and %s does not serve: %w", pie.ErrNoPalette, path, err)
	}
	loaded.Notes = append(loaded.Notes, "colours from "+path)
	return loaded, nil
}
