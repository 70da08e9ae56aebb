package convert

import (
	"bytes"
	"fmt"
	"image"

	"smidge/app/internal/read"
	"smidge/app/internal/settings"
	"smidge/codec/fci"
)

var fciFormat = PictureFormat{MaxSide: fci.MaxSide, ForRadio: true, Reader: read.FCI, encode: encodeFCI}

func encodeFCI(img image.Image, s settings.Settings) (encoded, error) {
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
