package batch

import (
	"smidge/app/internal/filename"
	"smidge/app/internal/pack"
	"smidge/app/internal/settings"
)

// OutputName returns what s makes of a file of the given name, unless s unpacks.
func OutputName(s settings.Settings, input string) filename.Name {
	format := s.Format()
	if format.Compresses() {
		return pack.CompressorOf(format).PackedName(input)
	}
	name := filename.Name{Stem: filename.Split(input).Stem, Suffix: format.Extensions[0]}
	if format.Has(settings.ArrayFileOption) {
		name.Suffix = "." + string(s.ArrayFile)
	}
	if s.Packs() {
		name.Suffix += s.Pack.Format().Extensions[0]
	}
	return name
}
