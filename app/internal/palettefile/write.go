package palettefile

import (
	"bytes"
	"io"
	"slices"

	"smidge/app/internal/safefile"
	"smidge/palettes"
)

// Encode is [palettes.Encode], and also warns of what GIMP cannot read.
func Encode(w io.Writer, palette *palettes.Palette, format palettes.Format) ([]string, error) {
	notes, err := palettes.Encode(w, palette, format)
	if format == palettes.GPL && !slices.Equal(palette.Swatches, palette.WithoutAlpha().Swatches) {
		const warning = "GIMP misreads a .gpl with alpha, and shifts every index; it needs one with no alpha"
		notes = append(notes, warning)
	}
	return notes, err
}

// Write saves a palette file. The notes say what the format lost.
func Write(path string, palette *palettes.Palette, format palettes.Format, replace bool) ([]string, error) {
	var file bytes.Buffer
	notes, err := Encode(&file, palette, format)
	if err != nil {
		return nil, &safefile.WriteError{Path: path, Err: err}
	}
	if err := safefile.WriteFile(path, file.Bytes(), replace); err != nil {
		return nil, err
	}
	return notes, nil
}
