package convert

import (
	"bytes"
	"fmt"
	"image"
	"slices"

	"smidge/app/internal/picture"
	"smidge/app/internal/read"
	"smidge/codec/fci"
)

// FCI is the target for FreakWAN's 1-bit pictures.
const FCI Target = "fci"

var fciFormat = Format{
	Target:     FCI,
	Label:      "FCI",
	Summary:    "Black and white, up to 255x255, for FreakWAN radios and tiny screens.",
	Extensions: []string{".fci"},
	Kind:       OneBit,
	Options:    slices.Concat(oneBitOptions, []*Option{CodingOption, PackOption}),
	Bars: []Bar{
		{"fc0", "FCI (FC0)", func(s *Settings) { s.FCIFormat = fci.FC0 }},
		{"fc1", "FCI (FC1)", func(s *Settings) { s.FCIFormat = fci.FC1 }},
		{"fc2", "FCI (FC2)", func(s *Settings) { s.FCIFormat = fci.FC2 }},
	},
	MaxSide:  fci.MaxSide,
	ForRadio: true,
	Reader:   read.FCI,
	encode:   encodeFCI,
}

// FreakWANScreen is the size that a picture too large for FCI is fitted into.
var FreakWANScreen = picture.Size{X: 128, Y: 64}

func encodeFCI(img image.Image, s Settings) (encoded, error) {
	var file bytes.Buffer
	encoder := fci.Encoder{Format: s.FCIFormat}
	if err := encoder.Encode(&file, img); err != nil {
		return encoded{}, err
	}
	result := encoded{data: file.Bytes(), image: img}
	header, err := fci.DecodeHeader(&file)
	if err == nil && header.Format != fci.FC0 {
		result.notes = []string{fmt.Sprintf("FreakWAN devices cannot show %v, only FC0", header.Format)}
	}
	return result, err
}

// FitsFreakWAN reports whether a FreakWAN device can send and show an FCI file.
func FitsFreakWAN(file []byte) bool {
	header, err := fci.DecodeHeader(bytes.NewReader(file))
	return err == nil && header.Format == fci.FC0 && len(file) <= fci.MaxMessageSize
}

// FitFreakWAN makes s give a file that a FreakWAN device can send and show.
func (s *Settings) FitFreakWAN() {
	s.FCIFormat = fci.FC0
	s.MaxBytes = fci.MaxMessageSize
}
