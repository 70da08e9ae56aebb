package compare

import (
	"smidge/app/internal/convert"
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
	Target convert.Target
	adjust func(*convert.Settings) // may be nil
	pack   convert.Target
}

// Apply changes s so that saving gives the bar.
func (c *Choice) Apply(s *convert.Settings) {
	s.Target = c.Target
	if s.Format().Has(convert.PackOption) {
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
	compressors := convert.Formats((*convert.Format).Compresses)
	var list []candidate
	for _, format := range compressors {
		list = append(list, barsOf(format)...)
	}
	list = append(list,
		candidate{id: "gzip", label: "gzip", yardstick: &gzipYardstick},
		candidate{id: "zstd", label: "zstd", yardstick: &zstdYardstick})
	// Source code cannot be read back, and its size is that of its payload.
	pictures := convert.Formats(func(f *convert.Format) bool { return f.Reader != nil })
	for _, format := range pictures {
		list = append(list, barsOf(format)...)
	}
	list = append(list, candidate{id: "raw", label: "Raw pixels"})
	for _, format := range pictures {
		if format.Has(convert.PackOption) {
			list = append(list, packingsOf(format, compressors)...)
		}
	}
	return list
}

func barsOf(format *convert.Format) (list []candidate) {
	bars := format.Bars
	if len(bars) == 0 {
		bars = []convert.Bar{{ID: string(format.Target), Label: format.Label}}
	}
	for _, bar := range bars {
		choice := &Choice{Target: format.Target, adjust: bar.Choose}
		list = append(list, candidate{id: bar.ID, label: bar.Label, choice: choice})
	}
	return list
}

func packingsOf(format *convert.Format, compressors []*convert.Format) (list []candidate) {
	for _, pack := range compressors {
		list = append(list, candidate{
			id:     string(format.Target + "+" + pack.Target),
			label:  format.Label + " + " + pack.Label,
			choice: &Choice{Target: format.Target, pack: pack.Target},
		})
	}
	return list
}
