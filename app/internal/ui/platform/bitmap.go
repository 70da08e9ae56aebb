package platform

import (
	"bytes"
	"context"
	"encoding/binary"
	"errors"
	"image/png"

	"smidge/app/internal/read"
)

// A bitmapHeader is a BITMAPINFOHEADER, with which every bitmap on the Windows clipboard starts.
type bitmapHeader struct {
	HeaderSize    uint32
	Width, Height int32
	Planes, Bits  uint16
	Compression   uint32
	_             [3]uint32
	ColorCount    uint32
	_             uint32
}

// bitmapToPNG converts a bitmap as the Windows clipboard holds it: a BMP file less its first header.
func bitmapToPNG(bitmap []byte) ([]byte, error) {
	var header bitmapHeader
	if _, err := binary.Decode(bitmap, binary.LittleEndian, &header); err != nil {
		return nil, err
	}
	start := header.pixelOffset(bitmap)
	if start > int64(len(bitmap)) {
		return nil, errors.New("the bitmap has no pixels")
	}

	const fileHeaderSize = 14
	file := []byte("BM")
	for _, field := range []int64{fileHeaderSize + int64(len(bitmap)), 0, fileHeaderSize + start} {
		file = binary.LittleEndian.AppendUint32(file, uint32(field))
	}
	picture, err := read.Load(context.Background(), append(file, bitmap...), read.ForExtension(".bmp"), nil)
	if err != nil {
		return nil, err
	}
	var converted bytes.Buffer
	err = png.Encode(&converted, picture.Image)
	return converted.Bytes(), err
}

// pixelOffset passes over the header, the colour masks and the palette.
func (h bitmapHeader) pixelOffset(bitmap []byte) int64 {
	colors := int64(h.ColorCount)
	if colors == 0 && h.Bits <= 8 {
		colors = 1 << h.Bits
	}
	offset := int64(h.HeaderSize) + 4*colors
	if h.masksFollow(bitmap) {
		offset += masksSize
	}
	return offset
}

const masksSize = 12

// masksFollow reports whether colour masks come after the header. The longer headers have
// room for them inside, but Windows repeats them when it makes a long header from a short one.
func (h bitmapHeader) masksFollow(bitmap []byte) bool {
	const bitFields, shortHeaderSize = 3, 40
	if h.Compression != bitFields || int64(h.HeaderSize)+masksSize > int64(len(bitmap)) {
		return false
	}
	return bytes.HasPrefix(bitmap[h.HeaderSize:], bitmap[shortHeaderSize:min(shortHeaderSize+masksSize, len(bitmap))])
}
