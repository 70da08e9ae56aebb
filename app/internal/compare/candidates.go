package compare

import (
	"smidge/app/internal/convert"
	"smidge/app/internal/settings"
)

// A candidate is one bar of the size comparison: a way to use a format of ours, a
// yardstick, or else the raw pixels.
type candidate struct {
	id, label string
	choice    *Choice
	yardstick *yardstick
}

// A Choice says how to save what a bar shows.
type Choice struct {
	Target settings.Target
	adjust func(*settings.Settings) // may be nil
	pack   settings.Target
}

// Apply changes s so that saving gives the bar.
func (c *Choice) Apply(s *settings.Settings) {
	s.Target = c.Target
	if s.Format().Has(settings.PackOption) {
		s.Pack = c.pack
	}
	if c.pack != "" {
		s.EmbedPalette()
	}
	if c.adjust != nil {
		c.adjust(s)
	}
}

var candidates = listCandidates()

func listCandidates() []candidate {
	compressors := settings.Formats((*settings.Format).Compresses)
	var list []candidate
	for _, format := range compressors {
		list = append(list, barsOf(format)...)
	}
	list = append(list,
		candidate{id: "gzip", label: "gzip", yardstick: &gzipYardstick},
		candidate{id: "zstd", label: "zstd", yardstick: &zstdYardstick})
	// Source code cannot be read back, and its size is that of its payload.
	pictures := settings.Formats(func(f *settings.Format) bool { return convert.FormatOf(f) != nil })
	for _, format := range pictures {
		list = append(list, barsOf(format)...)
	}
	list = append(list, candidate{id: "raw", label: "Raw pixels"})
	for _, format := range pictures {
		if format.Has(settings.PackOption) {
			list = append(list, packingsOf(format, compressors)...)
		}
	}
	return list
}

func barsOf(format *settings.Format) (list []candidate) {
	bars := format.Bars
	if len(bars) == 0 {
		bars = []settings.Bar{{ID: string(format.Target), Label: format.Label}}
	}
	for _, bar := range bars {
		choice := &Choice{Target: format.Target, adjust: bar.Choose}
		list = append(list, candidate{id: bar.ID, label: bar.Label, choice: choice})
	}
	return list
}

func packingsOf(format *settings.Format, compressors []*settings.Format) (list []candidate) {
	for _, pack := range compressors {
		list = append(list, candidate{
			id:     string(format.Target + "+" + pack.Target),
			label:  format.Label + " + " + pack.Label,
			choice: &Choice{Target: format.Target, pack: pack.Target},
		})
	}
	return list
}
