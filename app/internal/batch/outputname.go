package batch

import (
	"smidge/app/internal/filename"
	"smidge/app/internal/input"
	"smidge/app/internal/pack"
	"smidge/app/internal/settings"
)

// OutputName returns what s makes of a file.
func OutputName(s settings.Settings, file input.File) filename.Name {
	format := s.Format()
	switch {
	case format.Compresses():
		return pack.CompressorOf(format).PackedName(file.Name)
	case format.Unpacks() && file.Packed != nil:
		return file.Packed.UnpackedName(file.Name)
	case format.Unpacks():
		return filename.Split(file.Name) // it will be skipped
	}
	name := filename.Name{Stem: filename.Split(file.Name).Stem, Suffix: format.Extensions[0]}
	if format.Has(settings.ArrayFileOption) {
		name.Suffix = "." + string(s.ArrayFile)
	}
	if s.Packs() {
		name.Suffix += s.Pack.Format().Extensions[0]
	}
	return name
}
