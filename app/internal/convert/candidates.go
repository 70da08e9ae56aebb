package convert

import (
	"compress/gzip"
	"io"

	"github.com/klauspost/compress/zstd"

	"smidge/codec/fci"
	"smidge/codec/pie"
)

// A candidate is one bar of the size comparison.
type candidate struct {
	id, label string
	// choose changes settings so that saving gives this candidate. It is nil
	// for the yardsticks, which Smidge does not write.
	choose func(*Settings)
	stream *yardstick
}

const (
	rawPixels = "raw"
	// ExternalPIE is the comparison's name for PIE with an external palette.
	ExternalPIE = "pie-external"
)

var candidates = listCandidates()

func listCandidates() []candidate {
	shrinkIt := func(lzw int) func(*Settings) {
		return func(s *Settings) { s.Target, s.LZW = ShrinkIt, lzw }
	}
	toFCI := func(format fci.Format) func(*Settings) {
		return func(s *Settings) { s.Target, s.Pack, s.FCIFormat = FCI, "", format }
	}
	toPIE := func(external bool, pack Target) func(*Settings) {
		return func(s *Settings) {
			s.Target, s.Pack, s.SharedPalette, s.ExternalPalette = PIE, pack, s.SharedPalette || s.ExternalPalette && !external, external
		}
	}
	list := []candidate{
		{id: "shk-lzw1", label: "ShrinkIt LZW/1", choose: shrinkIt(1)},
		{id: "shk-lzw2", label: "ShrinkIt LZW/2", choose: shrinkIt(2)},
		{id: "gzip", label: "gzip", stream: &gzipYardstick},
		{id: "zstd", label: "zstd", stream: &zstdYardstick},
		{id: "fc0", label: "FCI (FC0)", choose: toFCI(fci.FC0)},
		{id: "fc1", label: "FCI (FC1)", choose: toFCI(fci.FC1)},
		{id: "fc2", label: "FCI (FC2)", choose: toFCI(fci.FC2)},
		{id: "pie", label: "PIE", choose: toPIE(false, "")},
		{id: ExternalPIE, label: "PIE, external palette", choose: toPIE(true, "")},
		{id: "png", label: "Indexed PNG", choose: func(s *Settings) {
			if s.Target = PNG; s.Colors == 0 {
				s.Colors = pie.MaxColors
			}
		}},
		{id: rawPixels, label: "Raw pixels"},
	}
	for _, pack := range Compressors() {
		if pack != ShrinkIt { // which has a bar for each method
			list = append(list, candidate{id: string(pack), label: pack.Format().Label, choose: func(s *Settings) { s.Target = pack }})
		}
		id, label := "+"+string(pack), " + "+pack.Format().Label
		list = append(list,
			candidate{id: "pie" + id, label: "PIE" + label, choose: toPIE(false, pack)},
			candidate{id: "fci" + id, label: "FCI" + label, choose: func(s *Settings) { s.Target, s.Pack = FCI, pack }})
	}
	return list
}

// A yardstick is a well-known compressor, at its default level.
type yardstick struct {
	writer func(io.Writer) (io.WriteCloser, error)
	reader func(io.Reader) (io.ReadCloser, error)
}

var (
	gzipYardstick = yardstick{
		writer: func(w io.Writer) (io.WriteCloser, error) { return gzip.NewWriter(w), nil },
		reader: func(r io.Reader) (io.ReadCloser, error) { return gzip.NewReader(r) },
	}
	zstdYardstick = yardstick{
		writer: func(w io.Writer) (io.WriteCloser, error) {
			return zstd.NewWriter(w, zstd.WithEncoderConcurrency(1), zstd.WithLowerEncoderMem(true), zstd.WithZeroFrames(true))
		},
		reader: func(r io.Reader) (io.ReadCloser, error) {
			decoder, err := zstd.NewReader(r, zstd.WithDecoderConcurrency(1))
			if err != nil {
				return nil, err
			}
			return decoder.IOReadCloser(), nil
		},
	}
)
