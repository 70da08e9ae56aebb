// Package palettefile adds to package palettes what the programs need of a palette
// file: reading one from a sprite, writing it safely, and a warning about GIMP.
package palettefile

import (
	"smidge/app/internal/filename"
	"smidge/app/internal/input"
	"smidge/app/internal/read"
	"smidge/palettes"
)

// Read is [palettes.DecodeFile], and also reads the palette of an Aseprite sprite.
func Read(path string) (*palettes.Palette, error) {
	f, err := input.Identify(path)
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
