package input

import (
	"smidge/app/internal/filename"
	"smidge/app/internal/read"
	"smidge/palettes"
)

// DecodePalette is [palettes.DecodeFile], and also reads the palette of an Aseprite sprite.
func DecodePalette(path string) (*palettes.Palette, error) {
	f, err := Identify(path)
	if err != nil || f.Picture == nil {
		return palettes.DecodeFile(path)
	}
	data, err := f.Read()
	if err != nil {
		return nil, err
	}
	colors, isSprite, err := read.SpritePalette(data)
	if !isSprite {
		return palettes.DecodeFile(path)
	}
	if err != nil {
		return nil, err
	}
	return palettes.New(filename.Split(f.Name).Stem, colors), nil
}
