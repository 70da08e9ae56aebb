package read

import (
	"bytes"
	"context"
	"encoding/binary"
	"errors"
	"image"
	"io"
	"slices"

	"github.com/jsummers/gobmp"

	"smidge/app/internal/read/badfile"
)

// Offsets in a BMP file.
const (
	bmpInfo        = 14
	bmpBits        = 28
	bmpCompression = 30
	bmpMasks       = 54
	bmpAlphaMask   = 66
	bmpColorSpace  = 70
	bmpProfile     = 126
)

func bmpConfig(r io.Reader) (image.Config, error) {
	config, err := gobmp.DecodeConfig(r)
	return config, explainBMP(err, badfile.ErrHeader)
}

func decodeBMP(_ context.Context, src source) (decoded, error) {
	// At a plain EOF, gobmp would leave the rest of a run-length picture blank.
	r := io.MultiReader(bytes.NewReader(withDeclaredAlpha(src.data)), exhausted{})
	img, err := gobmp.Decode(r)
	if err != nil {
		return decoded{}, explainBMP(err, badfile.ErrPixels)
	}
	// Many programs declare an alpha channel and leave it empty. Browsers show those as opaque.
	if direct, ok := img.(*image.NRGBA); ok && isWhollyClear(direct) {
		for i := 3; i < len(direct.Pix); i += 4 {
			direct.Pix[i] = 0xFF
		}
	}
	return decoded{image: img, space: colorSpace{icc: embeddedBMPProfile(src.data)}}, nil
}

type exhausted struct{}

func (exhausted) Read([]byte) (int, error) { return 0, io.ErrUnexpectedEOF }

func explainBMP(err, damage error) error {
	if err == nil || ranOut(err) {
		return err
	}
	if _, ok := errors.AsType[gobmp.UnsupportedError](err); ok {
		return badfile.UnsupportedError("its header version or compression is unknown, or a side is over 46,340 pixels")
	}
	return damage
}

// bmpField returns a field of the information header, or 0 if that is too short to have it.
func bmpField(data []byte, offset int) uint32 {
	if len(data) < offset+4 || int64(offset+4) > bmpInfo+int64(binary.LittleEndian.Uint32(data[bmpInfo:])) {
		return 0
	}
	return binary.LittleEndian.Uint32(data[offset:])
}

// withDeclaredAlpha turns on bit fields in a 32-bit file that has a header long
// enough for an alpha mask but no compression, for which gobmp would drop the alpha.
func withDeclaredAlpha(data []byte) []byte {
	const bitFields = 3
	const masks = "\x00\x00\xff\x00" + "\x00\xff\x00\x00" + "\xff\x00\x00\x00"
	if bmpField(data, bmpAlphaMask) != 0xFF000000 || data[bmpBits] != 32 || bmpField(data, bmpCompression) != 0 {
		return data
	}
	data = slices.Clone(data)
	data[bmpCompression] = bitFields
	copy(data[bmpMasks:], masks)
	return data
}

func isWhollyClear(img *image.NRGBA) bool {
	for i := 3; i < len(img.Pix); i += 4 {
		if img.Pix[i] != 0 {
			return false
		}
	}
	return true
}

func embeddedBMPProfile(data []byte) []byte {
	const embedded = 0x4D424544 // "MBED"
	start := bmpInfo + int64(bmpField(data, bmpProfile))
	end := start + int64(bmpField(data, bmpProfile+4))
	if bmpField(data, bmpColorSpace) != embedded || end > int64(len(data)) {
		return nil
	}
	return data[start:end]
}
